use std::str::FromStr;

use sigbasis_field::{PrimeField, Rationals};
use sigbasis_poly::System;

use crate::{ReadError, Reader};

/// A system over whichever field its text names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnySystem {
    /// The characteristic is a prime.
    Prime(System<PrimeField>),
    /// The characteristic is 0.
    Rational(System<Rationals>),
}

impl FromStr for AnySystem {
    type Err = ReadError;

    /// Reads with the default [`Reader`], and drops its remarks.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        Reader::new().read(text).map(|reading| reading.system)
    }
}
