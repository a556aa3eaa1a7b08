//! Reduced bases, of an ideal or of its part in some of the variables.

use std::sync::OnceLock;

use itertools::Itertools;
use sigbasis_field::{ExtensionField, Field, PrimeField};
use sigbasis_fraction::RationalFunctions;
use sigbasis_modular::plan::Question;
use sigbasis_modular::{self as modular, Error, Modular, Options, Outcome, Stats};
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::{Polynomial, Ring, System};
use sigbasis_quotient::change_order;

use crate::fields::{Generic, Parametric};
use crate::oracle::{Oracle, Replay};
use crate::race::race;

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// The `stats` describe the computation at one value of the parameters. If the direct route wins
/// before there is any, they count nothing.
pub fn basis<F: Parametric>(
    system: &Generic<F>,
    options: &Options,
) -> Result<Outcome<RationalFunctions<F>>, Error> {
    basis_in(system, system.ring(), options)
}

/// The reduced basis of the ideal's part in `target`, which has some or all of its variables.
pub fn basis_in<F: Parametric>(
    system: &Generic<F>,
    target: &Ring<RationalFunctions<F>>,
    options: &Options,
) -> Result<Outcome<RationalFunctions<F>>, Error> {
    let idle = check_options(system, options)?;
    let oracle = Bases::new(target, Part::Whole);
    let basis = race_to(system, target, &oracle, options)?;
    Ok(Outcome { basis, stats: oracle.stats.into_inner().unwrap_or(idle) })
}

/// The leading monomials of [`basis_in`], which need no coefficient to be interpolated.
pub fn leading_monomials<F: Parametric>(
    system: &Generic<F>,
    target: &Ring<RationalFunctions<F>>,
    options: &Options,
) -> Result<Vec<Monomial>, Error> {
    check_options(system, options)?;
    let leads = race_to(system, target, &Bases::new(target, Part::Leads), options)?;
    Ok(leads.leading_monomials().cloned().collect())
}

fn race_to<F: Parametric>(
    system: &Generic<F>,
    target: &Ring<RationalFunctions<F>>,
    oracle: &Bases,
    options: &Options,
) -> Result<Generic<F>, Error> {
    let direct =
        |options: &Options| by_blocks(system, target, |each| F::direct_basis(each, options));
    race(options, &direct, &|options| F::interpolated(system, oracle, options))
}

/// Refuses what the engines would refuse, whichever route wins. It returns the stats of no work.
pub(crate) fn check_options<F: Field>(
    system: &System<F>,
    options: &Options,
) -> Result<Stats, Error> {
    if options.max_degree().is_some() && !system.is_homogeneous() {
        return Err(Error::NotHomogeneous);
    }
    Ok(modular::basis(&System::new(&system.ring().with_field(any_field()), [])?, options)?.stats)
}

fn any_field() -> PrimeField {
    PrimeField::new(2).expect("2 is a prime")
}

/// The basis in `target`, by way of one with the other variables as a first block.
fn by_blocks<F: Field>(
    system: &System<F>,
    target: &Ring<F>,
    basis: impl Fn(&System<F>) -> Result<System<F>, Error>,
) -> Result<System<F>, Error> {
    let removed =
        system.ring().names().iter().filter(|name| !target.names().contains(name)).collect_vec();
    if removed.is_empty() {
        return basis(&system.to_ring(target)?);
    }
    let order = MonomialOrder::Block(removed.len());
    let blocks = Ring::new(target.field().clone(), removed.into_iter().chain(target.names()))?;
    let whole = basis(&system.to_ring(&blocks.with_order(order)?)?)?;
    let part = System::new(
        target,
        whole.polynomials().iter().map_while(|each| each.to_ring(target).ok()),
    )?;
    if *target.order() == MonomialOrder::Grevlex { Ok(part) } else { basis(&part) }
}

/// How much of a basis is asked for.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Whole,
    Leads,
}

impl Part {
    fn of<K: Field>(self, basis: System<K>) -> Result<System<K>, Error> {
        let ring = basis.ring();
        let lead = |each: &Polynomial<K>| {
            Polynomial::new(
                ring,
                each.leading_monomial().map(|lead| (ring.field().one(), lead.clone())),
            )
        };
        match self {
            Self::Whole => Ok(basis),
            Self::Leads => Ok(basis.map(ring, lead)?),
        }
    }
}

/// The basis at each value of the parameters.
pub(crate) struct Bases {
    /// Its field stands for any.
    target: Ring<PrimeField>,
    part: Part,
    stats: OnceLock<Stats>,
}

impl Bases {
    pub(crate) fn new<F: Field>(target: &Ring<F>, part: Part) -> Self {
        Self { target: target.with_field(any_field()), part, stats: OnceLock::new() }
    }

    fn question<K: Modular>(&self) -> Question<K> {
        Question::new(&self.target).with_change_order(change_order)
    }

    fn note<K: Field>(&self, outcome: Outcome<K>) -> System<K> {
        self.stats.get_or_init(|| outcome.stats);
        outcome.basis
    }
}

impl Oracle<PrimeField> for Bases {
    fn answer(
        &self,
        system: &System<PrimeField>,
        options: &Options,
    ) -> Result<System<PrimeField>, Error> {
        self.part.of(self.note(self.question().answer(system, options)?))
    }

    fn learn(
        &self,
        system: &System<PrimeField>,
        options: &Options,
    ) -> Result<(System<PrimeField>, Option<Replay<'_, PrimeField>>), Error> {
        let (outcome, route) = self.question().record(system, options)?;
        let replay = move |systems: &[System<PrimeField>], options: &Options| {
            let bases = route.replay(systems, options)?.into_iter();
            bases.map(|basis| basis.map(|basis| self.part.of(basis)).transpose()).collect()
        };
        Ok((self.part.of(self.note(outcome))?, Some(Box::new(replay))))
    }
}

impl Oracle<ExtensionField> for Bases {
    fn answer(
        &self,
        system: &System<ExtensionField>,
        options: &Options,
    ) -> Result<System<ExtensionField>, Error> {
        self.part.of(self.note(self.question().answer(system, options)?))
    }
}
