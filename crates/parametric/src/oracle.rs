//! The computation that is done at each value of the parameters.

use sigbasis_field::{ExtensionField, Field, PrimeField};
use sigbasis_modular::{Error, Options};
use sigbasis_poly::System;

/// Repeats a computation on other systems of the same form. `None` stands for one where it goes
/// differently.
pub(crate) type Replay<'a, K> =
    Box<dyn Fn(&[System<K>], &Options) -> Result<Vec<Option<System<K>>>, Error> + Send + Sync + 'a>;

/// A way from a system over `K` to a list of polynomials, whose coefficients are rational functions
/// of those of the system.
pub trait Oracle<K: Field>: Sync {
    /// A whole computation.
    fn answer(&self, system: &System<K>, options: &Options) -> Result<System<K>, Error>;

    /// A whole computation, and a quicker way to repeat it if there is one.
    fn learn(
        &self,
        system: &System<K>,
        options: &Options,
    ) -> Result<(System<K>, Option<Replay<'_, K>>), Error> {
        Ok((self.answer(system, options)?, None))
    }
}

/// A small prime field has too few points, so its parameters take values in an extension.
pub trait Oracles: Oracle<PrimeField> + Oracle<ExtensionField> {}

impl<T: Oracle<PrimeField> + Oracle<ExtensionField>> Oracles for T {}
