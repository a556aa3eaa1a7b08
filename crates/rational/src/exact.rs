//! Exact arithmetic on polynomials, in integers so that no term needs a gcd.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use sigbasis_control::Control;
use sigbasis_field::{Rational, Rationals};
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::{Polynomial, System};

use crate::Error;

pub(crate) fn common_denominator(fractions: &[Rational]) -> UBig {
    fractions.iter().map(Rational::denominator).fold(UBig::ONE, lcm)
}

fn lcm(a: UBig, b: &UBig) -> UBig {
    let rest = &a % b;
    if rest.is_zero() { a } else { a * (b / rest.gcd(b)) }
}

fn product(a: &Monomial, b: &Monomial) -> Result<Monomial, sigbasis_poly::Error> {
    Ok(a.checked_mul(b)?)
}

/// A polynomial as integer terms over one denominator.
struct Cleared<'a> {
    terms: Vec<(IBig, &'a Monomial)>,
    denominator: UBig,
}

impl<'a> Cleared<'a> {
    fn new(polynomial: &'a Polynomial<Rationals>) -> Self {
        let denominator = common_denominator(polynomial.coefficients());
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
    let denominators = pairs.iter().map(|(a, b)| &a.denominator * &b.denominator);
    let common = denominators.clone().fold(UBig::ONE, |common, next| lcm(common, &next));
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

/// Polynomials to divide by, without the zeros among them.
pub(crate) struct Divisors<'a> {
    order: &'a MonomialOrder,
    elements: Vec<Cleared<'a>>,
}

/// A monomial that sorts by the order of its ring.
#[derive(PartialEq, Eq)]
struct Ranked<'a>(Monomial, &'a MonomialOrder);

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<'a> Divisors<'a> {
    pub(crate) fn new(system: &'a System<Rationals>) -> Self {
        let non_zero = system.polynomials().iter().filter(|polynomial| !polynomial.is_zero());
        Self { order: system.ring().order(), elements: non_zero.map(Cleared::new).collect() }
    }

    /// Whether division leaves no remainder.
    pub(crate) fn divide(
        &self,
        polynomial: &Polynomial<Rationals>,
        control: &Control,
    ) -> Result<bool, Error> {
        let terms = Cleared::new(polynomial).terms.into_iter();
        let mut rest: BTreeMap<_, _> = terms
            .map(|(integer, monomial)| (Ranked(monomial.clone(), self.order), integer))
            .collect();
        while let Some((Ranked(lead, _), coefficient)) = rest.pop_last() {
            control.check()?;
            if coefficient.is_zero() {
                continue;
            }
            let Some(divisor) = self.elements.iter().find(|each| each.terms[0].1.divides(&lead))
            else {
                return Ok(false);
            };
            let (leading, monomial) = &divisor.terms[0];
            let multiplier = lead.saturating_div(monomial);
            let common = leading.gcd(&coefficient);
            let (scale, factor) = (leading / &common, coefficient / common);
            if !scale.is_one() {
                rest.values_mut().for_each(|integer| *integer *= &scale);
            }
            for (integer, monomial) in &divisor.terms[1..] {
                let key = Ranked(product(&multiplier, monomial)?, self.order);
                *rest.entry(key).or_default() -= &factor * integer;
            }
        }
        Ok(true)
    }
}
