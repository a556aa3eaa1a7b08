//! `cargo xtask bench`: whole processes timed side by side, with their answers compared.

mod answer;
mod chart;
mod contest;
mod inputs;
mod measure;
mod program;
mod report;
mod results;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use itertools::Itertools;

use self::contest::Contest;
use self::program::Sigbasis;
use crate::arguments::seconds;
use crate::files::{create_folder, in_checkout};
use crate::peers::Peers;

const KEPT: &str = "benchmarks/performance";
const SCRATCH: &str = "target/bench";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Sets (speed, speed-p31, large, rational), catalogue systems such as katsura-9, or files in
    /// msolve's format [default: speed, or the contest's own set]
    #[arg(value_name = "SET|SYSTEM|FILE")]
    targets: Vec<String>,
    /// Names the group that the systems and files form, and keeps its results as a set's are kept
    #[arg(long, value_name = "NAME", value_parser = label)]
    label: Option<String>,
    /// What is timed against what
    #[arg(long, default_value = "basis")]
    contest: Contest,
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
    /// The folder for the results [default: benchmarks/performance, or target/bench for systems
    /// and files without a label]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Times this program instead of a fresh release build
    #[arg(long, value_name = "PATH")]
    sigbasis: Option<PathBuf>,
    #[command(flatten)]
    peers: Peers,
}

fn label(text: &str) -> Result<String> {
    let is_plain = text.chars().all(|it| it.is_alphanumeric() || "-_".contains(it));
    ensure!(is_plain && !text.is_empty(), "a label names files, so use letters, digits, - and _");
    ensure!(text != "overall" && !inputs::is_set(text), "that name is taken");
    Ok(text.to_owned())
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let default = [args.contest.default_set().to_owned()];
    let targets = if args.targets.is_empty() { &default[..] } else { &args.targets };
    let groups = inputs::groups(targets, args.label.as_deref())?;
    let rival = args.contest.rival(&args.peers)?;
    let sigbasis = Sigbasis::locate(args.sigbasis.as_deref())?;
    let programs = contest::line_up(args, rival, &sigbasis)?;

    let mut faults = Vec::new();
    for group in groups {
        let default = in_checkout(if group.is_kept { KEPT } else { SCRATCH });
        let folder = args.out.clone().unwrap_or(default);
        create_folder(&folder)?;
        let results = measure::group(&group, args.contest, &programs, &sigbasis)?;
        println!("\n{}", report::tables(&results));
        println!("Report: {}", report::write(&folder, &results)?.display());
        faults.extend(results.faults());
    }
    ensure!(faults.is_empty(), "{}", faults.iter().format("\n"));
    Ok(())
}
