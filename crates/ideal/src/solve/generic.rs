//! Solving with parameters, where the answer is a triangular system.

use sigbasis_field::{Field, UBig};
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;

use super::problem::{Equations, Problem};
use crate::{Coefficients, Error, eliminate, info};

/// The solutions of a system for all values of its parameters outside a set of lower dimension.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericSolutions<F: Field> {
    /// Their number over the algebraic closure, counted with multiplicity.
    pub with_multiplicity: UBig,
    /// The reduced `lex` basis. Its first element has only the last variable, and so on upwards.
    pub basis: System<F>,
}

impl<F: Coefficients> Problem<F> {
    /// The number of solutions and a triangular system for them. It takes no square roots.
    ///
    /// Fails with [`Error::InfinitelyMany`] if there are infinitely many over the algebraic closure.
    pub fn solve_generic(&self, options: &Options) -> Result<GenericSolutions<F>, Error> {
        if !self.radicands.is_empty() {
            return Err(Error::SquareRoots);
        }
        let Equations { system, coordinates } = self.equations()?;
        // Under lex, the basis of a larger set could take far longer than its dimension does.
        let info = info(&system, options)?;
        if let Some(dimension @ 1..) = info.dimension {
            return Err(Error::InfinitelyMany { dimension });
        }
        let inverses = &system.ring().names()[..coordinates.start];
        let basis = eliminate(&system.with_order(MonomialOrder::Lex)?, inverses, options)?;
        Ok(GenericSolutions { with_multiplicity: info.degree, basis })
    }
}
