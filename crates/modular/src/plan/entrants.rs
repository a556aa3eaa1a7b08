//! Which strategies race on a system, and at what odds.

use itertools::Itertools;
use sigbasis_f4::internal::{Grading, HIGH_EXPONENT};
use sigbasis_field::Field;
use sigbasis_hilbert::are_coprime;
use sigbasis_monomial::minimal_generators;
use sigbasis_poly::System;

use super::frame::Frame;
use super::grading::homogeneous_grading;
use super::journey::Journey;
use super::race::Patience;
use super::strategy::{Goal, Strategy, may_use_f4};
use super::substitution::Substitution;
use super::triangular::{leads, near_lex};
use crate::{Error, Modular};

pub(super) struct Entrants {
    /// The first is the favourite, which meets no dead end.
    pub(super) strategies: Vec<Strategy>,
    pub(super) patience: Patience,
}

impl Entrants {
    /// The system of `journey` has the variables of the goal's source, in their places.
    pub(super) fn choose<F: Modular>(
        goal: &Goal<'_>,
        journey: &Journey<'_, F>,
    ) -> Result<Self, Error> {
        if goal.source.order.is_graded() {
            Self::for_graded_order(journey)
        } else {
            Self::for_elimination_order(goal, journey)
        }
    }

    fn for_graded_order<F: Modular>(journey: &Journey<'_, F>) -> Result<Self, Error> {
        let mut entrants = Self::only(Strategy::Direct);
        let is_free = may_use_f4(journey.options) && journey.options.max_degree().is_none();
        if is_free && journey.change_order.is_some() {
            entrants.add_near_lex(journey)?;
        }
        Ok(entrants)
    }

    fn for_elimination_order<F: Modular>(
        goal: &Goal<'_>,
        journey: &Journey<'_, F>,
    ) -> Result<Self, Error> {
        let system = &*journey.system;
        let options = journey.options;
        let variables = goal.source.names.len();
        let leads = leads(system, &goal.source.order).collect_vec();
        let is_basis = are_coprime(leads.iter().copied());
        if options.max_degree().is_some()
            || !may_use_f4(options) && !is_basis && system.is_homogeneous()
        {
            return Ok(Self::only(Strategy::Homogeneous));
        } else if is_basis && !may_use_f4(options) {
            return Ok(Self::only(Strategy::Direct));
        } else if is_basis {
            return Ok(Self::only(Strategy::Sugar(Grading::standard(variables))));
        } else if !may_use_f4(options) {
            let mut entrants = Self::only(Strategy::Graded(Grading::standard(variables)));
            entrants.add_near_lex(journey)?;
            return Ok(entrants);
        }
        let substitution = match Substitution::find(system, goal.removed) {
            Some(found) if found.is_harmless => return Ok(Self::only(Strategy::Substitute(found))),
            other => other,
        };
        let grading = homogeneous_grading(system);
        if grading.is_none() && are_high_binomials(system) {
            // Homogenised, they may need an element for each power.
            let mut entrants = Self::only(Strategy::Sugar(Grading::standard(variables)));
            entrants.strategies.push(Strategy::Graded(Grading::standard(variables)));
            entrants.strategies.extend(substitution.map(Strategy::Substitute));
            return Ok(entrants);
        }
        let grading = grading.unwrap_or_else(|| Grading::standard(variables));
        let mut entrants = Self::only(Strategy::Graded(grading.clone()));
        entrants.add_near_lex(journey)?;
        if goal.removed > 0 {
            entrants.strategies.push(Strategy::Weighted(grading.clone()));
        }
        entrants.strategies.push(Strategy::Sugar(grading));
        entrants.strategies.extend(substitution.map(Strategy::Substitute));

        // With enough equations for finitely many solutions, linear algebra is likely to win, unless
        // the input looks like a basis already.
        let count = leads.len();
        let minimal = minimal_generators(leads, |lead| lead, || options.control().check())?;
        if count < variables || minimal.len() == count {
            entrants.patience.set(Patience::LONG);
        }
        Ok(entrants)
    }

    fn only(favourite: Strategy) -> Self {
        Self { strategies: vec![favourite], patience: Patience::new(Patience::SHORT) }
    }

    fn add_near_lex<F: Modular>(&mut self, journey: &Journey<'_, F>) -> Result<(), Error> {
        if let Some(start) = near_lex(&journey.system)? {
            self.strategies.push(Strategy::NearLex(Frame::of(start.ring())));
            self.patience.set(Patience::LONG);
        }
        Ok(())
    }
}

fn are_high_binomials<F: Field>(system: &System<F>) -> bool {
    let polynomials = system.polynomials();
    polynomials.iter().all(|each| each.terms().len() <= 2)
        && polynomials.iter().any(|each| each.degree() >= Some(HIGH_EXPONENT))
}
