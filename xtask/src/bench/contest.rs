//! What is timed against what.

use serde::{Deserialize, Serialize};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize, strum::Display,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(super) enum Contest {
    /// The reduced grevlex basis, against msolve and grobx
    Basis,
    /// Two threads against one
    Threads,
    /// The signature engine against the stepwise one
    Signature,
    /// The stepwise engine against Singular's sba
    Stepwise,
    /// `solve`, against msolve's solving
    Solve,
    /// The lex basis over a prime field, against msolve's parametrisation
    Lex,
}

impl Contest {
    /// Each but the first has a set of its own name.
    pub(super) fn default_set(self) -> String {
        if self == Self::Basis { "speed".to_owned() } else { self.to_string() }
    }

    /// Whether the answers are reduced grevlex bases, whose digests may be known.
    pub(super) fn computes_the_basis(self) -> bool {
        matches!(self, Self::Basis | Self::Threads | Self::Signature)
    }

    /// What the programs do, and how their answers are compared.
    pub(super) fn method(self) -> &'static str {
        match self {
            Self::Basis => {
                "Each program writes the reduced grevlex basis to a file, on one thread. Each file \
                 is compared with the known digest, or else with the others. msolve runs with \
                 `-g 2`, and with `-l 44` over primes past 16 bits, where that is faster than its \
                 default `-l 2`. grobx's time leaves out the start of Python, and its memory \
                 includes Python's."
            }
            Self::Threads | Self::Signature => {
                "Each run writes the reduced grevlex basis to a file, which is compared with the \
                 known digest, or else with the others."
            }
            Self::Stepwise => {
                "On one thread, sigbasis writes the reduced basis to a file. Singular runs \
                 `sba(I,0,1)` and writes only the leading monomials, which are compared."
            }
            Self::Solve => {
                "On one thread, over Q, each program writes the real solutions: msolve to 128 \
                 bits, and sigbasis to 38 decimal places. They are compared to eight digits. Over \
                 a prime field msolve writes a parametrisation and sigbasis the solutions in the \
                 field, and the numbers of all solutions are compared."
            }
            Self::Lex => {
                "On one thread, sigbasis writes the lex basis, and msolve its parametrisation of \
                 the solutions. That is rewritten as a lex basis and compared. Where it is not \
                 one, no time is given."
            }
        }
    }
}
