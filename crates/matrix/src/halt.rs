use sigbasis_control::Stopped;
use sigbasis_monomial::packed::Overflow;

/// Why work on packed polynomials ended early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    /// A limit or a cancellation.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The work has to start again on a wider layout.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// Polynomials are not of the context's ring, or rows are no polynomials.
    #[error(transparent)]
    Polynomial(#[from] sigbasis_poly::Error),
}
