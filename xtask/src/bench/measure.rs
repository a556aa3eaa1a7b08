//! Timing processes.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use wait4::{ResUse, Wait4};

use super::contest::Contest;
use super::inputs::{Group, Header, Input};
use super::program::{INPUT, OUTPUT, Program, SECONDS, Sigbasis};
use super::results::{Results, Role, Row, Status};

/// No run is repeated once its repeats have taken this long.
pub(super) const BUDGET_SECONDS: f64 = 10.0;

/// More than Python takes to start, which is no part of grobx's time.
const START_UP: Duration = Duration::from_millis(100);

/// How much time is spent on measuring.
#[derive(clap::Args)]
pub(super) struct Effort {
    /// The most runs of each program on each system
    #[arg(long, default_value = "5", value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Stops a peer that takes longer; its time is then a lower bound
    #[arg(long, value_name = "SECONDS", value_parser = crate::arguments::seconds)]
    peer_limit: Option<Duration>,
    /// Stops a peer once it is slower than another, so its time and memory are lower bounds
    #[arg(long)]
    best_peer_only: bool,
}

/// Times every program on every system.
pub(super) fn group(
    group: &Group,
    contest: Contest,
    programs: &[Program],
    sigbasis: &Sigbasis,
    effort: &Effort,
) -> Result<Results> {
    let mut rows = Vec::new();
    for input in &group.inputs {
        let folder = tempfile::tempdir()?;
        sigbasis.prepare(input, folder.path())?;
        let timings = in_turns(programs, input, folder.path(), effort)?;
        let known = input.digest.as_deref().filter(|_| contest.computes_the_basis());
        for (place, (program, timing)) in programs.iter().zip(&timings).enumerate() {
            let others = timings.iter().enumerate().filter(|other| other.0 != place);
            let expected = known.or_else(|| others.filter_map(|other| other.1.answer()).next());
            let status = match &timing.end {
                End::Answered(answer) => Status::comparing(expected, answer.as_deref()),
                End::Unanswered(status) => *status,
            };
            eprintln!("{}, {}: {:.3} s, {status}", input.name, program.name, timing.seconds);
            rows.push(Row {
                set: group.name.clone(),
                contest,
                system: input.name.clone(),
                program: program.name.clone(),
                role: program.role,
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
    Unanswered(Status),
}

impl Timing {
    fn answer(&self) -> Option<&str> {
        match &self.end {
            End::Answered(answer) => answer.as_deref(),
            End::Unanswered(_) => None,
        }
    }

    fn has_finished(&self) -> bool {
        matches!(self.end, End::Answered(_))
    }

    fn add(&mut self, next: Self) -> Result<()> {
        self.total_seconds += next.seconds;
        match next.end {
            End::Unanswered(Status::Stopped) => return Ok(()),
            End::Answered(_) if next.end != self.end => bail!("two runs gave different answers"),
            end => self.end = end,
        }
        self.seconds = self.seconds.min(next.seconds);
        self.peak_bytes = self.peak_bytes.max(next.peak_bytes);
        self.runs += 1;
        Ok(())
    }
}

impl Effort {
    /// The limit on a peer, after the `earlier` programs have run.
    fn limit(&self, programs: &[Program], earlier: &[Timing]) -> Option<Duration> {
        let rivals = programs.iter().zip(earlier).filter(|(program, timing)| {
            self.best_peer_only && program.role == Role::Baseline && timing.has_finished()
        });
        let to_beat = rivals.map(|(_, timing)| Duration::from_secs_f64(timing.seconds) + START_UP);
        to_beat.chain(self.peer_limit).min()
    }
}

/// The programs take turns, so that a slow spell of the machine does not fall on one of them alone.
fn in_turns(
    programs: &[Program],
    input: &Input,
    folder: &Path,
    effort: &Effort,
) -> Result<Vec<Timing>> {
    let header = Header::of(&fs::read_to_string(folder.join(INPUT))?);
    let mut timings: Vec<Timing> = Vec::new();
    for _ in 0..effort.runs {
        for (place, program) in programs.iter().enumerate() {
            let limit = effort.limit(programs, &timings[..place]).filter(|_| program.is_peer());
            let run = || once(program, &header, folder, limit);
            match timings.get_mut(place) {
                None => run().map(|first| timings.push(first)),
                Some(best) if best.has_finished() && best.total_seconds < BUDGET_SECONDS => {
                    run().and_then(|next| best.add(next))
                }
                Some(_) => Ok(()),
            }
            .with_context(|| format!("cannot time {} on {}", program.name, input.name))?;
        }
    }
    Ok(timings)
}

fn once(
    program: &Program,
    header: &Header,
    folder: &Path,
    limit: Option<Duration>,
) -> Result<Timing> {
    let Some(mut command) = program.command(folder, header)? else {
        let end = End::Unanswered(Status::Unsupported);
        return Ok(Timing { seconds: 0.0, total_seconds: 0.0, peak_bytes: 0, runs: 0, end });
    };
    let start = Instant::now();
    let (usage, was_stopped) = wait(command.stdin(Stdio::null()).spawn()?, start, limit)?;
    let total_seconds = start.elapsed().as_secs_f64();

    let end = match File::open(folder.join(OUTPUT)) {
        _ if was_stopped => End::Unanswered(Status::Stopped),
        Ok(file) if usage.status.success() => {
            End::Answered(program.answer.read(BufReader::new(file), header)?)
        }
        _ => End::Unanswered(program.status_of(usage.status.code())),
    };
    let own_time = fs::read_to_string(folder.join(SECONDS)).ok().and_then(|it| it.parse().ok());
    for file in [OUTPUT, SECONDS].map(|name| folder.join(name)).iter().filter(|it| it.exists()) {
        fs::remove_file(file)?;
    }
    let seconds = own_time.unwrap_or(total_seconds);
    Ok(Timing { seconds, total_seconds, peak_bytes: usage.rusage.maxrss, runs: 1, end })
}

/// What the child used, and whether the limit stopped it.
fn wait(mut child: Child, start: Instant, limit: Option<Duration>) -> Result<(ResUse, bool)> {
    let Some(limit) = limit else { return Ok((child.wait4()?, false)) };
    while start.elapsed() < limit {
        if let Some(usage) = child.try_wait4()? {
            return Ok((usage, false));
        }
        // Waking late adds at most a five-hundredth to the time.
        std::thread::sleep(start.elapsed() / 500);
    }
    child.kill()?;
    Ok((child.wait4()?, true))
}
