//! Systems with integer coefficients, before a field is chosen.

use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

pub(crate) type Term = (i64, Monomial);

/// Terms in any order, which may repeat a monomial.
pub(crate) type Sum = Vec<Term>;

pub(crate) struct Formula {
    pub(crate) names: Vec<String>,
    pub(crate) polynomials: Vec<Sum>,
}

impl Formula {
    pub(crate) fn over<F: Field>(self, field: F) -> System<F> {
        let ring = Ring::new(field, self.names).expect("a formula's names are distinct");
        let polynomials = self.polynomials.into_iter().map(|sum| {
            let terms = sum
                .into_iter()
                .map(|(integer, monomial)| (ring.field().integer(integer), monomial));
            Polynomial::new(&ring, terms).expect("a formula uses only its own variables")
        });
        System::new(&ring, polynomials).expect("the polynomials share one ring")
    }
}

/// The coefficient times the variables at these places, which may repeat.
pub(crate) fn term(coefficient: i64, factors: impl IntoIterator<Item = usize>) -> Term {
    (coefficient, monomial(factors.into_iter().map(|factor| (factor, 1))))
}

pub(crate) fn monomial(powers: impl IntoIterator<Item = (usize, u32)>) -> Monomial {
    let powers = powers.into_iter().map(|(place, exponent)| (Variable::new(place), exponent));
    Monomial::from_powers(powers).expect("the size limits keep degrees small")
}

/// The terms, and then a constant.
pub(crate) fn plus(terms: impl IntoIterator<Item = Term>, constant: i64) -> Sum {
    terms.into_iter().chain([term(constant, [])]).collect()
}
