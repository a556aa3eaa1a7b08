use std::fmt;

/// How far a computation has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// Nothing has been reported yet.
    Starting,
    /// An engine is reducing pairs.
    Pairs {
        /// The degree in hand.
        degree: u64,
        /// The elements found so far.
        elements: usize,
        /// The pairs still queued.
        pairs: usize,
    },
    /// A basis over the rationals is being lifted.
    Lifting {
        /// The primes used so far.
        primes: usize,
    },
    /// Another stage of the work, named by a phrase such as "interreducing".
    Stage(&'static str),
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Starting => f.write_str("starting"),
            Self::Pairs { degree, elements, pairs } => {
                write!(
                    f,
                    "in degree {degree}, with {elements} elements found and {pairs} pairs queued"
                )
            }
            Self::Lifting { primes } => write!(f, "lifting from {primes} primes"),
            Self::Stage(stage) => f.write_str(stage),
        }
    }
}
