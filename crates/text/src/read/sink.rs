//! What the parser tells of an expression. A text is parsed twice: to size it, then to expand it.

use sigbasis_control::Stopped;
use sigbasis_monomial::{DegreeOverflow, Variable};

use crate::error::Fault;
use crate::field_name::{Adjoined, FieldName};
use crate::limits::{
    MAX_DEGREE, MAX_EXPANDED_TERMS, MAX_FRACTION_PRODUCTS, MAX_PARAMETER_DEGREE, MAX_POWER_DIGITS,
    MAX_SQUARE_ROOTS,
};
use crate::location::brief;

use super::number::Number;

/// How a factor enters its term.
#[derive(Clone, Copy)]
pub(super) struct Role {
    pub(super) exponent: u32,
    pub(super) divides: bool,
}

impl Role {
    pub(super) const FACTOR: Self = Self { exponent: 1, divides: false };
    pub(super) const DIVISOR: Self = Self { exponent: 1, divides: true };
}

/// Takes the factors of each term, the terms of each polynomial, and the polynomials, in order.
pub(super) trait Sink {
    fn variable(&mut self, variable: Variable, exponent: u32);
    /// The generator of the field, or the parameter at this place.
    fn symbol(&mut self, index: usize, role: Role) -> Result<(), Problem>;
    fn number(&mut self, number: Number<'_>, role: Role) -> Result<(), Problem>;
    /// Starts a sum in parentheses.
    fn open(&mut self);
    /// Ends that sum, which becomes a factor of the term around it.
    fn close(&mut self, role: Role) -> Result<(), Problem>;
    /// Ends that sum, whose square root becomes the factor.
    fn close_root(&mut self, role: Role) -> Result<(), Problem>;
    /// Ends that sum, and keeps it as the next definition.
    fn define(&mut self) -> Result<(), Problem>;
    /// Starts a sum that holds the definition at this place, and nothing else.
    fn recall(&mut self, index: usize);
    fn end_term(&mut self, is_negative: bool) -> Result<(), Problem>;
    fn end_polynomial(&mut self) -> Result<(), Problem>;
}

/// Why a well-formed factor or term has no value.
pub(super) enum Problem {
    Degree,
    Expansion,
    PowerDigits,
    DivisionByVariable,
    ParameterDegree,
    FractionProducts,
    Root,
    RootOfVariable,
    RootOutsideQ,
    TooManyRoots,
    ZeroDivisor(Box<FieldName>),
    ZeroDenominator(Box<FieldName>),
    Stopped(Box<Stopped>),
}

impl From<DegreeOverflow> for Problem {
    fn from(_: DegreeOverflow) -> Self {
        Self::Degree
    }
}

impl Problem {
    #[cold]
    pub(super) fn about(self, text: &str) -> Fault {
        let (cause, repair) = match self {
            Self::Stopped(stopped) => return (*stopped).into(),
            Self::Degree => {
                (format!("passes the degree limit of {MAX_DEGREE}"), "use smaller exponents")
            }
            Self::Expansion => (
                format!("passes the limit on expanded terms, {MAX_EXPANDED_TERMS}"),
                "give the part in parentheses a variable and an equation of its own",
            ),
            Self::PowerDigits => (
                format!("passes the limit of {MAX_POWER_DIGITS} digits for a power of a number"),
                "use a smaller exponent",
            ),
            Self::DivisionByVariable => (
                "is a divisor, but only division by a number is allowed, or by parameters"
                    .to_owned(),
                "multiply through and use saturate --by the denominator, which removes the false solutions that this adds; solve takes quotients as they are",
            ),
            Self::ParameterDegree => (
                format!(
                    "passes the limit of {MAX_PARAMETER_DEGREE} on the degree in the parameters"
                ),
                "use smaller exponents",
            ),
            Self::FractionProducts => (
                format!(
                    "passes the limit of {MAX_FRACTION_PRODUCTS} products on the work with fractions"
                ),
                "give some of its parts a variable and an equation of their own",
            ),
            Self::Root => (
                "is a square root, which only solve takes".to_owned(),
                "elsewhere a polynomial has no functions, so give the root a variable and an equation, such as r^2 = 2",
            ),
            Self::RootOfVariable => (
                "is not the square root of a rational number".to_owned(),
                "give the root a variable and an equation, such as r^2 = x",
            ),
            Self::RootOutsideQ => (
                "has a principal value only over Q, without parameters".to_owned(),
                "give the root a variable and an equation, such as r^2 = 2",
            ),
            Self::TooManyRoots => (
                format!("passes the limit of {MAX_SQUARE_ROOTS} distinct square roots"),
                "write some of them as decimals",
            ),
            Self::ZeroDivisor(field)
                if field.characteristic.is_zero() || field.adjoined != Adjoined::Nothing =>
            {
                ("is zero".to_owned(), "nothing can be divided by it")
            }
            Self::ZeroDivisor(field) => (
                format!("is zero modulo {}", brief(&field.to_string())),
                "clear the denominator, or choose another characteristic",
            ),
            Self::ZeroDenominator(field) => (
                format!("has a denominator that is zero modulo {}", field.characteristic),
                "clear the denominator, or choose another characteristic",
            ),
        };
        Fault::new(format!("{} {cause}", brief(text)), repair)
    }
}
