//! `cargo xtask reproduce`: the paper's experiment, judged against its printed figures.

mod chart;
mod claims;
mod execute;
mod paper;
mod report;
mod runs;
mod summary;
mod tables;
#[cfg(test)]
mod tests;
mod verdict;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use sigbasis_compare::{ModuleOrder, NamedStrategy, RewriteOrder};

use self::runs::{Job, Runs};
use crate::arguments::{choice, seconds};
use crate::files::{create_folder, in_checkout};
use crate::known::Variant;

const KEPT: &str = "benchmarks/experiment";
const SCRATCH: &str = "target/reproduce";

/// Outside the paper's module order some runs do not end in any useful time.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder for the results [default: target/reproduce, and a complete experiment is also
    /// kept in benchmarks/experiment]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Only these systems
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(paper::systems()))]
    system: Vec<String>,
    /// Only this variant
    #[arg(long, value_delimiter = ',')]
    variant: Vec<Variant>,
    /// Only these strategies
    #[arg(long, value_delimiter = ',', value_parser = choice(NamedStrategy::ALL))]
    strategy: Vec<NamedStrategy>,
    /// Only this rewrite order
    #[arg(long, value_delimiter = ',', value_parser = choice(RewriteOrder::ALL))]
    rewrite: Vec<RewriteOrder>,
    /// The paper's figures are for pot; under schreyer only its claims are judged
    #[arg(long, default_value = "pot", value_parser = choice(ModuleOrder::ALL))]
    module_order: ModuleOrder,
    /// Marks a run that takes longer, and goes on [default: none under pot, else 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// How many runs go side by side [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Keeps the runs that the folder already holds, and makes only the others
    #[arg(long)]
    resume: bool,
}

impl Args {
    fn selects(&self, Job { case, setting }: &Job) -> bool {
        fn allows<T: PartialEq>(chosen: &[T], value: &T) -> bool {
            chosen.is_empty() || chosen.contains(value)
        }
        allows(&self.system, &case.system)
            && allows(&self.variant, &case.variant)
            && allows(&self.strategy, &setting.strategy)
            && allows(&self.rewrite, &setting.rewrite)
    }

    /// `--out`, unless it names the kept folder, where no partial result may go.
    fn own_folder(&self) -> Option<PathBuf> {
        let kept = in_checkout(KEPT).canonicalize().ok();
        self.out.clone().filter(|out| kept.is_none() || out.canonicalize().ok() != kept)
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let order = args.module_order;
    let start = Instant::now();
    let folder = args.own_folder().unwrap_or_else(|| in_checkout(SCRATCH));
    create_folder(&folder)?;

    let mut runs = if args.resume { Runs::read(&folder, order)? } else { Runs::new(order) };
    runs.drop_stopped();
    let jobs = Job::all(order).filter(|job| args.selects(job) && runs.get(job).is_none());
    let timeout = args.timeout.or((order != ModuleOrder::Pot).then_some(DEFAULT_TIMEOUT));
    execute::execute(jobs.collect(), timeout, args.threads, |job, record| {
        runs.insert(job, record);
        report::write(&folder, &runs).map(drop)
    })?;

    let is_complete =
        Job::all(order).all(|job| args.selects(&job)) && summary::is_conclusive(&runs);
    let keeps = is_complete && args.own_folder().is_none();
    let report = report::write(&if keeps { in_checkout(KEPT) } else { folder }, &runs)?;
    print!("{}", summary::summary(&runs, start.elapsed()));
    println!("Report: {}", report.display());

    let failures = summary::failures(&runs);
    ensure!(failures.is_empty(), "the experiment is not reproduced:\n{}", failures.join("\n"));
    Ok(())
}
