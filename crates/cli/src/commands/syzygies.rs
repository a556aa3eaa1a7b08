//! `sigbasis syzygies`.

use std::fmt;

use serde::Serialize;
use sigbasis::{Coefficients, System, ideal};

use crate::failure::Failure;
use crate::fields::over_field;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis syzygies system.ms
  sigbasis syzygies system.ms --format json -o syzygies.json";

/// Compute generators of the relations Σ entry·input = 0 among the polynomials of the file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Syzygies {
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Report {
    syzygies: Vec<Vec<String>>,
}

impl Run for Syzygies {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("syzygies")?;
        let general = self.input.load_general(invocation)?;
        invocation.print_report(&over_field!(general, system => report(&system, invocation))?)?;
        Ok(Answer::Done)
    }
}

fn report<F: Coefficients>(system: &System<F>, invocation: &Invocation) -> Result<Report, Failure> {
    let syzygies = ideal::syzygies(system, invocation.options())?.into_iter();
    let syzygies = syzygies.map(|entries| entries.iter().map(ToString::to_string).collect());
    Ok(Report { syzygies: syzygies.collect() })
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# syzygies: {}", self.syzygies.len())?;
        self.syzygies.iter().try_for_each(|entries| writeln!(f, "[{}]", entries.join(", ")))
    }
}
