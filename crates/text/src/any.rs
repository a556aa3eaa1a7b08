use sigbasis_field::{PrimeField, Rationals};
use sigbasis_poly::System;

use crate::general::GeneralSystem;

/// A system over Q or a prime field below 2^64. [`GeneralSystem`] has every field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnySystem {
    /// The characteristic is a prime.
    Prime(System<PrimeField>),
    /// The characteristic is 0.
    Rational(System<Rationals>),
}

impl From<AnySystem> for GeneralSystem {
    fn from(system: AnySystem) -> Self {
        match system {
            AnySystem::Prime(system) => system.into(),
            AnySystem::Rational(system) => system.into(),
        }
    }
}
