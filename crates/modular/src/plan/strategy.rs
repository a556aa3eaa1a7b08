//! The strategies that enter a race, and the stages that each takes.

use std::num::NonZeroU32;

use itertools::Itertools;
use sigbasis_f4::internal::{Grading, HIGH_EXPONENT};
use sigbasis_field::Field;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;

use super::frame::Frame;
use super::journey::Journey;
use super::stage::{Map, Method, Stage};
use super::substitution::Substitution;
use super::triangular::pure_power;
use crate::{Engine, Error, Modular, Options};

/// By how much the weighted route raises the weight of a removed variable. Degrees then mostly fit
/// 16 bits. If it is too little, the part that is kept has a removed variable, and the route withdraws.
const HEAVY: u32 = 256;

#[derive(Clone, Debug, strum::Display)]
pub(super) enum Strategy {
    /// The engine that the options name, in the source.
    #[strum(to_string = "direct")]
    Direct,
    /// F4 in the source.
    #[strum(to_string = "sugar")]
    Sugar(Grading),
    /// F4, under weights that are far higher for the removed variables.
    #[strum(to_string = "weighted")]
    Weighted(Grading),
    /// The engine, under the graded order that agrees with the source on homogeneous polynomials.
    #[strum(to_string = "homogeneous")]
    Homogeneous,
    /// The basis by degree first. Then linear algebra, or else a run that knows the Hilbert series.
    #[strum(to_string = "graded")]
    Graded(Grading),
    /// The basis in a ring where the input is nearly one, and then linear algebra.
    #[strum(to_string = "near-lex")]
    NearLex(Frame),
    /// Leaves a question in fewer variables.
    #[strum(to_string = "substitution")]
    Substitute(Substitution),
}

/// Where a strategy has left its journey.
pub(super) enum Reached {
    /// With a reduced basis in the target's variables, perhaps under another order.
    Basis,
    /// With generators in fewer variables.
    Generators,
    /// The strategy does not apply after all.
    DeadEnd,
}

/// Where a journey has to end.
pub(super) struct Goal<'a> {
    pub(super) target: &'a Frame,
    /// How many variables the target lacks.
    pub(super) removed: usize,
    /// All variables, the removed ones first, under an order that eliminates them.
    pub(super) source: Frame,
}

impl<'a> Goal<'a> {
    pub(super) fn new<F: Field>(system: &System<F>, target: &'a Frame) -> Self {
        let names = system.ring().names().iter().zip(target.places(system.ring()));
        let removed = names.filter(|(_, place)| place.is_none()).map(|each| each.0).collect_vec();
        let source = match removed.len() {
            0 => target.clone(),
            count => Frame {
                names: removed.iter().copied().chain(&target.names).cloned().collect(),
                order: MonomialOrder::Block(count),
            },
        };
        Self { target, removed: removed.len(), source }
    }

    /// `on_hard` is called if linear algebra turns out not to lead to the target.
    pub(super) fn pursue<F: Modular>(
        &self,
        strategy: &Strategy,
        journey: &mut Journey<'_, F>,
        on_hard: impl Fn(),
    ) -> Result<Reached, Error> {
        match strategy {
            Strategy::Direct => {
                run_engine(journey, &self.source)?;
                self.drop_removed(journey)?;
            }
            Strategy::Sugar(grading) => {
                journey.move_to(&self.source)?;
                journey
                    .run(Method::Sugar { grading: grading.clone(), eliminated: self.removed })?;
                self.leave_source(journey, MonomialOrder::Grevlex)?;
            }
            Strategy::Weighted(grading) => {
                let order = eliminating_order(grading.weights(), self.removed, HEAVY);
                journey.move_to(&self.source.with_order(order))?;
                journey
                    .run(Method::Sugar { grading: grading.clone(), eliminated: self.removed })?;
                let kept_order = graded_order(&grading.weights()[self.removed..]);
                if !journey.map(Map::Restrict(self.target.with_order(kept_order)))? {
                    return Ok(Reached::DeadEnd);
                }
            }
            Strategy::Homogeneous => self.run_homogenised(journey)?,
            Strategy::Graded(grading) => {
                run_engine(journey, &self.source.with_order(graded_order(grading.weights())))?;
                // A homogeneous quotient falls into small pieces, which a Hilbert-driven run exploits.
                let is_dense = !journey.system.is_homogeneous();
                if self.restrict(journey)? || is_dense && self.change_order(journey)? {
                    return Ok(Reached::Basis);
                }
                on_hard();
                if may_use_f4(journey.options) {
                    self.run_hilbert_driven(journey, grading)?;
                } else {
                    self.run_homogenised(journey)?;
                }
            }
            Strategy::NearLex(frame) => {
                run_engine(journey, frame)?;
                if !self.restrict(journey)? && !self.change_order(journey)? {
                    return Ok(Reached::DeadEnd);
                }
            }
            Strategy::Substitute(substitution) => {
                journey.move_to(&substitution.frame)?;
                let applies = journey.map(Map::Substitute(substitution.equations.clone()))?;
                assert!(applies, "the equations were found in this very system");
                journey.move_to(&substitution.remaining())?;
                return Ok(Reached::Generators);
            }
        }
        Ok(Reached::Basis)
    }

