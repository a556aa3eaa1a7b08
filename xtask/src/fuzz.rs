//! `cargo xtask fuzz`: feeds the reader mutated texts.
//!
//! It must not panic or hang, and what it accepts must be written and read back as the same system.

mod mutate;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;
use sigbasis::text::{ReadError, TextField};
use sigbasis::{
    Control, Format, GeneralSystem, MonomialOrder, Reader, System, Writer, with_system,
};

use mutate::{Case, Corpus};

/// A text within the limits may still take long to expand, so the reader is told to give up.
const TIMEOUT: Duration = Duration::from_millis(50);

/// A reader that has not returned by then is taken to hang.
const PATIENCE: Duration = Duration::from_secs(10);

/// Larger systems are not read back, to keep the cases quick.
const MAX_TEXT: usize = 1 << 16;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many texts to try
    #[arg(long, default_value_t = 1_000_000)]
    count: u64,

    /// The seed of the first text; the next ones count up from it
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy)]
enum Verdict {
    Accepted,
    Refused,
    Stopped,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let corpus = Corpus::load()?;
    let seeds = args.seed..args.seed.saturating_add(args.count);
    let (sender, verdicts) = mpsc::channel();
    let (own_corpus, mut own_seeds) = (corpus.clone(), seeds.clone());
    thread::spawn(move || {
        own_seeds.try_for_each(|seed| sender.send(judge(&own_corpus.case(seed))))
    });

    let mut tally = [0u64; 3];
    for seed in ProgressBar::new(args.count).wrap_iter(seeds) {
        let fault = match verdicts.recv_timeout(PATIENCE) {
            Ok(Ok(verdict)) => {
                tally[verdict as usize] += 1;
                continue;
            }
            Ok(Err(error)) => error.to_string(),
            Err(RecvTimeoutError::Timeout) => "the reader hangs".to_owned(),
            Err(RecvTimeoutError::Disconnected) => "the reader panicked".to_owned(),
        };
        bail!(
            "{fault}\n{}\nrepeat it with: cargo xtask fuzz --seed {seed} --count 1",
            corpus.case(seed)
        );
    }
    let [accepted, refused, stopped] = tally;
    println!(
        "{accepted} accepted, {refused} refused, {stopped} stopped at {TIMEOUT:?}; no panic and no hang"
    );
    Ok(())
}

fn judge(case: &Case) -> Result<Verdict> {
    let reader = Reader::new()
        .with_characteristic(case.characteristic)
        .with_parameters(case.parameters.iter().copied())
        .with_control(Control::new().with_timeout(TIMEOUT));
    let system = if case.is_for_solve {
        reader.read_equations(&case.bytes).map(|equations| equations.system)
    } else {
        reader.read_general(&case.bytes).map(|reading| reading.system)
    };
    let system = match system {
        Ok(system) => system,
        Err(ReadError::Refused(_)) => return Ok(Verdict::Refused),
        Err(ReadError::Stopped(_)) => return Ok(Verdict::Stopped),
    };
    // A square root such as `sqrt(-1)` is a variable with a name that no file can declare.
    if system.names().iter().any(|name| name.starts_with("sqrt(")) {
        return Ok(Verdict::Accepted);
    }
    // Over Q, msolve's format scales each polynomial. Singular's does not tell all orders apart that
    // are equal, such as `block:0` and `grevlex`.
    let is_rational = matches!(system, GeneralSystem::Rational(_));
    let is_grevlex =
        with_system!(&system, system => *system.ring().order() == MonomialOrder::Grevlex);
    let is_faithful = |format: &Format| match format {
        Format::Msolve => !is_rational,
        Format::Singular => is_grevlex,
        _ => true,
    };
    let formats = Vec::from_iter(Format::ALL.iter().copied().filter(is_faithful));
    let texts = with_system!(&system, system => texts(system, &formats))?;
    for text in texts.iter().filter(|text| text.len() <= MAX_TEXT) {
        let again = text.parse::<GeneralSystem>();
        ensure!(again.as_ref() == Ok(&system), "{text:?} reads back as {again:?}");
    }
    Ok(Verdict::Accepted)
}

/// None for an empty list, which is written as the polynomial 0.
fn texts<F: TextField>(system: &System<F>, formats: &[Format]) -> std::io::Result<Vec<String>> {
    let formats = formats.iter().filter(|_| !system.polynomials().is_empty());
    formats.map(|&format| Writer::new(format).to_text(system)).collect()
}

#[test]
fn a_short_run_finds_nothing() {
    run(&Args { count: 3000, seed: 0 }).unwrap();
}
