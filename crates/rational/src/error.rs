use sigbasis_control::Stopped;
use sigbasis_modular::{Engine, Options};

/// A computation over the rationals was refused, or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit or a cancellation stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The polynomials do not go together.
    #[error(transparent)]
    Polynomial(#[from] sigbasis_poly::Error),
    /// The computation modulo a prime was refused. Its stops and its errors about polynomials come
    /// as the two variants above.
    #[error(transparent)]
    Modular(sigbasis_modular::Error),
    /// The stepwise engine was asked for.
    #[error(
        "the stepwise engine counts operations in a prime field, so it does not run in characteristic 0; choose a prime or another engine"
    )]
    Stepwise,
    /// An outside executor failed to compute its share of the primes.
    #[error("the executor failed: {0}")]
    Executor(String),
}

impl From<sigbasis_modular::Error> for Error {
    fn from(error: sigbasis_modular::Error) -> Self {
        match error {
            sigbasis_modular::Error::Stopped(stopped) => stopped.into(),
            sigbasis_modular::Error::Polynomial(error) => error.into(),
            refusal => Self::Modular(refusal),
        }
    }
}

pub(crate) fn refuse_stepwise(options: &Options) -> Result<(), Error> {
    if options.engine() == Engine::Stepwise { Err(Error::Stepwise) } else { Ok(()) }
}
