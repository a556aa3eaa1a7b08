//! What the parser tells of an expression. A text is parsed twice: to size it, then to expand it.

use sigbasis_control::Stopped;
use sigbasis_monomial::Variable;

use crate::error::Fault;
use crate::limits::{MAX_DEGREE, MAX_EXPANDED_TERMS, MAX_POWER_DIGITS};
use crate::location::brief;

use super::number::Number;

/// How a factor enters its term.
#[derive(Clone, Copy)]
pub(super) struct Role {
    pub(super) exponent: u32,
    pub(super) divides: bool,
}

/// Takes the factors of each term, the terms of each polynomial, and the polynomials, in order.
pub(super) trait Sink {
    fn variable(&mut self, variable: Variable, exponent: u32);
    fn number(&mut self, number: Number<'_>, role: Role) -> Result<(), Problem>;
    /// Starts a sum in parentheses.
    fn open(&mut self);
    /// Ends that sum, which becomes a factor of the term around it.
    fn close(&mut self, role: Role) -> Result<(), Problem>;
    fn end_term(&mut self, is_negative: bool) -> Result<(), Problem>;
    fn end_polynomial(&mut self);
}

/// Why a well-formed factor or term has no value.
pub(super) enum Problem {
    Degree,
    Expansion,
    PowerDigits,
    DivisionByVariable,
    ZeroDivisor { characteristic: u64 },
    ZeroDenominator { characteristic: u64 },
    Stopped(Box<Stopped>),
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
                "is a divisor, but only division by a number is allowed".to_owned(),
                "multiply through by the denominator",
            ),
            Self::ZeroDivisor { characteristic: 0 } => {
                ("is zero".to_owned(), "nothing can be divided by it")
            }
            Self::ZeroDivisor { characteristic } => (
                format!("is zero modulo {characteristic}"),
                "clear the denominator, or choose another characteristic",
            ),
            Self::ZeroDenominator { characteristic } => (
                format!("has a denominator that is zero modulo {characteristic}"),
                "clear the denominator, or choose another characteristic",
            ),
        };
        Fault::new(format!("{} {cause}", brief(text)), repair)
    }
}
