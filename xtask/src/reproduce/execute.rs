//! Making the runs, side by side.

use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::Result;
use cpu_time::ThreadTime;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use sigbasis::Control;
use sigbasis_compare::{Measure, Run};

use super::paper;
use super::runs::{Found, Job, Record};

/// Hands each record to `keep` as soon as its run ends.
pub(super) fn execute(
    mut jobs: Vec<Job>,
    timeout: Option<Duration>,
    threads: Option<NonZeroUsize>,
    keep: impl FnMut(Job, Record) -> Result<()> + Send,
) -> Result<()> {
    // With the longest first, no core is left alone with a long run at the end.
    jobs.sort_by_cached_key(|job| std::cmp::Reverse(expected_work(job)));
    let style = ProgressStyle::with_template("{elapsed_precise} {bar:40} {percent}%  {msg}")?;
    let bar = ProgressBar::new(jobs.iter().map(expected_work).sum()).with_style(style);
    bar.enable_steady_tick(Duration::from_millis(250));

    let shared = Mutex::new((keep, 0));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, NonZeroUsize::get));
    let outcome = pool.build()?.install(|| {
        jobs.iter().par_bridge().try_for_each(|job| {
            let record = measure(job, timeout)?;
            let (keep, done) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            *done += 1;
            bar.set_message(format!("{done} of {} runs", jobs.len()));
            bar.inc(expected_work(job));
            keep(*job, record)
        })
    });
    bar.finish_and_clear();
    outcome
}

fn expected_work(Job { case, setting }: &Job) -> u64 {
    let measure = Measure::MultiplicationsRgbAll;
    paper::printed(case, setting.strategy, setting.rewrite, measure).map_or(1.0, f64::exp2) as u64
}

fn measure(job: &Job, timeout: Option<Duration>) -> Result<Record> {
    let system = job.case.generate()?;
    // Runs go side by side, so the wall clock would count their waiting for a core.
    let start = ThreadTime::try_now()?;
    let run = Run::measure(&system, job.setting, timeout, &Control::new())?;
    let seconds = start.try_elapsed()?.as_secs_f64();
    let found = run.outcome().ok().map(|finished| Found {
        counts: finished.counts(),
        sha256: sigbasis::digest(finished.basis()),
    });
    Ok(Record { seconds, processor: crate::machine::processor(), found })
}
