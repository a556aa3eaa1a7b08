//! Questions over the fields of rational functions in parameters.

use sigbasis_field::{PrimeField, Rationals};
use sigbasis_fraction::RationalFunctions;
use sigbasis_modular::{Options, Outcome};
use sigbasis_monomial::Monomial;
use sigbasis_parametric::{self as parametric, internals};
use sigbasis_poly::{Division, Polynomial, Ring, System};

use crate::Error;
use crate::coefficients::Engines;

/// Not one generic `impl`, so that it is compiled here and not in every caller.
macro_rules! with_parameters {
    ($($base:ty),+) => {$(
        impl Engines for RationalFunctions<$base> {
            fn basis_in(
                system: &System<Self>,
                target: &Ring<Self>,
                options: &Options,
            ) -> Result<Outcome<Self>, Error> {
                Ok(internals::basis_in(system, target, options)?)
            }

            fn leading_monomials(
                system: &System<Self>,
                target: &Ring<Self>,
                options: &Options,
            ) -> Result<Vec<Monomial>, Error> {
                Ok(internals::leading_monomials(system, target, options)?)
            }

            fn reduce(
                system: &System<Self>,
                polynomials: &[Polynomial<Self>],
                options: &Options,
            ) -> Result<Vec<Polynomial<Self>>, Error> {
                Ok(internals::reduce(system, polynomials, options)?)
            }

            fn normal_forms(
                divisors: &System<Self>,
                polynomials: &[Polynomial<Self>],
                options: &Options,
            ) -> Result<Vec<Polynomial<Self>>, Error> {
                Ok(parametric::normal_forms(divisors, polynomials, options)?)
            }

            fn cofactors(
                system: &System<Self>,
                polynomials: &[Polynomial<Self>],
                options: &Options,
            ) -> Result<Vec<Division<Self>>, Error> {
                Ok(parametric::cofactors(system, polynomials, options)?)
            }

            fn syzygies(
                system: &System<Self>,
                options: &Options,
            ) -> Result<Vec<Vec<Polynomial<Self>>>, Error> {
                Ok(parametric::syzygies(system, options)?)
            }
        }
    )+};
}

with_parameters!(Rationals, PrimeField);
