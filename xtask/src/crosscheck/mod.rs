//! `cargo xtask crosscheck`: every command of sigbasis against its peers, on random systems.

mod bases;
mod case;
mod complex;
mod domain;
mod ideals;
mod process;
mod singular;
mod solutions;
mod source;
mod trial;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use indicatif::ProgressBar;
use itertools::Itertools;
use rayon::prelude::*;

use self::case::{Case, Kind};
use self::singular::Singular;
use self::trial::{SYSTEM, Trial};
use crate::arguments::seconds;
use crate::peers::{Peer, Peers};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many systems to check
    #[arg(long, default_value_t = 1000)]
    systems: u32,
    /// The seed of the first system; the others count up from it
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// The kinds of case, which take turns; all of them by default
    #[arg(long, value_delimiter = ',')]
    kinds: Vec<Kind>,
    /// Skip the rest of a system's checks once a peer takes this long over one question
    #[arg(long, default_value = "1", value_parser = seconds, value_name = "SECONDS")]
    limit: Duration,
    /// The sigbasis program to check, in place of an optimised build of this checkout
    #[arg(long, value_name = "PATH")]
    sigbasis: Option<PathBuf>,
    #[command(flatten)]
    peers: Peers,
}

struct Programs {
    sigbasis: Peer,
    singular: Peer,
    msolve: Peer,
    /// How long a peer may take over one question.
    limit: Duration,
}

/// Why the checks of a case ended early.
enum Halt {
    /// A peer ran out of time, or cannot answer such a question.
    PeerGaveUp,
    Failed(anyhow::Error),
}

impl From<anyhow::Error> for Halt {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(error)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Verdict {
    Agrees,
    Unfinished,
    Disagrees,
}

/// The cases that share one Singular process.
const BATCH: usize = 50;

pub(crate) fn run(args: &Args) -> Result<()> {
    let programs = Programs {
        singular: args.peers.singular()?,
        msolve: args.peers.msolve()?,
        sigbasis: Peer::sigbasis(args.sigbasis.as_deref())?,
        limit: args.limit,
    };
    let kinds = if args.kinds.is_empty() { Kind::value_variants() } else { &args.kinds };
    let seeds = (u64::from(args.seed)..).take(args.systems as usize);
    let cases = kinds.iter().copied().cycle().zip(seeds).collect_vec();
    let bar = ProgressBar::new(args.systems.into());
    let batches = cases.par_chunks(BATCH).map(|cases| check_batch(cases, &programs, &bar));
    let verdicts = batches.collect::<Result<Vec<_>>>()?.concat();
    bar.finish_and_clear();

    let count = |verdict| verdicts.iter().filter(|&&each| each == verdict).count();
    println!(
        "Against {} and {}: {} systems agree, {} agree until a peer gave up, and {} disagree.",
        programs.singular.version,
        programs.msolve.version,
        count(Verdict::Agrees),
        count(Verdict::Unfinished),
        count(Verdict::Disagrees),
    );
    ensure!(count(Verdict::Disagrees) == 0, "sigbasis and its peers disagree");
    Ok(())
}

fn check_batch(
    cases: &[(Kind, u64)],
    programs: &Programs,
    bar: &ProgressBar,
) -> Result<Vec<Verdict>> {
    let folder = tempfile::tempdir()?;
    let mut singular = Singular::new(&programs.singular, programs.limit);
    let check = |&(kind, seed): &(Kind, u64)| {
        let case = Case::new(kind, seed)?;
        let system = case.to_string();
        let result = Trial::run(case, &mut singular, programs, folder.path());
        bar.inc(1);
        Ok(match result {
            Ok(()) => Verdict::Agrees,
            Err(Halt::PeerGaveUp) => Verdict::Unfinished,
            Err(Halt::Failed(error)) => {
                bar.suspend(|| {
                    println!("Seed {seed} fails. Repeat it with `--kinds {kind} --seed {seed} --systems 1`.");
                    println!("$ cat {SYSTEM}\n{system}{error:#}\n");
                });
                Verdict::Disagrees
            }
        })
    };
    cases.iter().map(check).collect()
}
