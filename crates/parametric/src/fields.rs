//! What differs between Q and GF(p). Each is compiled here, and not again by every caller.

use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use sigbasis_control::Control;
use sigbasis_field::{PrimeField, Rationals};
use sigbasis_fraction::{Base, RationalFunctions};
use sigbasis_modular::{Error, Options};
use sigbasis_poly::{Polynomial, System};

use crate::oracle::Oracles;
use crate::{direct, evaluation};

/// A system with parameters over `F`.
pub(crate) type Generic<F> = System<RationalFunctions<F>>;

/// A field of constants that the engines take parameters over: [`Rationals`] or [`PrimeField`].
pub trait Parametric: Base + Routes {}

/// Cannot be named outside the crate, which seals [`Parametric`].
pub trait Routes: Base {
    /// The reduced basis, by the direct route.
    fn direct_basis(system: &Generic<Self>, options: &Options) -> Result<Generic<Self>, Error>;

    /// The remainders of division, by the direct route.
    fn direct_normal_forms(
        divisors: &Generic<Self>,
        polynomials: &[Polynomial<RationalFunctions<Self>>],
        control: &Control,
    ) -> Result<Generic<Self>, Error>;

    /// The answer of `oracle`, interpolated from its values.
    fn interpolated(
        system: &Generic<Self>,
        oracle: &dyn Oracles,
        options: &Options,
    ) -> Result<Generic<Self>, Error>;
}

macro_rules! parametric {
    ($field:ty, $interpolated:path) => {
        impl Parametric for $field {}

        impl Routes for $field {
            fn direct_basis(
                system: &Generic<Self>,
                options: &Options,
            ) -> Result<Generic<Self>, Error> {
                direct::basis(system, options.max_degree(), options.control())
            }

            fn direct_normal_forms(
                divisors: &Generic<Self>,
                polynomials: &[Polynomial<RationalFunctions<Self>>],
                control: &Control,
            ) -> Result<Generic<Self>, Error> {
                direct::normal_forms(divisors, polynomials, control)
            }

            fn interpolated(
                system: &Generic<Self>,
                oracle: &dyn Oracles,
                options: &Options,
            ) -> Result<Generic<Self>, Error> {
                $interpolated(system, oracle, &mut random_for(system), options)
            }
        }
    };
}

parametric!(Rationals, evaluation::over_rationals);
parametric!(PrimeField, evaluation::over_prime);

/// With a hash of the input for a seed, a run can be repeated, yet no input can aim at its points.
fn random_for<F: Base>(system: &Generic<F>) -> Rng {
    let mut hasher = DefaultHasher::new();
    system.polynomials().hash(&mut hasher);
    Rng::with_seed(hasher.finish())
}
