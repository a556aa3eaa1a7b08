//! Timing processes.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use wait4::Wait4;

use super::contest::Contest;
use super::inputs::{Group, Input};
use super::program::{OUTPUT, Program, Sigbasis};
use super::results::{Results, Row, Status};

/// A run is repeated up to this many times, for as long as the runs have taken less than the budget.
pub(super) const MOST_RUNS: u32 = 5;
pub(super) const BUDGET_SECONDS: f64 = 10.0;

/// Times every program on every system. The first program is the baseline.
pub(super) fn group(
    group: &Group,
    contest: Contest,
    programs: &[Program],
    sigbasis: &Sigbasis,
) -> Result<Results> {
    let mut rows = Vec::new();
    for input in &group.inputs {
        let folder = tempfile::tempdir()?;
        sigbasis.prepare(input, folder.path())?;
        let mut expected = None;
        let timings = in_turns(programs, input, folder.path())?;
        for (place, (program, timing)) in programs.iter().zip(timings).enumerate() {
            let status = match timing.end {
                End::Stopped => Status::Stopped,
                End::Failed => Status::Failed,
                End::Answered(answer) if place == 0 => {
                    expected = answer;
                    Status::Baseline
                }
                End::Answered(answer) => Status::comparing(expected.as_deref(), answer.as_deref()),
            };
            eprintln!("{}, {}: {:.3} s, {status}", input.name, program.name, timing.seconds);
            rows.push(Row {
                set: group.name.clone(),
                contest,
                system: input.name.clone(),
                program: program.name.clone(),
                seconds: (timing.seconds * 1e4).round() / 1e4,
                peak_bytes: timing.peak_bytes,
                runs: timing.runs,
                status,
                version: program.version(),
                processor: crate::machine::processor(),
            });
        }
    }
    Results::new(rows).context("there was nothing to time")
}

/// One or more runs of a program: the shortest time and the highest peak of memory.
struct Timing {
    seconds: f64,
    total_seconds: f64,
    peak_bytes: u64,
    runs: u32,
    end: End,
}

#[derive(PartialEq)]
enum End {
    Answered(Option<String>),
    Stopped,
    Failed,
}

impl Timing {
    fn deserves_another_run(&self) -> bool {
        self.total_seconds < BUDGET_SECONDS && matches!(self.end, End::Answered(_))
    }

    fn add(&mut self, next: Self) -> Result<()> {
        self.total_seconds += next.seconds;
        match next.end {
            End::Stopped => return Ok(()),
            End::Answered(_) if next.end != self.end => bail!("two runs gave different answers"),
            end => self.end = end,
        }
        self.seconds = self.seconds.min(next.seconds);
        self.peak_bytes = self.peak_bytes.max(next.peak_bytes);
        self.runs += 1;
        Ok(())
    }
}

/// The programs take turns, so that a slow spell of the machine does not fall on one of them alone.
fn in_turns(programs: &[Program], input: &Input, folder: &Path) -> Result<Vec<Timing>> {
    let mut timings: Vec<Timing> = Vec::new();
    for _ in 0..MOST_RUNS {
        for (place, program) in programs.iter().enumerate() {
            let run = || once(program, input, folder);
            match timings.get_mut(place) {
                None => run().map(|first| timings.push(first)),
                Some(best) if best.deserves_another_run() => run().and_then(|next| best.add(next)),
                Some(_) => Ok(()),
            }
            .with_context(|| format!("cannot time {} on {}", program.name, input.name))?;
        }
    }
    Ok(timings)
}

fn once(program: &Program, input: &Input, folder: &Path) -> Result<Timing> {
    let mut command = program.command(folder, input.characteristic)?;
    let start = Instant::now();
    let usage = command.stdin(Stdio::null()).spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();

    let output = folder.join(OUTPUT);
    let end = match File::open(&output) {
        Ok(file) if usage.status.success() => {
            End::Answered(program.answer.read(BufReader::new(file))?)
        }
        _ if program.reports_a_limit(usage.status.code()) => End::Stopped,
        _ => End::Failed,
    };
    if output.exists() {
        fs::remove_file(&output)?;
    }
    Ok(Timing { seconds, total_seconds: seconds, peak_bytes: usage.rusage.maxrss, runs: 1, end })
}
