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
        for (place, program) in programs.iter().enumerate() {
            let timing = best_of_some(program, input, folder.path())
                .with_context(|| format!("cannot time {} on {}", program.name, input.name))?;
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

struct Timing {
    seconds: f64,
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

/// The shortest time and the highest peak of memory.
fn best_of_some(program: &Program, input: &Input, folder: &Path) -> Result<Timing> {
    let mut best = once(program, input, folder)?;
    let mut spent = best.seconds;
    while best.runs < MOST_RUNS && spent < BUDGET_SECONDS && matches!(best.end, End::Answered(_)) {
        let next = once(program, input, folder)?;
        spent += next.seconds;
        match next.end {
            End::Stopped => break,
            End::Answered(_) if next.end != best.end => bail!("two runs gave different answers"),
            end => best.end = end,
        }
        best.seconds = best.seconds.min(next.seconds);
        best.peak_bytes = best.peak_bytes.max(next.peak_bytes);
        best.runs += 1;
    }
    Ok(best)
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
    Ok(Timing { seconds, peak_bytes: usage.rusage.maxrss, runs: 1, end })
}
