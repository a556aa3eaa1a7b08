//! Buchberger's algorithm over the rationals, for small systems with very long coefficients.
//!
//! A lift takes a prime for every 30 bits, however little there is to compute. A few steps of exact
//! arithmetic cost far less, so they are tried first, for a part of what the lift would cost.

use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::{Rational, Rationals};
use sigbasis_monomial::{Monomial, necessary_partners};
use sigbasis_poly::{Polynomial, System};

use crate::Error;
use crate::exact::product;
use crate::images::Images;

type Poly = Polynomial<Rationals>;

/// If the input takes fewer primes than this, a lift is quick anyway.
const MIN_PRIMES: usize = 256;

/// About half the work of a prime in the least of lifts.
const WORK_PER_PRIME: u64 = 30_000;

/// The reduced basis, if the coefficients of `system` are long and it is found with little work.
pub(crate) fn quick_basis(
    system: &System<Rationals>,
    control: &Control,
) -> Result<Option<System<Rationals>>, Error> {
    let primes = Images::economical_count(system);
    if primes < MIN_PRIMES {
        return Ok(None);
    }
    control.within_budget(WORK_PER_PRIME * primes as u64, |control| basis(system, control))
}

fn basis(system: &System<Rationals>, control: &Control) -> Result<System<Rationals>, Error> {
    let order = system.ring().order();
    let mut basis = Basis { elements: Vec::new(), leads: Vec::new(), pairs: Vec::new(), control };
    for input in system.polynomials() {
        basis.insert(input.clone())?;
    }
    while let Some(least) = basis.pairs.iter().position_min_by(|a, b| order.compare(&a.lcm, &b.lcm))
    {
        let Pair { lcm, older, newer } = basis.pairs.swap_remove(least);
        let multiplier = lcm.saturating_div(&basis.leads[newer]);
        let multiple = basis.elements[newer].mul_term(&Rational::ONE, &multiplier)?;
        basis.insert(basis.cancel(&multiple, 0, older)?)?;
    }
    // An element was reduced by all older ones, so only a newer lead can divide its own.
    let leads = &basis.leads;
    let is_minimal =
        |&place: &usize| !leads[place + 1..].iter().any(|it| it.divides(&leads[place]));
    let minimal = (0..leads.len()).filter(is_minimal);
    let sorted = minimal.sorted_by(|&a, &b| order.compare(&leads[a], &leads[b]));
    let reduced = sorted.map(|place| basis.reduce(basis.elements[place].clone(), 1));
    Ok(System::new(system.ring(), reduced.collect::<Result<Vec<_>, _>>()?)?)
}

struct Basis<'a> {
    /// Monic.
    elements: Vec<Poly>,
    leads: Vec<Monomial>,
    pairs: Vec<Pair>,
    control: &'a Control,
}

struct Pair {
    lcm: Monomial,
    older: usize,
    newer: usize,
}

impl Basis<'_> {
    /// Adds what is left of `polynomial` after reduction, and its pairs.
    fn insert(&mut self, polynomial: Poly) -> Result<(), Error> {
        let remainder = self.reduce(polynomial, 0)?;
        let Some((leading, lead)) = remainder.terms().next() else { return Ok(()) };
        self.control.spend(scaling_work(&remainder, &(Rational::ONE / leading)))?;
        let newer = self.elements.len();
        self.control.spend(TERM_WORK * newer as u64)?;
        for (older, multiplier) in necessary_partners(&self.leads.iter().collect_vec(), lead) {
            self.pairs.push(Pair { lcm: product(&multiplier, lead)?, older, newer });
        }
        self.leads.push(lead.clone());
        self.elements.push(remainder.monic());
        Ok(())
    }

    /// Reduces the terms from the place `first` on.
    fn reduce(&self, mut polynomial: Poly, first: usize) -> Result<Poly, Error> {
        let mut term = first;
        while term < polynomial.terms().len() {
            self.control.spend(TERM_WORK)?;
            let monomial = polynomial.monomials().nth(term).expect("the term exists");
            match self.leads.iter().position(|lead| lead.divides(monomial)) {
                Some(divisor) => polynomial = self.cancel(&polynomial, term, divisor)?,
                None => term += 1,
            }
        }
        Ok(polynomial)
    }

    /// Cancels the term at one place by a multiple of the element at another.
    fn cancel(&self, polynomial: &Poly, term: usize, divisor: usize) -> Result<Poly, Error> {
        let (factor, monomial) = polynomial.terms().nth(term).expect("the term exists");
        let multiplier = monomial.saturating_div(&self.leads[divisor]);
        self.control.spend(scaling_work(&self.elements[divisor], factor))?;
        let multiple = self.elements[divisor].mul_term(factor, &multiplier)?;
        self.control.spend(subtraction_work(polynomial, &multiple))?;
        Ok(polynomial.checked_sub(&multiple)?)
    }
}

