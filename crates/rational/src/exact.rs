//! Exact arithmetic on polynomials, in integers so that no term needs a gcd.

use dashu_int::{IBig, UBig};
use hashbrown::HashMap;
use sigbasis_control::Control;
use sigbasis_field::{Rational, Rationals};
use sigbasis_monomial::Monomial;
use sigbasis_poly::Polynomial;

use crate::Error;

pub(crate) fn product(a: &Monomial, b: &Monomial) -> Result<Monomial, sigbasis_poly::Error> {
    Ok(a.checked_mul(b)?)
}

/// A polynomial as integer terms over one denominator.
pub(crate) struct Cleared<'a> {
    pub(crate) terms: Vec<(IBig, &'a Monomial)>,
    denominator: UBig,
}

impl<'a> Cleared<'a> {
    pub(crate) fn new(polynomial: &'a Polynomial<Rationals>) -> Self {
        let denominators = polynomial.coefficients().iter().map(Rational::denominator);
        let denominator = Rationals::common_denominator(denominators);
        let clear =
            |fraction: &Rational| fraction.numerator() * (&denominator / fraction.denominator());
        let terms = polynomial.terms().map(|(fraction, monomial)| (clear(fraction), monomial));
        Self { terms: terms.collect(), denominator }
    }
}

/// Whether the products of these pairs add up to zero.
pub(crate) fn products_cancel<'a>(
    pairs: impl Iterator<Item = (&'a Polynomial<Rationals>, &'a Polynomial<Rationals>)>,
    control: &Control,
) -> Result<bool, Error> {
    let pairs: Vec<_> = pairs.map(|(a, b)| (Cleared::new(a), Cleared::new(b))).collect();
    let denominators: Vec<_> = pairs.iter().map(|(a, b)| &a.denominator * &b.denominator).collect();
    let common = Rationals::common_denominator(&denominators);
    let mut sums = HashMap::<Monomial, IBig>::new();
    for ((a, b), denominator) in pairs.iter().zip(denominators) {
        let scale = &common / denominator;
        for (factor, multiplier) in &a.terms {
            control.check()?;
            let factor = factor * &scale;
            for (coefficient, monomial) in &b.terms {
                *sums.entry(product(multiplier, monomial)?).or_default() += &factor * coefficient;
            }
        }
    }
    Ok(sums.values().all(IBig::is_zero))
}
