//! What the command and the Python package both report. It is no part of the compatibility promise.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::{Field, Options, Stats, Step, System, Tally};

/// Times one computation of a basis, and keeps its steps.
pub struct Recorder {
    started: Instant,
    seed: Option<u64>,
    steps: Arc<Mutex<Vec<Step>>>,
}

impl Recorder {
    /// Starts the clock. The computation over `field` is to run under the options that come back.
    pub fn start(options: Options, field: &impl Field) -> (Self, Options) {
        let steps = Arc::new(Mutex::new(Vec::new()));
        let recorder =
            Self { started: Instant::now(), seed: options.probabilistic(), steps: steps.clone() };
        // Over Q the first run is the one that the other primes repeat. Elsewhere the last gives the basis.
        let keeps_first = field.characteristic() == 0;
        let options = options.with_steps(move |run| {
            let mut steps = steps.lock().unwrap_or_else(PoisonError::into_inner);
            if steps.is_empty() || !(keeps_first || run.is_empty()) {
                *steps = run.to_vec();
            }
        });
        (recorder, options)
    }

    /// The JSON that `--stats` writes.
    pub fn stats<F: Field>(&self, stats: Stats, basis: &System<F>) -> Value {
        let mut object = counts(stats, basis, self.started.elapsed());
        let steps = self.steps.lock().unwrap_or_else(PoisonError::into_inner);
        object["steps"] = steps.iter().map(step).collect();
        if let Some(seed) = self.seed {
            object["seed"] = seed.into();
        }
        object
    }
}

fn step(step: &Step) -> Value {
    json!({
        "degree": step.degree,
        "rows": step.rows,
        "columns": step.columns,
        "new_elements": step.new_elements,
        "zero_reductions": step.zero_reductions,
    })
}

fn counts<F: Field>(stats: Stats, basis: &System<F>, time: Duration) -> Value {
    let terms: usize = basis.polynomials().iter().map(|element| element.coefficients().len()).sum();
    let mut object = json!({
        "engine": stats.engine.to_string(),
        "kernel": stats.kernel.to_string(),
        "elements": basis.polynomials().len(),
        "terms": terms,
        "seconds": time.as_secs_f64(),
    });
    for (key, tally) in
        [("reductions", stats.reductions), ("multiplications", stats.multiplications)]
    {
        if let Some(Tally { sgb_all, sgb_s_red, rgb_all, .. }) = tally {
            object[key] = json!({ "sgb_all": sgb_all, "sgb_s_red": sgb_s_red, "rgb_all": rgb_all });
        }
    }
    if let Some(pairs) = stats.pairs {
        object["pairs"] = json!({ "sf": pairs.sf, "not_sf": pairs.not_sf, "zero": pairs.zero });
    }
    object
}
