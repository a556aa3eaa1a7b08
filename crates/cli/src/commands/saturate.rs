//! `sigbasis saturate`.

use sigbasis::{ideal, with_system};

use crate::failure::Failure;
use crate::input::{Input, read_arguments};
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis saturate system.ms --by x
  sigbasis saturate system.ms --by 'x - y' --by z | sigbasis solve -";

/// Remove the solutions at which a polynomial vanishes: compute the reduced basis of the saturation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Saturate {
    #[command(flatten)]
    input: Input,

    /// A polynomial that is not to be zero; several stand for their product
    #[arg(long, value_name = "POLY", required = true, allow_hyphen_values = true)]
    by: Vec<String>,
}

impl Run for Saturate {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        with_system!(self.input.load_general(invocation)?, system => {
            let factors = read_arguments(system.ring(), &self.by)?;
            invocation.print_system(ideal::saturate(&system, &factors, invocation.options())?)
        })?;
        Ok(Answer::Done)
    }
}
