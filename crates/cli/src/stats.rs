//! The JSON that `--stats` writes.

use std::time::Duration;

use serde_json::{Value, json};
use sigbasis::{Field, Stats, System, Tally};

pub(crate) fn to_json<F: Field>(stats: Stats, basis: &System<F>, time: Duration) -> Value {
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
