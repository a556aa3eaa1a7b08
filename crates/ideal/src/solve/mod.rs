//! The solutions of a zero-dimensional system.

mod fields;
mod finite;
mod generic;
mod lift;
mod parametrisation;
mod problem;
mod rational;
mod separation;
mod solutions;
mod square_roots;
mod table;

use sigbasis_field::Rationals;
use sigbasis_modular::Options;
use sigbasis_poly::System;
use sigbasis_roots::{Complex, Real};

use crate::Error;
pub use fields::{Enumerable, Solvable};
pub use generic::GenericSolutions;
pub use parametrisation::Parametrisation;
pub use problem::Problem;
pub use solutions::{MAX_SOLUTIONS, Solutions};

/// All solutions whose coordinates are in the field.
///
/// Fails with [`Error::InfinitelyMany`] if there are infinitely many over the algebraic closure.
pub fn solve<F: Enumerable>(
    system: &System<F>,
    options: &Options,
) -> Result<Solutions<F::Element>, Error> {
    Problem::new(system.clone()).solve(options)
}

/// All real solutions, each coordinate known to at least `digits` decimal places.
///
/// The intervals of two solutions are disjoint in some coordinate. Fails with
/// [`Error::InfinitelyMany`] if there are infinitely many complex solutions.
pub fn solve_real(
    system: &System<Rationals>,
    digits: u16,
    options: &Options,
) -> Result<Solutions<Real>, Error> {
    Problem::new(system.clone()).solve_real(digits, options)
}

/// As [`solve_real`], for all solutions. Numbers are ordered by their real parts, and then by their
/// imaginary parts.
pub fn solve_complex(
    system: &System<Rationals>,
    digits: u16,
    options: &Options,
) -> Result<Solutions<Complex>, Error> {
    Problem::new(system.clone()).solve_complex(digits, options)
}

/// All solutions over the algebraic closure, exactly, or `None` if there is none.
///
/// Fails with [`Error::InfinitelyMany`], or over a small field with [`Error::NotSeparable`].
pub fn parametrise<F: Solvable>(
    system: &System<F>,
    options: &Options,
) -> Result<Option<Parametrisation<F>>, Error> {
    Problem::new(system.clone()).parametrise(options)
}
