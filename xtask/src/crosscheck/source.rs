//! Random polynomials. They are over Q, in the variables and then the symbols of the case's field,
//! so that drawing them owes nothing to the arithmetic under test.

use std::iter::repeat_with;

use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use sigbasis::{Monomial, Rational, Rationals, Ring, Variable};

use super::domain::Domain;

pub(super) type Polynomial = sigbasis::Polynomial<Rationals>;

/// What the polynomials of a system are like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Sparse,
    /// Binomials whose exponents outgrow a byte during the computation.
    Steep,
    /// Quadratics with every term, whose matrices have many rows and tall panels.
    Dense,
}

/// Draws the polynomials of one case.
pub(super) struct Source<'a> {
    pub(super) ring: Ring<Rationals>,
    pub(super) variables: usize,
    pub(super) domain: &'a Domain,
    pub(super) random: &'a mut Rng,
    pub(super) homogeneous: bool,
    pub(super) shape: Shape,
}

impl Source<'_> {
    /// Half of the systems are square, since those tend to have finitely many solutions.
    pub(super) fn generator_count(&mut self) -> usize {
        let least = if self.shape == Shape::Dense { self.variables - 1 } else { 1 };
        if self.random.bool() {
            self.variables
        } else {
            self.random.usize(least..=self.variables + 2)
        }
    }

    pub(super) fn generator(&mut self, earlier: &[Polynomial]) -> Result<Polynomial> {
        let is_parametric = matches!(self.domain, Domain::Parametric { .. });
        Ok(match self.random.u8(..64) {
            0 | 1 => self.ring.zero(),
            2 => self.ring.integer(self.random.i64(-6..=6)),
            3 | 4 if !earlier.is_empty() => earlier[self.random.usize(..earlier.len())].clone(),
            5 | 6 if !self.homogeneous => self.member(earlier)?,
            _ if self.shape == Shape::Steep => self.sparse(150, 2)?,
            _ if self.shape == Shape::Dense => self.quadratic()?,
            7..=10 => self.sparse(2, 2)?.checked_pow(2)?,
            11..=18 => self.sparse(2, 2)? * self.sparse(1, 3)?,
            _ if self.variables > 4 => self.sparse(2, 4)?,
            _ if is_parametric => self.sparse(3, 4)?,
            _ => self.sparse(4, 5)?,
        })
    }

    pub(super) fn member(&mut self, generators: &[Polynomial]) -> Result<Polynomial> {
        let zero = self.ring.zero();
        generators.iter().try_fold(zero, |sum, generator| Ok(sum + generator * self.sparse(1, 2)?))
    }

    pub(super) fn sparse(&mut self, max_degree: usize, max_terms: usize) -> Result<Polynomial> {
        let top = self.random.usize(1..=max_degree).max(self.random.usize(1..=max_degree));
        let count = self.random.usize(1..=max_terms).max(self.random.usize(1..=max_terms));
        let mut sum = self.ring.zero();
        for index in 0..count {
            let degree =
                if self.homogeneous || index == 0 { top } else { self.random.usize(..=top) };
            let factors =
                repeat_with(|| self.random.usize(..self.variables)).take(degree).collect_vec();
            sum = sum + self.term(&factors)?;
        }
        Ok(sum)
    }

    fn quadratic(&mut self) -> Result<Polynomial> {
        let variables = self.variables;
        let degrees = if self.homogeneous { 2..=2 } else { 0..=2 };
        let mut monomials =
            degrees.flat_map(|degree| (0..variables).combinations_with_replacement(degree));
        monomials.try_fold(self.ring.zero(), |sum, factors| Ok(sum + self.term(&factors)?))
    }

    /// The product of these variables, with a random coefficient.
    fn term(&mut self, factors: &[usize]) -> Result<Polynomial> {
        let (parts, highest_power) = match self.domain {
            Domain::Extension(field) => (self.random.usize(1..=3), field.modulus().len()),
            Domain::Parametric { .. } if self.random.bool() => (self.random.usize(1..=2), 2),
            _ => (1, 0),
        };
        let symbols = self.variables..self.ring.names().len();
        let mut terms = Vec::new();
        for _ in 0..parts {
            let power = self.random.usize(..=highest_power);
            let symbols = repeat_with(|| self.random.usize(symbols.clone())).take(power);
            let powers = symbols.chain(factors.iter().copied()).map(|at| (Variable::new(at), 1));
            let monomial = Monomial::from_powers(powers)?;
            terms.push((self.number(), monomial));
        }
        Ok(Polynomial::new(&self.ring, terms)?)
    }

    fn number(&mut self) -> Rational {
        let small = Rational::from(self.random.i8(1..=9) * if self.random.bool() { 1 } else { -1 });
        match self.random.u8(..32) {
            0 => Rational::from(self.random.i128(..) >> 56),
            1..=4 if self.domain.has_characteristic_zero() => {
                small / Rational::from(self.random.u8(2..=12))
            }
            _ => small,
        }
    }
}