/// The work on a term, beside that on its coefficient.
const TERM_WORK: u64 = 300;

/// The words of the numerator and of the denominator.
fn words(fraction: &Rational) -> [u64; 2] {
    let numerator = fraction.numerator().as_sign_words().1;
    [numerator, fraction.denominator().as_words()].map(|words| words.len() as u64)
}

/// Of integers with this many words. It is quadratic.
fn gcd_work(a: u64, b: u64) -> u64 {
    a.saturating_mul(4 * b)
}

fn product_work(a: u64, b: u64) -> u64 {
    a.saturating_mul(b).min(400 * (a + b))
}

fn scaling_work(polynomial: &Poly, factor: &Rational) -> u64 {
    let [a, b] = words(factor);
    let work = |[c, d]: [u64; 2]| {
        TERM_WORK + gcd_work(a, d) + gcd_work(b, c) + product_work(a, c) + product_work(b, d)
    };
    polynomial.coefficients().iter().map(words).map(work).sum()
}

/// A bound, as if each term of `multiple` met the longest denominator of `polynomial`.
fn subtraction_work(polynomial: &Poly, multiple: &Poly) -> u64 {
    let sizes = polynomial.coefficients().iter().map(words);
    let longest = sizes.clone().map(|[_, denominator]| denominator).max().unwrap_or(0);
    let copying: u64 = sizes.map(|[a, b]| TERM_WORK + a + b).sum();
    let sums = multiple.coefficients().iter().map(words).map(|[a, b]| gcd_work(longest, a + b));
    copying + sums.sum::<u64>()
}

#[cfg(test)]
mod tests {
    use sigbasis_modular::Options;
    use sigbasis_monomial::MonomialOrder;
    use sigbasis_poly::Ring;

    use super::*;

    #[test]
    fn it_agrees_with_the_lift() {
        let mut random = fastrand::Rng::with_seed(1);
        for order in [MonomialOrder::Grevlex, MonomialOrder::Lex].iter().cycle().take(100) {
            let ring = Ring::new(Rationals, ["x", "y"]).unwrap().with_order(order.clone()).unwrap();
            let count = random.usize(0..4);
            let mut term = |_| {
                let monomial = Monomial::from_exponents([random.u32(..3), random.u32(..3)]);
                (Rational::from(random.i8(-3..4)), monomial.unwrap())
            };
            let inputs = (0..count).map(|_| Polynomial::new(&ring, (0..3).map(&mut term)).unwrap());
            let system = System::new(&ring, inputs).unwrap();
            let lifted = crate::basis(&system, &Options::new()).unwrap().basis;
            assert_eq!(basis(&system, &Control::new()).unwrap(), lifted, "{system}");
        }
    }

    #[test]
    fn it_takes_a_few_steps_on_long_coefficients_but_not_many() {
        let ring = Ring::new(Rationals, ["x"]).unwrap();
        let x = ring.variable("x").unwrap();
        let long = ring.integer(10).checked_pow(9999).unwrap();
        let is_quick = |other: Poly| {
            let system = System::new(&ring, [&x - &long, other]).unwrap();
            quick_basis(&system, &Control::new()).unwrap().is_some()
        };
        assert!(is_quick(&x * &x - 1));
        assert!(!is_quick(x.checked_pow(10_000).unwrap() - 1));
    }
}