    /// Takes the answer from a reduced basis that holds it already, if this one does.
    pub(super) fn restrict<F: Modular>(&self, journey: &mut Journey<'_, F>) -> Result<bool, Error> {
        Ok(self.target.is_of(journey.system.ring())
            || journey.map(Map::Restrict(self.target.clone()))?)
    }

    fn change_order<F: Modular>(&self, journey: &mut Journey<'_, F>) -> Result<bool, Error> {
        let bounded = journey.system.leading_monomials().filter_map(pure_power).count();
        let is_zero_dimensional = bounded == self.source.names.len();
        let is_changed =
            is_zero_dimensional && journey.map(Map::ChangeOrder(self.target.clone()))?;
        tracing::info!(is_zero_dimensional, is_changed, "change of order by linear algebra");
        Ok(is_changed)
    }

    /// From the reduced basis under the order by `grading`, which stays one when it is homogenised.
    fn run_hilbert_driven<F: Modular>(
        &self,
        journey: &mut Journey<'_, F>,
        grading: &Grading,
    ) -> Result<(), Error> {
        let mut weights = grading.weights().to_vec();
        let kept_order = graded_order(&weights[self.removed..]);
        let has_filler = homogenise(journey)?;
        weights.extend(has_filler.then_some(1));
        let order = match self.removed {
            0 => self.source.order.clone(),
            count => eliminating_order(&weights, count, 1),
        };
        let grading = Grading::new(weights);
        journey.take(Stage::Measure(grading.clone()))?;
        journey.move_to(&Frame::of(journey.system.ring()).with_order(order))?;
        journey.run(Method::HilbertDriven { grading, eliminated: self.removed })?;
        self.leave_source(journey, kept_order)?;
        if has_filler { journey.run(Method::Interreduce) } else { Ok(()) }
    }

    /// From a homogeneous system or a grevlex basis, by an engine that needs a graded order.
    fn run_homogenised<F: Modular>(&self, journey: &mut Journey<'_, F>) -> Result<(), Error> {
        journey.move_to(&self.source.with_order(MonomialOrder::Grevlex))?;
        homogenise(journey)?;
        let frame = Frame::of(journey.system.ring()).with_order(self.source.order.homogenised());
        run_engine(journey, &frame)?;
        self.drop_removed(journey)?;
        journey.run(Method::Interreduce)
    }

    /// From a whole basis under a block order to its part in the target's variables.
    fn drop_removed<F: Modular>(&self, journey: &mut Journey<'_, F>) -> Result<(), Error> {
        if self.removed > 0 {
            journey.map(Map::Eliminate(self.removed))?;
        }
        self.leave_source(journey, MonomialOrder::Grevlex)
    }

    /// Moves to the target's variables. After an elimination, they are under `kept_order`.
    fn leave_source<F: Modular>(
        &self,
        journey: &mut Journey<'_, F>,
        kept_order: MonomialOrder,
    ) -> Result<(), Error> {
        match self.removed {
            0 => journey.move_to(self.target),
            _ => journey.move_to(&self.target.with_order(kept_order)),
        }
    }
}

/// Whether the options leave the engine open, or name F4.
pub(super) fn may_use_f4(options: &Options) -> bool {
    matches!(options.chosen_engine(), Engine::Auto | Engine::F4)
}

/// Finds the basis in `frame`, by the engine that the options name or else by one that suits it.
fn run_engine<F: Modular>(journey: &mut Journey<'_, F>, frame: &Frame) -> Result<(), Error> {
    journey.move_to(frame)?;
    let powers = journey.system.leading_monomials().flat_map(|lead| lead.powers());
    let highest_exponent = powers.map(|power| power.1).max();
    journey.run(if !may_use_f4(journey.options) {
        Method::Engine
    } else if !frame.order.is_graded() {
        Method::Sugar { grading: Grading::standard(frame.names.len()), eliminated: 0 }
    } else if highest_exponent >= Some(HIGH_EXPONENT) {
        // Only F4 reduces by repeated squaring.
        Method::F4
    } else {
        Method::Engine
    })
}

/// Whether it took a new variable to make the system homogeneous.
fn homogenise<F: Modular>(journey: &mut Journey<'_, F>) -> Result<bool, Error> {
    Ok(!journey.take(Stage::ExpectHomogeneous)? && journey.map(Map::Homogenise)?)
}

fn graded_order(weights: &[u32]) -> MonomialOrder {
    if weights.iter().all_equal() {
        return MonomialOrder::Grevlex;
    }
    MonomialOrder::Weights(weights.iter().copied().filter_map(NonZeroU32::new).collect())
}

/// Bayer and Stillman's order: of two terms, the one with the higher degree in the first `removed`
/// variables is larger. That holds if their degrees under `weights` differ by less than `excess`.
fn eliminating_order(weights: &[u32], removed: usize, excess: u32) -> MonomialOrder {
    let (heavy, light) = weights.split_at(removed);
    let raised = heavy.iter().map(|weight| weight + excess).chain(light.iter().copied());
    graded_order(&raised.collect_vec())
}
