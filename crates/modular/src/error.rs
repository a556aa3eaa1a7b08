use sigbasis_control::Stopped;
use sigbasis_field::KernelError;

/// A computation was refused, or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit or a cancellation stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The polynomials do not go together.
    #[error(transparent)]
    Polynomial(#[from] sigbasis_poly::Error),
    /// The kernel asked for cannot run.
    #[error(transparent)]
    Kernel(#[from] KernelError),
    /// A basis was to be truncated by degree, but the system is not homogeneous.
    #[error("a maximum degree needs a homogeneous system")]
    NotHomogeneous,
    /// F4 was asked for together with something that only signatures offer.
    #[error(
        "the f4 engine has no signatures, so it takes no strategy, rewrite order or module order and gives no signature basis"
    )]
    NeedsSignatures,
    /// The stepwise engine was asked for over a field that it does not take.
    #[error("the stepwise engine needs a prime field below 2^64; choose another engine")]
    StepwiseField,
}
