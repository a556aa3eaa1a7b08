//! What is timed against what.

use std::time::Duration;

use anyhow::{Result, ensure};
use itertools::chain;
use serde::{Deserialize, Serialize};
use sigbasis::{Kernel, NamedStrategy};

use super::Args;
use super::answer::Answer;
use super::program::{Invocation, Program, Sigbasis};
use crate::peers::Peers;

/// An engine that does not suit a system may run for hours.
const ENGINE_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize, strum::Display,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(super) enum Contest {
    /// The reduced grevlex basis, against msolve
    Basis,
    /// Two threads against one
    Threads,
    /// The stepwise engine against Singular's sba
    Stepwise,
    /// The lex basis and `solve`, against msolve's solving
    Solve,
}

impl Contest {
    pub(super) fn default_set(self) -> &'static str {
        match self {
            Self::Basis => "speed",
            Self::Threads => "threads",
            Self::Stepwise => "stepwise",
            Self::Solve => "solve",
        }
    }

    /// What the programs do, and how their answers are compared.
    pub(super) fn method(self) -> &'static str {
        match self {
            Self::Basis => {
                "Each program writes the reduced grevlex basis to a file, on one thread, and the \
                 files are compared. msolve runs with `-g 2`, and with `-l 44` over primes past 16 \
                 bits, where that is faster than its default `-l 2`."
            }
            Self::Threads => {
                "Each run writes the reduced grevlex basis to a file, and the files are compared."
            }
            Self::Stepwise => {
                "On one thread, sigbasis writes the reduced basis to a file. Singular runs \
                 `sba(I,0,1)` and writes only the leading monomials, which are compared."
            }
            Self::Solve => {
                "On one thread, msolve writes its parametrisation of the solutions, and sigbasis \
                 the lex basis or the solutions. Over a prime field, the number of solutions that \
                 `solve` counts is compared with msolve's. The lex basis is not compared."
            }
        }
    }

    /// The other project's program, if there is one.
    pub(super) fn rival(self, peers: &Peers) -> Result<Option<Program>> {
        let (name, peer, invocation, answer) = match self {
            Self::Threads => return Ok(None),
            Self::Basis => ("msolve", peers.msolve()?, Invocation::Msolve("2"), Answer::Basis),
            Self::Solve => {
                ("msolve", peers.msolve()?, Invocation::Msolve("0"), Answer::MsolveCount)
            }
            Self::Stepwise => ("Singular", peers.singular()?, Invocation::Sba, Answer::Leads),
        };
        Ok(Some(Program { name: name.to_owned(), peer, invocation, answer }))
    }
}

/// The baseline, then the main contender, then the others.
pub(super) fn line_up(
    args: &Args,
    rival: Option<Program>,
    sigbasis: &Sigbasis,
) -> Result<Vec<Program>> {
    let has_extras = args.kernels || args.engines;
    ensure!(
        args.contest == Contest::Basis || !has_extras,
        "--kernels and --engines go with --contest basis"
    );
    let main = Kernel::detect()?;
    let entry = |name: &str, words: &str, kernel, timeout, answer| Program {
        name: name.to_owned(),
        peer: sigbasis.0.clone(),
        invocation: Invocation::Sigbasis { words: words.to_owned(), kernel, timeout },
        answer,
    };
    let gb = |options: &str| format!("gb --format msolve --threads 1 {options}");
    let plain = |name, words: &str, answer| entry(name, words, main, args.timeout, answer);

    let mut programs = match args.contest {
        Contest::Basis => vec![plain("sigbasis", &gb(""), Answer::Basis)],
        Contest::Threads => vec![
            plain("one thread", &gb(""), Answer::Basis),
            plain("two threads", "gb --format msolve --threads 2", Answer::Basis),
        ],
        Contest::Stepwise => vec![plain("stepwise", &gb("--engine stepwise"), Answer::Leads)],
        Contest::Solve => vec![
            plain("solve", "solve --format json --threads 1", Answer::JsonCount),
            plain("lex", &gb("--order lex"), Answer::Unread),
        ],
    };
    for kernel in Kernel::available().filter(|&kernel| args.kernels && kernel != main) {
        programs.push(entry(
            &format!("{kernel} kernel"),
            &gb(""),
            kernel,
            args.timeout,
            Answer::Basis,
        ));
    }
    let strategies = NamedStrategy::ALL.iter().map(|strategy| {
        (format!("signature, {strategy}"), format!("--engine signature --strategy {strategy}"))
    });
    let engines = chain([("f4".to_owned(), "--engine f4".to_owned())], strategies);
    for (name, options) in engines.filter(|_| args.engines) {
        let timeout = args.timeout.or(Some(ENGINE_TIMEOUT));
        programs.push(entry(&name, &gb(&options), main, timeout, Answer::Basis));
    }
    Ok(chain(rival, programs).collect())
}
