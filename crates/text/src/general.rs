//! A field, and a system, of whichever kind a text names.

use std::any::Any;
use std::fmt;

use sigbasis_field::{ExtensionField, Field, LargePrimeField, PrimeField, Rationals, UBig};
use sigbasis_fraction::RationalFunctions;
use sigbasis_poly::System;

use crate::field::Numerals;
use crate::field_name::FieldName;

/// Any field that a text can name. It parses from, and displays as, the second line of a system file.
///
/// [`with_field!`](crate::with_field) runs generic code on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeneralField {
    /// `0`, `Q` or `QQ`.
    Rational(Rationals),
    /// A prime below 2^64: `32003` or `GF(32003)`.
    Prime(PrimeField),
    /// A larger prime: `2^255 - 19`.
    LargePrime(LargePrimeField),
    /// `GF(2)[a]/(a^2 + a + 1)`.
    Extension(ExtensionField),
    /// `Q(a, b)`.
    RationalParametric(RationalFunctions<Rationals>),
    /// `GF(32003)(a, b)`.
    PrimeParametric(RationalFunctions<PrimeField>),
}

/// A system over any [`GeneralField`], in the variant of the same name.
///
/// [`with_system!`](crate::with_system) runs generic code on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeneralSystem {
    /// Over Q.
    Rational(System<Rationals>),
    /// Modulo a prime below 2^64.
    Prime(System<PrimeField>),
    /// Modulo a larger prime.
    LargePrime(System<LargePrimeField>),
    /// Over an extension of a prime field.
    Extension(System<ExtensionField>),
    /// With parameters over Q.
    RationalParametric(System<RationalFunctions<Rationals>>),
    /// With parameters modulo a prime.
    PrimeParametric(System<RationalFunctions<PrimeField>>),
}

/// Evaluates an expression with the `System<F>` inside a [`GeneralSystem`], or a reference to one.
///
/// The expression is compiled once for each field, so it may call generic functions.
///
/// ```
/// use sigbasis_text::{GeneralSystem, with_system};
///
/// let general: GeneralSystem = "x\nQ(a)\nx/a = 1".parse()?;
/// assert_eq!(with_system!(&general, system => system.polynomials()[0].monic().to_string()), "x - a");
/// # Ok::<(), sigbasis_text::ReadError>(())
/// ```
#[macro_export]
macro_rules! with_system {
    ($general:expr, $system:pat => $body:expr) => {
        $crate::with_variant!(GeneralSystem, $general, $system => $body)
    };
}

/// As [`with_system!`], with the field inside a [`GeneralField`].
#[macro_export]
macro_rules! with_field {
    ($general:expr, $field:pat => $body:expr) => {
        $crate::with_variant!(GeneralField, $general, $field => $body)
    };
}

/// The match behind the two macros above. It is no part of the compatibility promise.
#[doc(hidden)]
#[macro_export]
macro_rules! with_variant {
    ($kind:ident, $general:expr, $inner:pat => $body:expr) => {
        match $general {
            $crate::$kind::Rational($inner) => $body,
            $crate::$kind::Prime($inner) => $body,
            $crate::$kind::LargePrime($inner) => $body,
            $crate::$kind::Extension($inner) => $body,
            $crate::$kind::RationalParametric($inner) => $body,
            $crate::$kind::PrimeParametric($inner) => $body,
            #[allow(unreachable_patterns)]
            _ => unreachable!("this macro is kept beside the variants, and lists them all"),
        }
    };
}

macro_rules! conversions {
    ($($variant:ident($field:ty),)*) => {$(
        impl From<$field> for GeneralField {
            fn from(field: $field) -> Self {
                Self::$variant(field)
            }
        }

        impl From<System<$field>> for GeneralSystem {
            fn from(system: System<$field>) -> Self {
                Self::$variant(system)
            }
        }
    )*};
}

conversions! {
    Rational(Rationals),
    Prime(PrimeField),
    LargePrime(LargePrimeField),
    Extension(ExtensionField),
    RationalParametric(RationalFunctions<Rationals>),
    PrimeParametric(RationalFunctions<PrimeField>),
}

impl GeneralField {
    /// The characteristic, however large.
    pub fn characteristic(&self) -> UBig {
        self.name().characteristic
    }

    /// The names of the parameters, if it has any.
    pub fn parameters(&self) -> &[String] {
        match self {
            Self::RationalParametric(field) => field.parameters(),
            Self::PrimeParametric(field) => field.parameters(),
            _ => &[],
        }
    }

    pub(crate) fn name(&self) -> FieldName {
        with_field!(self, field => field.name())
    }
}

impl fmt::Display for GeneralField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}

impl GeneralSystem {
    /// The field of coefficients.
    pub fn field(&self) -> GeneralField {
        with_system!(self, system => GeneralField::from(Clone::clone(system.ring().field())))
    }

    /// The names of the variables, largest first.
    pub fn names(&self) -> &[String] {
        with_system!(self, system => system.ring().names())
    }

    /// The system, if its field has the type `F`. This brings a second system into generic code.
    pub fn downcast<F: Field>(&self) -> Option<&System<F>> {
        with_system!(self, system => (system as &dyn Any).downcast_ref())
    }
}
