//! The race between the direct route and interpolation.

use sigbasis_control::Control;
use sigbasis_modular::plan::{self, Patience};
use sigbasis_modular::{Error, Options};

/// The work, of a few milliseconds, in which the direct route runs alone.
const HEAD_START: u64 = 10_000_000;

/// Past this much work, the direct route gets an ever smaller share. It seldom wins late.
const PATIENCE: u64 = 10_000_000;

type Route<'a, T> = &'a (dyn Fn(&Options) -> Result<T, Error> + Sync);

/// The result of whichever finishes first.
pub(crate) fn race<T: Send + 'static>(
    options: &Options,
    direct: Route<'_, T>,
    interpolated: Route<'_, T>,
) -> Result<T, Error> {
    let runners = [(interpolated, "interpolation, confirmed"), (direct, "direct, proved")];
    let run = |number: usize, control: &Control| {
        let (route, name) = runners[number];
        Ok(Some((route(&options.clone().with_control(control.clone()))?, name)))
    };
    let control = options.control();
    let winner = match control.within_budget(HEAD_START, |child| run(1, child))? {
        Some(winner) => winner,
        None => plan::race(runners.len(), &Patience::new(PATIENCE), control, &run)?,
    };
    let (answer, route) = winner.expect("neither route withdraws");
    tracing::info!(route, "answered for generic parameters");
    Ok(answer)
}
