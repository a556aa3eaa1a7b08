//! Reduced bases under any order, of an ideal or of its part in some of the variables.

use itertools::Itertools;
use sigbasis_field::{Field, PrimeField};
use sigbasis_modular::{Options, Outcome};
use sigbasis_monomial::{MonomialOrder, Variable};
use sigbasis_poly::{Ring, System};

use crate::near_lex::{keeps_leads, near_lex};
use crate::{Coefficients, Error};
use sigbasis_hilbert::are_coprime;
use sigbasis_quotient::{change_order, is_zero_dimensional};

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// A zero-dimensional ideal reaches `lex` and block orders from grevlex by linear algebra, unless
/// its generators are nearly a `lex` basis already.
pub fn basis<F: Coefficients>(system: &System<F>, options: &Options) -> Result<Outcome<F>, Error> {
    if system.ring().order().is_graded() || options.max_degree().is_some() {
        return F::basis(system, options);
    }
    restrict(system, system.ring(), system.ring(), options)
}

/// The reduced basis of the polynomials of the ideal that are free of the `removed` variables.
///
/// Its ring has the other variables, ordered among themselves as in the ring of `system`.
pub fn eliminate<F: Coefficients>(
    system: &System<F>,
    removed: &[impl AsRef<str>],
    options: &Options,
) -> Result<System<F>, Error> {
    let (ring, options) = (system.ring(), &whole(options));
    let removed: Vec<_> = removed.iter().map(|name| ring.find(name.as_ref())).try_collect()?;
    if removed.is_empty() {
        return Ok(basis(system, options)?.basis);
    }
    let (removed, kept): (Vec<_>, Vec<_>) = ring.variables().partition(|v| removed.contains(v));
    let name = |variable: &Variable| &ring.names()[variable.index()];
    let ring_of = |names: Vec<&String>, order| {
        Ring::new(ring.field().clone(), names).and_then(|ring| ring.with_order(order))
    };
    let target = ring_of(kept.iter().map(name).collect(), restricted(ring.order(), &kept))?;
    let blocks = MonomialOrder::Block(removed.len());
    let source = ring_of(removed.iter().chain(&kept).map(name).collect(), blocks)?;
    Ok(restrict(system, &source, &target, options)?.basis)
}

/// The options without a maximum degree, for questions about the whole ideal.
pub(crate) fn whole(options: &Options) -> Options {
    options.clone().with_max_degree(None)
}

fn restricted(order: &MonomialOrder, kept: &[Variable]) -> MonomialOrder {
    let first_block = |size: usize| kept.partition_point(|variable| variable.index() < size);
    match order {
        MonomialOrder::Block(size) => MonomialOrder::Block(first_block(*size)),
        MonomialOrder::GradedBlock(size) => MonomialOrder::GradedBlock(first_block(*size)),
        MonomialOrder::Weights(weights) => {
            MonomialOrder::Weights(kept.iter().map(|variable| weights[variable.index()]).collect())
        }
        other => other.clone(),
    }
}

/// The reduced basis of the ideal's part in `target`. `source` has the variables of `system`, and
/// either is `target` or has its variables as the second of two blocks.
fn restrict<F: Coefficients>(
    system: &System<F>,
    source: &Ring<F>,
    target: &Ring<F>,
    options: &Options,
) -> Result<Outcome<F>, Error> {
    let generators = system.to_ring(source)?;
    let is_underdetermined = generators.leading_monomials().count() < source.names().len();
    if is_underdetermined || are_coprime(generators.leading_monomials()) {
        return restrict_by_engine(&generators, target, options);
    }
    let start = match near_lex(system, options.control())? {
        Some(start) => start,
        None => generators.with_order(MonomialOrder::Grevlex)?,
    };
    let Outcome { basis: probe, stats } = F::probe(&start, options)?;
    if !is_zero_dimensional(&probe) {
        return restrict_by_engine(&generators, target, options);
    }
    let basis = F::derive_after_probe(&start, probe, options, |basis, options| {
        let field = *basis.ring().field();
        convert(&basis, &source.with_field(field), &target.with_field(field), options)
    })?;
    Ok(Outcome { basis, stats })
}

/// As [`restrict`], from a reduced basis under any order.
fn convert(
    basis: &System<PrimeField>,
    source: &Ring<PrimeField>,
    target: &Ring<PrimeField>,
    options: &Options,
) -> Result<System<PrimeField>, Error> {
    let order = target.order();
    if basis.ring().names() == target.names() && keeps_leads(basis, order) {
        let by_lead = basis.leading_monomials().zip(basis.to_ring(target)?.into_polynomials());
        let increasing = by_lead.sorted_by(|a, b| order.compare(a.0, b.0));
        return Ok(System::new(target, increasing.map(|(_, element)| element))?);
    }
    match change_order(basis, target, options)? {
        Some(converted) => Ok(converted),
        None => Ok(restrict_by_engine(&basis.to_ring(source)?, target, options)?.basis),
    }
}

/// The reduced basis under grevlex, from one under any order.
pub(crate) fn to_grevlex(
    basis: System<PrimeField>,
    options: &Options,
) -> Result<System<PrimeField>, Error> {
    let graded = basis.ring().with_order(MonomialOrder::Grevlex)?;
    if *basis.ring() == graded { Ok(basis) } else { convert(&basis, &graded, &graded, options) }
}

fn restrict_by_engine<F: Coefficients>(
    system: &System<F>,
    target: &Ring<F>,
    options: &Options,
) -> Result<Outcome<F>, Error> {
    if target == system.ring() {
        return F::basis(system, options);
    }
    let Outcome { basis: full, stats } = F::basis(system, options)?;
    let part = part_in(&full, target)?;
    let is_done = *target.order() == MonomialOrder::Grevlex;
    if is_done { Ok(Outcome { basis: part, stats }) } else { basis(&part, options) }
}

/// The elements of a basis under a block order that lie in `target`, the ring of the second block.
fn part_in<F: Field>(basis: &System<F>, target: &Ring<F>) -> Result<System<F>, Error> {
    let removed = basis.ring().names().len() - target.names().len();
    let free = basis.leading_monomials().take_while(|lead| {
        lead.powers().first().is_none_or(|(variable, _)| variable.index() >= removed)
    });
    let elements = basis.polynomials()[..free.count()].iter().map(|each| each.to_ring(target));
    Ok(System::new(target, elements.collect::<Result<Vec<_>, _>>()?)?)
}
