//! Membership, and relations among the generators.

use std::iter::zip;

use itertools::Itertools;
use sigbasis_modular::Options;
use sigbasis_modular::plan::near_lex;
use sigbasis_modular::sparse::SparseVector;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Division, Polynomial, System};

use crate::basis::whole;
use crate::{Coefficients, Error};

/// The normal form of each polynomial modulo the ideal of `system`. It is 0 for just the members.
pub fn reduce<F: Coefficients>(
    system: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Polynomial<F>>, Error> {
    polynomials.iter().try_for_each(|polynomial| system.ring().expect_same(polynomial.ring()))?;
    let options = &whole(options);
    F::reduce(system, polynomials, options)
}

/// Writes each polynomial as its normal form plus `Σ cofactor · generator`, with one cofactor for
/// each polynomial of `system`, in their order.
pub fn cofactors<F: Coefficients>(
    system: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Division<F>>, Error> {
    polynomials.iter().try_for_each(|polynomial| system.ring().expect_same(polynomial.ring()))?;
    let options = &whole(options);
    let ring = system.ring();
    let start = match near_lex(system)? {
        Some(start) => start,
        None if ring.order().is_graded() => return F::cofactors(system, polynomials, options),
        None => system.with_order(MonomialOrder::Grevlex)?,
    };
    // Only the remainders depend on the order. The cofactors come from wherever they are cheapest.
    tracing::info!(order = %start.ring().order(), "tracking cofactors");
    let remainders = reduce(system, polynomials, options)?;
    let members: Vec<_> = zip(polynomials, &remainders)
        .map(|(polynomial, remainder)| polynomial.checked_sub(remainder)?.to_ring(start.ring()))
        .try_collect()?;
    let divisions = zip(F::cofactors(&start, &members, options)?, remainders);
    let in_own_ring = |(division, remainder): (Division<F>, _)| {
        let cofactors = division.cofactors.iter().map(|each| each.to_ring(ring)).try_collect()?;
        Ok(Division { remainder, cofactors })
    };
    divisions.map(in_own_ring).collect()
}

/// Generators of the module of all lists `s` with `Σ s[i] · system[i] = 0`. They need not be minimal.
pub fn syzygies<F: Coefficients>(
    system: &System<F>,
    options: &Options,
) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
    let Some(start) = near_lex(system)? else { return F::syzygies(system, &whole(options)) };
    let in_own_ring = |row: Vec<Polynomial<F>>| {
        row.iter().map(|entry| Ok(entry.to_ring(system.ring())?)).collect()
    };
    F::syzygies(&start, &whole(options))?.into_iter().map(in_own_ring).collect()
}

/// As [`syzygies`], without the entries that are zero. It is no part of the compatibility promise.
#[doc(hidden)]
pub fn sparse_syzygies<F: Coefficients>(
    system: &System<F>,
    options: &Options,
) -> Result<Vec<SparseVector<F>>, Error> {
    let Some(start) = near_lex(system)? else {
        return F::sparse_syzygies(system, &whole(options));
    };
    let in_own_ring = |row: SparseVector<F>| {
        row.iter().map(|(place, entry)| Ok((*place, entry.to_ring(system.ring())?))).collect()
    };
    F::sparse_syzygies(&start, &whole(options))?.into_iter().map(in_own_ring).collect()
}
