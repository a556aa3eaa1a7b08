//! `cargo xtask bench`: whole processes timed side by side, with their answers compared.

mod answer;
mod chart;
mod contest;
mod inputs;
mod line_up;
mod measure;
mod msolve;
mod program;
mod ratios;
mod report;
mod results;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itertools::Itertools;

use self::inputs::Folder;
use self::line_up::LineUp;
use self::measure::Effort;
use self::program::Sigbasis;
use crate::files::{create_folder, in_checkout};

const KEPT: &str = "benchmarks/performance";
const SCRATCH: &str = "target/bench";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Sets (speed, speed-p31, large, rational, and those of --systems), systems such as
    /// katsura-9, or files in msolve's format [default: speed, or the set named as the contest]
    #[arg(value_name = "SET|SYSTEM|FILE")]
    targets: Vec<String>,
    /// Names the group that the systems and files form, and keeps its results as a set's are kept
    #[arg(long, value_name = "NAME", value_parser = label)]
    label: Option<String>,
    /// A folder of files SYSTEM.ms, whose expected.tsv has the columns system, sets and sha256
    #[arg(long, env = "SIGBASIS_SYSTEMS", value_name = "DIR")]
    systems: Option<PathBuf>,
    /// The folder for the results [default: benchmarks/performance, or target/bench for systems
    /// and files without a label]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Times this program instead of a fresh release build
    #[arg(long, value_name = "PATH")]
    sigbasis: Option<PathBuf>,
    #[command(flatten)]
    line_up: LineUp,
    #[command(flatten)]
    effort: Effort,
}

fn label(text: &str) -> Result<String> {
    let is_plain = text.chars().all(|it| it.is_alphanumeric() || "-_".contains(it));
    ensure!(is_plain && !text.is_empty(), "a label names files, so use letters, digits, - and _");
    ensure!(text != "overall" && !inputs::is_catalogue_set(text), "that name is taken");
    Ok(text.to_owned())
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let contest = args.line_up.contest;
    let default = [contest.default_set()];
    let targets = if args.targets.is_empty() { &default[..] } else { &args.targets };
    let systems = args.systems.as_deref().map(Folder::read).transpose()?.unwrap_or_default();
    let groups = systems.groups(targets, args.label.as_deref())?;
    let mut programs = args.line_up.peers()?;
    let sigbasis = Sigbasis::locate(args.sigbasis.as_deref())?;
    programs.extend(args.line_up.ours(&sigbasis)?);

    let mut faults = Vec::new();
    for group in groups {
        let default = in_checkout(if group.is_kept { KEPT } else { SCRATCH });
        let folder = args.out.clone().unwrap_or(default);
        create_folder(&folder)?;
        let results = measure::group(&group, contest, &programs, &sigbasis, &args.effort)?;
        println!("\n{}", report::tables(&results));
        println!("Report: {}", report::write(&folder, &results)?.display());
        faults.extend(results.faults());
    }
    ensure!(faults.is_empty(), "{}", faults.iter().format("\n"));
    Ok(())
}
