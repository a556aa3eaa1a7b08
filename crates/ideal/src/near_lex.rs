//! Input that is nearly a lex basis. Its degrees are high, so that grevlex is the worst place to start.

use std::num::NonZeroU32;

use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::Field;
use sigbasis_monomial::{MAX_DEGREE, Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, System};

use crate::Error;
use sigbasis_hilbert::{Info, are_coprime, minimal_by};
use sigbasis_quotient::{MAX_DIMENSION, is_zero_dimensional};

/// Generators of the same ideal, under an order in which its basis is quick to find.
pub(crate) fn starting_point<F: Field>(
    system: &System<F>,
    control: &Control,
) -> Result<System<F>, Error> {
    near_lex(system, control)?.map_or_else(|| Ok(system.with_order(MonomialOrder::Grevlex)?), Ok)
}

/// If the leading monomials under lex could be those of a minimal basis with finitely many solutions,
/// and are not those under grevlex: the system under an order that has them and that engines take
/// as it is.
pub(crate) fn near_lex<F: Field>(
    system: &System<F>,
    control: &Control,
) -> Result<Option<System<F>>, Error> {
    let ring = system.ring().with_order(MonomialOrder::Lex)?;
    let distinct = system.polynomials().iter().filter(|each| !each.is_zero()).unique();
    let lex = System::new(
        &ring,
        distinct.map(|each| each.to_ring(&ring)).collect::<Result<Vec<_>, _>>()?,
    )?;
    if !is_zero_dimensional(&lex) || keeps_leads(&lex, &MonomialOrder::Grevlex) {
        return Ok(None);
    }
    if are_coprime(lex.leading_monomials()) {
        return Ok(Some(lex));
    }
    let minimal = minimal_by(lex.leading_monomials().collect(), |lead| lead, control)?;
    if minimal.len() < lex.polynomials().len()
        || Info::of_leads(lex.leading_monomials(), ring.names().len(), control)?.degree
            > MAX_DIMENSION.into()
    {
        return Ok(None);
    }
    Ok(imitating_weights(&lex).map(|order| lex.with_order(order)).transpose()?)
}

/// Whether each polynomial has the same leading monomial under `order`.
pub(crate) fn keeps_leads<F: Field>(system: &System<F>, order: &MonomialOrder) -> bool {
    system.polynomials().iter().flat_map(lead_and_tail).all(|(a, b)| order.compare(a, b).is_gt())
}

/// The leading monomial, paired with each other one.
fn lead_and_tail<F: Field>(
    polynomial: &Polynomial<F>,
) -> impl Iterator<Item = (&Monomial, &Monomial)> {
    polynomial.leading_monomial().into_iter().cartesian_product(polynomial.monomials().skip(1))
}

/// The least weights that pick the same leading monomials as lex, if degrees stay far from their limit.
fn imitating_weights<F: Field>(lex: &System<F>) -> Option<MonomialOrder> {
    let pairs = lex.polynomials().iter().flat_map(lead_and_tail);
    let mut by_deciding_variable = pairs
        .map(|(lead, other)| (lead.saturating_div(other), other.saturating_div(lead)))
        .into_group_map_by(|(gain, _)| gain.powers()[0].0);
    let mut weights = vec![1u64; lex.ring().names().len()];
    let degree = |powers: &[(Variable, u32)], weights: &[u64]| -> u64 {
        powers.iter().map(|&(at, exponent)| weights[at.index()] * u64::from(exponent)).sum()
    };
    for variable in lex.ring().variables().rev() {
        for (gain, loss) in by_deciding_variable.remove(&variable).unwrap_or_default() {
            let (&(_, exponent), later) = gain.powers().split_first()?;
            let deficit = degree(loss.powers(), &weights).saturating_sub(degree(later, &weights));
            let needed = u32::try_from(deficit / u64::from(exponent) + 1).ok()?;
            weights[variable.index()] = weights[variable.index()].max(needed.into());
        }
    }
    let is_low = |lead: &Monomial| degree(lead.powers(), &weights) < (MAX_DEGREE >> 8).into();
    let non_zero = weights.iter().map(|&weight| NonZeroU32::new(weight as u32));
    lex.leading_monomials()
        .all(is_low)
        .then_some(MonomialOrder::Weights(non_zero.collect::<Option<_>>()?))
}
