//! Fast, exact Gröbner bases over finite fields, the rationals and parameters.
//!
//! ```
//! use sigbasis::{Options, Rationals, Ring, basis, read_system};
//!
//! let ring = Ring::new(Rationals, ["x", "y"])?;
//! let system = read_system(&ring, "x^2 + y^2 = 1, 2x = 3y")?;
//! let basis = basis(&system, &Options::new())?.basis;
//! assert_eq!(basis.to_string(), "x - 3/2*y,\ny^2 - 4/13");
//! # Ok::<(), sigbasis::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | build polynomials | [`Ring`], [`Polynomial`], [`System`], over a [`Field`] |
//! | choose a field | [`Rationals`], [`PrimeField`], [`LargePrimeField`], [`ExtensionField`], [`RationalFunctions`] |
//! | take whichever field a text names | [`GeneralSystem`], [`with_system!`], [`Coefficients`] |
//! | read and write them | [`read_system`], [`Reader`], [`Writer`], [`digest`] |
//! | compute a basis | [`basis`], [`certified_basis`], [`signature_basis`] |
//! | choose how, and set limits | [`Options`], [`Strategy`], [`Control`] |
//! | eliminate, saturate, count, solve, reduce | [`ideal`] |
//! | get a benchmark system | [`systems`] |
//!
//! Every error converts into [`Error`] with `?`. The `serde` feature serialises rings, polynomials
//! and systems.

mod coefficients;
mod error;
#[doc(hidden)]
pub mod reports;

pub use coefficients::Coefficients;
pub use error::Error;

pub use sigbasis_control::{Cancellation, Control, Progress, Reason, Stopped};
pub use sigbasis_field::{
    ExtensionElement, ExtensionField, Field, FiniteField, Kernel, LargePrimeField, LargeResidue,
    PrimeField, Rational, Rationals, Residue,
};
pub use sigbasis_fraction::{RationalFunction, RationalFunctions};
pub use sigbasis_ideal::{basis, certified_basis};
pub use sigbasis_modular::{
    Engine, Options, Outcome, PairCounts, SignatureBasis, Stats, Step, Tally, signature_basis,
};
pub use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
pub use sigbasis_poly::{Division, Polynomial, Ring, System};
pub use sigbasis_signature::{ModuleOrder, Signature};
pub use sigbasis_strategy::{
    Candidate, Full, NamedStrategy, OnlyTop, RewriteOrder, SelectiveFull, Strategy,
};
pub use sigbasis_text::{
    AnySystem, Characteristic, Equations, Format, GeneralField, GeneralSystem, Reader, Writer,
    digest, read_polynomial, read_system, with_field, with_system,
};

pub use {
    sigbasis_field as field, sigbasis_fraction as fraction, sigbasis_ideal as ideal,
    sigbasis_modular as modular, sigbasis_monomial as monomial, sigbasis_poly as poly,
    sigbasis_rational as rational, sigbasis_systems as systems, sigbasis_text as text,
};
