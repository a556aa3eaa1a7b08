//! The polynomials that a ring or a list of monomials makes.

use sigbasis_field::Field;
use sigbasis_monomial::Monomial;

use crate::{Error, MonomialList, Polynomial, Ring};

impl<F: Field> Ring<F> {
    /// The variable of this name, as a polynomial.
    pub fn variable(&self, name: &str) -> Result<Polynomial<F>, Error> {
        Polynomial::new(self, [(self.field().one(), Monomial::variable(self.find(name)?))])
    }

    /// An integer, as a polynomial.
    pub fn integer(&self, value: i64) -> Polynomial<F> {
        Polynomial::collect(self, vec![(self.field().integer(value), Monomial::one())])
    }

    /// The polynomial 0.
    pub fn zero(&self) -> Polynomial<F> {
        self.integer(0)
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial<F> {
        self.integer(1)
    }
}

impl<F: Field> MonomialList<F> {
    /// The polynomial with these non-zero coefficients at these strictly increasing positions.
    pub fn polynomial(
        &self,
        positions: Vec<u32>,
        coefficients: Vec<F::Element>,
    ) -> Result<Polynomial<F>, Error> {
        let field = self.ring.field();
        let in_list = positions.last().is_none_or(|&last| (last as usize) < self.monomials.len());
        if !in_list || !coefficients.iter().all(|coefficient| field.contains(coefficient)) {
            return Err(Error::ForeignTerm);
        }
        if positions.len() != coefficients.len()
            || !positions.is_sorted_by(|a, b| a < b)
            || coefficients.iter().any(|coefficient| field.is_zero(coefficient))
        {
            return Err(Error::NotCanonical);
        }
        Ok(Polynomial { list: self.clone(), positions, coefficients })
    }
}
