use std::time::Duration;

use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::PrimeField;
use sigbasis_poly::System;

use crate::{Error, Finished, Measure, Options, Run, Setting};

/// Runs every strategy and rewrite order on `system`, side by side.
pub fn compare(system: &System<PrimeField>, options: &Options) -> Result<Comparison, Error> {
    let control = &options.control;
    control.report(Progress::Stage("comparing strategies"));
    let runs = control.map(Setting::all(options.module_order), |setting| {
        Run::measure(system, setting, options.timeout, control)
    });
    Ok(Comparison { runs: runs.into_iter().try_collect()? })
}

/// The runs of one system.
#[derive(Clone, Debug)]
pub struct Comparison {
    runs: Vec<Run>,
}

impl Comparison {
    /// The runs, in the order of [`Setting::all`].
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// Whether the runs that finished found one reduced basis, as they must.
    pub fn bases_agree(&self) -> bool {
        self.runs.iter().filter_map(|run| run.outcome().ok()).map(Finished::basis).all_equal()
    }

    /// The smallest count among the runs that finished.
    pub fn fewest(&self, measure: Measure) -> Option<u64> {
        self.runs.iter().filter_map(|run| run.count(measure)).min()
    }

    /// The shortest time among the runs that finished.
    pub fn shortest(&self) -> Option<Duration> {
        self.runs.iter().filter(|run| run.outcome().is_ok()).map(Run::time).min()
    }
}
