//! The fields that systems are solved over. The solver is compiled here, once for each.

use sigbasis_field::{ExtensionField, Field, FiniteField, LargePrimeField, PrimeField, Rationals};
use sigbasis_modular::Options;

use super::parametrisation::Parametrisation;
use super::problem::Problem;
use super::solutions::Solutions;
use super::{finite, rational};
use crate::Error;

/// A field over which solutions are [parametrised](crate::parametrise): a finite one, or [`Rationals`].
pub trait Solvable: Field + Parametriser {}

/// A field whose own points [`solve`](crate::solve) lists: any finite one.
pub trait Enumerable: Solvable + FiniteField + Enumerator {}

/// Cannot be named outside the crate, which seals [`Solvable`].
pub trait Parametriser: Field {
    fn parametrise(
        problem: &Problem<Self>,
        options: &Options,
    ) -> Result<Option<Parametrisation<Self>>, Error>;
}

/// Cannot be named outside the crate, which seals [`Enumerable`].
pub trait Enumerator: Field {
    fn solve(problem: &Problem<Self>, options: &Options)
    -> Result<Solutions<Self::Element>, Error>;
}

impl<F: Solvable> Problem<F> {
    /// As [`parametrise`](crate::parametrise). It takes no square roots.
    pub fn parametrise(&self, options: &Options) -> Result<Option<Parametrisation<F>>, Error> {
        F::parametrise(self, options)
    }
}

impl<F: Enumerable> Problem<F> {
    /// As [`solve`](crate::solve).
    pub fn solve(&self, options: &Options) -> Result<Solutions<F::Element>, Error> {
        F::solve(self, options)
    }
}

impl Solvable for Rationals {}

impl Parametriser for Rationals {
    fn parametrise(
        problem: &Problem<Self>,
        options: &Options,
    ) -> Result<Option<Parametrisation<Self>>, Error> {
        rational::parametrise(problem, options)
    }
}

macro_rules! finite_fields {
    ($($field:ty),*) => {$(
        impl Solvable for $field {}
        impl Enumerable for $field {}

        impl Parametriser for $field {
            fn parametrise(
                problem: &Problem<Self>,
                options: &Options,
            ) -> Result<Option<Parametrisation<Self>>, Error> {
                finite::parametrise(problem, options)
            }
        }

        impl Enumerator for $field {
            fn solve(
                problem: &Problem<Self>,
                options: &Options,
            ) -> Result<Solutions<Self::Element>, Error> {
                finite::solve(problem, options)
            }
        }
    )*};
}

finite_fields!(PrimeField, LargePrimeField, ExtensionField);
