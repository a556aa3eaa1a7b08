//! `sigbasis info`.

use std::fmt::{self, Display};

use serde::Serialize;
use serde_json::value::RawValue;
use sigbasis::{ideal, with_system};

use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis info system.ms
  sigbasis system cyclic-6 | sigbasis info - --format json";

/// Compute the dimension (-1 for the unit ideal), the degree and the Hilbert series
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Info {
    #[command(flatten)]
    input: Input,
}

/// A JSON number of any length.
type Integer = Box<RawValue>;

#[derive(Serialize)]
struct Report {
    dimension: isize,
    degree: Integer,
    hilbert_series: String,
    /// Exponent and coefficient.
    hilbert_numerator: Vec<(u64, Integer)>,
    hilbert_pole: usize,
}

impl Run for Info {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("info")?;
        let general = self.input.load_general(invocation)?;
        let info = with_system!(general, system => ideal::info(&system, invocation.options()))?;
        let series = &info.hilbert_series;
        invocation.print_report(&Report {
            dimension: info.dimension.map_or(-1, usize::cast_signed),
            degree: integer(&info.degree),
            hilbert_series: series.to_string(),
            hilbert_numerator: series.numerator().map(|(k, c)| (k, integer(c))).collect(),
            hilbert_pole: series.pole(),
        })?;
        Ok(Answer::Done)
    }
}

fn integer(value: &impl Display) -> Integer {
    RawValue::from_string(value.to_string()).expect("an integer is valid JSON")
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "dimension: {}", self.dimension)?;
        writeln!(f, "degree: {}", self.degree)?;
        writeln!(f, "Hilbert series: {}", self.hilbert_series)
    }
}
