//! Membership, and relations among the generators.

use sigbasis_modular::Options;
use sigbasis_poly::{Division, Polynomial, System};

use crate::basis::whole;
use crate::{Coefficients, Error, basis};

/// The normal form of each polynomial modulo the ideal of `system`. It is 0 for just the members.
pub fn reduce<F: Coefficients>(
    system: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Polynomial<F>>, Error> {
    polynomials.iter().try_for_each(|polynomial| system.ring().expect_same(polynomial.ring()))?;
    let options = &whole(options);
    F::normal_forms(&basis(system, options)?.basis, polynomials, options)
}

/// Writes each polynomial as its normal form plus `Σ cofactor · generator`, with one cofactor for
/// each polynomial of `system`, in their order.
pub fn cofactors<F: Coefficients>(
    system: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Division<F>>, Error> {
    polynomials.iter().try_for_each(|polynomial| system.ring().expect_same(polynomial.ring()))?;
    F::cofactors(system, polynomials, &whole(options))
}

/// Generators of the module of all lists `s` with `Σ s[i] · system[i] = 0`. They need not be minimal.
pub fn syzygies<F: Coefficients>(
    system: &System<F>,
    options: &Options,
) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
    F::syzygies(system, &whole(options))
}
