//! `sigbasis reduce`.

use serde::Serialize;
use sigbasis::{Coefficients, Division, System, ideal, with_system};

use crate::failure::Failure;
use crate::input::{Input, read_arguments};
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis reduce system.ms 'x^5' 'x*y - 1'
  sigbasis reduce system.ms 1 --cofactors
  sigbasis reduce system.ms --order lex -- '-x^2' '-y^2'";

/// Compute normal forms modulo the ideal; those of its members are 0
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Reduce {
    #[command(flatten)]
    input: Input,

    // A list that took values with a leading minus would also take the flags after it.
    /// A polynomial in the file's variables
    #[arg(value_name = "POLY", allow_hyphen_values = true)]
    first: String,

    /// More of them; put -- first if one starts with a minus
    #[arg(value_name = "POLY", allow_negative_numbers = true)]
    others: Vec<String>,

    /// Also give a cofactor for each polynomial of the file: POLY = remainder + Σ cofactor·input
    #[arg(long)]
    cofactors: bool,
}

#[derive(Serialize)]
struct Report {
    results: Vec<Reduction>,
}

#[derive(Serialize)]
struct Reduction {
    remainder: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    cofactors: Option<Vec<String>>,
}

impl Run for Reduce {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("reduce")?;
        let results = with_system!(self.input.load_general(invocation)?, system => self.reduce(&system, invocation))?;
        invocation.print_report(&Report { results })?;
        Ok(Answer::Done)
    }
}

impl Reduce {
    fn reduce<F: Coefficients>(
        &self,
        system: &System<F>,
        invocation: &Invocation,
    ) -> Result<Vec<Reduction>, Failure> {
        let polynomials =
            read_arguments(system.ring(), [&self.first].into_iter().chain(&self.others))?;
        if !self.cofactors {
            let forms = ideal::reduce(system, &polynomials, invocation.options())?;
            let reduction = |form| Reduction { remainder: format!("{form}"), cofactors: None };
            return Ok(forms.iter().map(reduction).collect());
        }
        let reduction = |Division { remainder, cofactors }| Reduction {
            remainder: remainder.to_string(),
            cofactors: Some(cofactors.iter().map(ToString::to_string).collect()),
        };
        let divisions = ideal::cofactors(system, &polynomials, invocation.options())?;
        Ok(divisions.into_iter().map(reduction).collect())
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for Reduction { remainder, cofactors } in &self.results {
            writeln!(f, "{remainder}")?;
            for (cofactor, number) in cofactors.iter().flatten().zip(1..) {
                writeln!(f, "  cofactor {number}: {cofactor}")?;
            }
        }
        Ok(())
    }
}
