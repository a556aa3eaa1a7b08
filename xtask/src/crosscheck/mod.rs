//! `cargo xtask crosscheck`: every command of sigbasis against its peers, on random systems.

mod bases;
mod case;
mod complex;
mod domain;
mod halt;
mod ideals;
mod process;
mod programs;
mod singular;
mod solutions;
mod source;
mod trial;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::ValueEnum;
use indicatif::ProgressBar;
use itertools::Itertools;
use rayon::prelude::*;

use self::case::{Case, Kind};
use self::halt::Halt;
use self::programs::Programs;
use self::singular::Singular;
use self::trial::{SYSTEM, Trial};
use crate::arguments::seconds;
use crate::peers::{Peer, Peers};
use crate::table::Table;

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
    #[arg(long, default_value = "0.3", value_parser = seconds, value_name = "SECONDS")]
    limit: Duration,
    /// Count it as a disagreement if sigbasis takes this long over one question
    #[arg(long, default_value = "10", value_parser = seconds, value_name = "SECONDS")]
    patience: Duration,
    /// The sigbasis program to check, in place of an optimised build of this checkout
    #[arg(long, value_name = "PATH")]
    sigbasis: Option<PathBuf>,
    #[command(flatten)]
    peers: Peers,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Verdict {
    Agrees,
    Unfinished,
    Disagrees,
}

struct Checked {
    kind: Kind,
    verdict: Verdict,
    time: Duration,
}

/// The cases that share one Singular process.
const BATCH: usize = 100;

pub(crate) fn run(args: &Args) -> Result<()> {
    let programs = Programs {
        singular: args.peers.singular()?,
        msolve: args.peers.msolve()?,
        sigbasis: Peer::sigbasis(args.sigbasis.as_deref())?,
        limit: args.limit,
        patience: args.patience,
    };
    let kinds = if args.kinds.is_empty() { Kind::value_variants() } else { &args.kinds };
    let seeds = (u64::from(args.seed)..).take(args.systems as usize);
    let cases = kinds.iter().copied().cycle().zip(seeds).collect_vec();
    let bar = ProgressBar::new(args.systems.into());
    let batches = cases.par_chunks(BATCH).map(|cases| check_batch(cases, &programs, &bar));
    let checked = batches.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect_vec();
    bar.finish_and_clear();

    println!("Against {} and {}:\n", programs.singular.version, programs.msolve.version);
    print!("{}", summary(kinds, &checked));
    let disagrees = checked.iter().any(|case| case.verdict == Verdict::Disagrees);
    ensure!(!disagrees, "sigbasis and its peers disagree");
    Ok(())
}

/// The count of each verdict, for each kind.
fn summary(kinds: &[Kind], checked: &[Checked]) -> Table {
    let mut table = Table::new(&["Kind"], ["Agree", "A peer gave up", "Disagree", "Seconds"]);
    for kind in kinds.iter().unique() {
        let cases = checked.iter().filter(|case| case.kind == *kind);
        let counts = [Verdict::Agrees, Verdict::Unfinished, Verdict::Disagrees]
            .map(|verdict| cases.clone().filter(|case| case.verdict == verdict).count());
        let time: Duration = cases.map(|case| case.time).sum();
        table.push(&[kind], counts.into_iter().chain([time.as_secs() as usize]));
    }
    table
}

fn check_batch(
    cases: &[(Kind, u64)],
    programs: &Programs,
    bar: &ProgressBar,
) -> Result<Vec<Checked>> {
    let folder = tempfile::tempdir()?;
    let mut singular = Singular::new(&programs.singular, programs.limit);
    let check = |&(kind, seed): &(Kind, u64)| {
        let start = Instant::now();
        let case = Case::new(kind, seed)?;
        let system = case.to_string();
        let result = Trial::run(case, &mut singular, programs, folder.path());
        bar.inc(1);
        let verdict = match result {
            Ok(()) => Verdict::Agrees,
            Err(Halt::PeerGaveUp) => Verdict::Unfinished,
            Err(Halt::Failed(error)) => {
                bar.suspend(|| {
                    println!("Seed {seed} fails. Repeat it with `--kinds {kind} --seed {seed} --systems 1`.");
                    println!("$ cat {SYSTEM}\n{system}{error:#}\n");
                });
                Verdict::Disagrees
            }
        };
        Ok(Checked { kind, verdict, time: start.elapsed() })
    };
    cases.iter().map(check).collect()
}
