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
    /// No linear form that was tried has a different value at each solution.
    #[error("the field is too small for a linear form to tell the solutions apart")]
    NotSeparable,
    /// The field equations were needed, but their degree is past [`MAX_SOLUTIONS`](crate::MAX_SOLUTIONS).
    #[error("the field equations need a field of at most {} elements", crate::MAX_SOLUTIONS)]
    FieldTooLarge,
    /// Real solutions were asked of equations that are not real.
    #[error("the square root of {radicand} is not real")]
    NotReal {
        /// The negative number.
        radicand: sigbasis_field::Rational,
    },
    /// An exact answer was asked of equations with square roots.
    #[error(
        "an exact answer has no room for square roots; write each as a variable s with s^2 = c"
    )]
    SquareRoots,
    /// The equations have too many square roots of which none is a product of the others.
    #[error("there are more than {limit} independent square roots, and each doubles the work")]
    TooManySquareRoots {
        /// How many there may be.
        limit: usize,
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
