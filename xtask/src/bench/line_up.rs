//! The programs of a contest.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use sigbasis::{Kernel, NamedStrategy};

use super::answer::Answer;
use super::contest::Contest;
use super::program::{Invocation, Program, Sigbasis};
use super::results::Role;
use crate::arguments::seconds;
use crate::peers::{Peer, Peers};

/// An engine that does not suit a system may run for hours.
const ENGINE_TIMEOUT: Duration = Duration::from_secs(60);

const GB: &str = "gb --format msolve --threads 1";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Optional {
    Msolve,
    Grobx,
    Probabilistic,
}

#[derive(clap::Args)]
pub(super) struct LineUp {
    /// What is timed against what
    #[arg(long, default_value = "basis")]
    pub(super) contest: Contest,
    /// Leaves out a peer, or the runs with --probabilistic
    #[arg(long, value_delimiter = ',', value_name = "PROGRAM")]
    without: Vec<Optional>,
    /// Also times this other build of sigbasis, such as a release
    #[arg(long, value_name = "PATH")]
    other_build: Option<PathBuf>,
    /// Also times each other kernel that the processor runs; SIGBASIS_KERNEL picks the main one
    #[arg(long)]
    kernels: bool,
    /// Also times f4, and the signature engine under each strategy
    #[arg(long)]
    engines: bool,
    /// Marks a run of sigbasis that takes longer, or more than 8 GiB [default: 60 for the runs of
    /// --engines, else none]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    peers: Peers,
}

impl LineUp {
    /// The other projects' programs. grobx comes first, as it mostly sets the time to beat.
    pub(super) fn peers(&self) -> Result<Vec<Program>> {
        let has_extras = self.kernels || self.engines;
        ensure!(
            self.contest == Contest::Basis || !has_extras,
            "--kernels and --engines go with --contest basis"
        );
        let mut programs = Vec::new();
        let mut add = |name: &str, peer, invocation, answer| {
            let name = name.to_owned();
            programs.push(Program { name, role: Role::Baseline, peer, invocation, answer });
        };
        if self.contest == Contest::Basis && self.has(Optional::Grobx) {
            match self.peers.grobx() {
                Ok(grobx) => add("grobx", grobx, Invocation::Grobx, Answer::TerseBasis),
                Err(missing) => eprintln!("warning: {missing}"),
            }
        }
        if self.contest == Contest::Stepwise {
            add("Singular", self.peers.singular()?, Invocation::Sba, Answer::Leads);
        }
        let msolve = match self.contest {
            Contest::Basis => Some(("-g 2", Answer::Basis)),
            Contest::Solve => Some(("-p 128", Answer::MsolveSolutions)),
            Contest::Lex => Some(("-g 0", Answer::MsolveLex)),
            Contest::Threads | Contest::Signature | Contest::Stepwise => None,
        };
        if let Some((words, answer)) = msolve.filter(|_| self.has(Optional::Msolve)) {
            add("msolve", self.peers.msolve()?, Invocation::Msolve(words), answer);
        }
        Ok(programs)
    }

    /// The runs of sigbasis.
    pub(super) fn ours(&self, sigbasis: &Sigbasis) -> Result<Vec<Program>> {
        let main_kernel = Kernel::detect()?;
        let (name, words, answer) = self.main_run();
        let program = |name: &str, role, words: &str, kernel, timeout| Program {
            name: name.to_owned(),
            role,
            peer: sigbasis.0.clone(),
            invocation: Invocation::Sigbasis { words: words.to_owned(), kernel, timeout },
            answer,
        };
        let plain =
            |name: &str, role, words: &str| program(name, role, words, main_kernel, self.timeout);

        let mut programs = match self.contest {
            Contest::Threads => vec![plain("one thread", Role::Baseline, GB)],
            Contest::Signature => {
                vec![plain("stepwise", Role::Baseline, &format!("{GB} --engine stepwise"))]
            }
            _ => Vec::new(),
        };
        programs.push(plain(name, Role::Default, &words));
        if self.contest == Contest::Basis && self.has(Optional::Probabilistic) {
            let words = format!("{GB} --probabilistic");
            programs.push(plain("probabilistic", Role::Probabilistic, &words));
        }
        if let Some(path) = &self.other_build {
            let peer = Peer::sigbasis(Some(path))?;
            programs.push(Program { peer, ..plain("other build", Role::OtherBuild, &words) });
        }
        for kernel in Kernel::available().filter(|&kernel| self.kernels && kernel != main_kernel) {
            let name = format!("{kernel} kernel");
            programs.push(program(&name, Role::Extra, GB, kernel, self.timeout));
        }
        for (name, options) in engines().filter(|_| self.engines) {
            let words = format!("{GB} {options}");
            let timeout = self.timeout.or(Some(ENGINE_TIMEOUT));
            programs.push(program(&name, Role::Extra, &words, main_kernel, timeout));
        }
        Ok(programs)
    }

    /// The name, the arguments and the kind of answer of what the contest is about.
    fn main_run(&self) -> (&'static str, String, Answer) {
        match self.contest {
            Contest::Basis => ("sigbasis", GB.to_owned(), Answer::Basis),
            Contest::Threads => {
                ("two threads", "gb --format msolve --threads 2".to_owned(), Answer::Basis)
            }
            Contest::Signature => ("signature", format!("{GB} --engine signature"), Answer::Basis),
            Contest::Stepwise => ("stepwise", format!("{GB} --engine stepwise"), Answer::Leads),
            Contest::Solve => {
                let words = "solve --format json --threads 1 --digits 38";
                ("solve", words.to_owned(), Answer::JsonSolutions)
            }
            Contest::Lex => ("lex", format!("{GB} --order lex"), Answer::Basis),
        }
    }

    fn has(&self, optional: Optional) -> bool {
        !self.without.contains(&optional)
    }
}

/// The name and the arguments of each run of `--engines`.
fn engines() -> impl Iterator<Item = (String, String)> {
    let strategies = NamedStrategy::ALL.iter().map(|strategy| {
        (format!("signature, {strategy}"), format!("--engine signature --strategy {strategy}"))
    });
    std::iter::once(("f4".to_owned(), "--engine f4".to_owned())).chain(strategies)
}
