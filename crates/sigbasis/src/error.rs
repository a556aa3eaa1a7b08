use std::io;

use crate::{Stopped, field, ideal, modular, monomial, poly, rational, systems, text};

/// Any error of the library, by what a caller can do about it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit or a cancellation stopped the work, in whichever part of the library.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A text was refused.
    #[error(transparent)]
    Text(#[from] text::Refusal),
    /// A characteristic is not prime.
    #[error(transparent)]
    NotPrime(#[from] field::NotPrime),
    /// A number is not the size of a large prime field.
    #[error(transparent)]
    LargePrime(#[from] field::LargePrimeError),
    /// A modulus gives no extension field.
    #[error(transparent)]
    Extension(#[from] field::ExtensionError),
    /// Rings or polynomials do not go together, or a degree is too large.
    #[error(transparent)]
    Polynomial(#[from] poly::Error),
    /// A computation does not apply to its input or its options.
    #[error(transparent)]
    Refused(ideal::Error),
    /// The catalogue has no such system.
    #[error(transparent)]
    Catalogue(#[from] systems::Error),
    /// A file or a stream failed.
    #[error(transparent)]
    Io(io::Error),
}

impl From<text::ReadError> for Error {
    fn from(error: text::ReadError) -> Self {
        match error {
            text::ReadError::Refused(refusal) => refusal.into(),
            text::ReadError::Stopped(stopped) => stopped.into(),
        }
    }
}

impl From<ideal::Error> for Error {
    fn from(error: ideal::Error) -> Self {
        match error {
            ideal::Error::Stopped(stopped) => stopped.into(),
            ideal::Error::Polynomial(error) => error.into(),
            refusal => Self::Refused(refusal),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast().map_or_else(Self::Io, Self::Stopped)
    }
}

/// Converts errors by way of one that already holds them.
macro_rules! convert_through {
    ($($error:ty => $holder:ty,)*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                <$holder>::from(error).into()
            }
        }
    )*};
}

convert_through! {
    field::KernelError => modular::Error,
    modular::Error => ideal::Error,
    rational::Error => ideal::Error,
    monomial::DegreeOverflow => poly::Error,
    monomial::OrderError => poly::Error,
}
