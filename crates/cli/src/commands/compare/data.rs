//! A comparison for other programs to read.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::{Value, json};
use sigbasis_compare::{Comparison, Measure, Run, Setting};

use super::status::status;

pub(super) fn json(comparison: &Comparison) -> Value {
    let runs = comparison.runs().iter().map(run_as_json).collect_vec();
    json!({ "bases_agree": comparison.bases_agree(), "runs": runs })
}

fn run_as_json(run: &Run) -> Value {
    let mut object = json!({
        "strategy": run.setting().strategy.to_string(),
        "rewrite": run.setting().rewrite.to_string(),
        "module_order": run.setting().module_order.to_string(),
        "status": status(run),
        "seconds": run.time().as_secs_f64(),
    });
    for &measure in Measure::ALL {
        if let Some(count) = run.count(measure) {
            object[measure.quantity()][measure.column().replace('-', "_")] = count.into();
        }
    }
    object
}

/// No field comes from the user, so none needs quoting.
pub(super) fn write_csv(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let measures = Measure::ALL.iter().format(",");
    writeln!(out, "strategy,rewrite,module-order,status,seconds,{measures}")?;
    for run in comparison.runs() {
        let Setting { strategy, rewrite, module_order, .. } = run.setting();
        let status = status(run);
        let seconds = run.time().as_secs_f64();
        let counts = Measure::ALL.iter().map(|&measure| run.count(measure).iter().join(""));
        let counts = counts.format(",");
        writeln!(out, "{strategy},{rewrite},{module_order},{status},{seconds:.6},{counts}")?;
    }
    Ok(())
}
