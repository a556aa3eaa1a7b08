use dashu_int::UBig;
use sigbasis_control::Stopped;
use sigbasis_monomial::DegreeOverflow;

/// A question about an ideal was refused, or its computation stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit or a cancellation stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The polynomials do not go together.
    #[error(transparent)]
    Polynomial(#[from] sigbasis_poly::Error),
    /// The system to be solved has infinitely many solutions over the algebraic closure.
    #[error("there are infinitely many solutions: they form a set of dimension {dimension}")]
    InfinitelyMany {
        /// The dimension of the set of solutions.
        dimension: usize,
    },
    /// The system to be solved has more than [`MAX_SOLUTIONS`](crate::MAX_SOLUTIONS).
    #[error(
        "there are {count} solutions with multiplicity, past the limit of {}",
        crate::MAX_SOLUTIONS
    )]
    TooManySolutions {
        /// Their number over the algebraic closure, with multiplicity.
        count: UBig,
    },
    /// An engine refused the options.
    #[error(transparent)]
    Modular(sigbasis_modular::Error),
    /// The options do not work over the rationals.
    #[error(transparent)]
    Rational(sigbasis_rational::Error),
}

impl From<sigbasis_modular::Error> for Error {
    fn from(error: sigbasis_modular::Error) -> Self {
        match error {
            sigbasis_modular::Error::Stopped(stopped) => stopped.into(),
            sigbasis_modular::Error::Polynomial(error) => error.into(),
            other => Self::Modular(other),
        }
    }
}

impl From<sigbasis_rational::Error> for Error {
    fn from(error: sigbasis_rational::Error) -> Self {
        match error {
            sigbasis_rational::Error::Stopped(stopped) => stopped.into(),
            sigbasis_rational::Error::Polynomial(error) => error.into(),
            sigbasis_rational::Error::Modular(error) => error.into(),
            other => Self::Rational(other),
        }
    }
}

impl From<DegreeOverflow> for Error {
    fn from(overflow: DegreeOverflow) -> Self {
        Self::Polynomial(overflow.into())
    }
}
