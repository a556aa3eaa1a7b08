//! `sigbasis eliminate`.

use sigbasis::{ideal, with_system};

use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};
use crate::values::Variables;

const EXAMPLES: &str = "\
Examples:
  sigbasis eliminate curve.ms --remove t
  sigbasis eliminate system.ms --remove x,y --order lex -o projection.ms";

/// Compute the reduced basis of the ideal's polynomials that are free of some variables
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Eliminate {
    #[command(flatten)]
    input: Input,

    /// The variables to eliminate
    #[arg(long, value_name = "x,y,..", required = true)]
    remove: Vec<Variables>,
}

impl Run for Eliminate {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        let removed = Vec::from_iter(self.remove.iter().flat_map(|names| &names.0));
        with_system!(self.input.load_general(invocation)?, system => {
            invocation.print_system(ideal::eliminate(&system, &removed, invocation.options())?)
        })?;
        Ok(Answer::Done)
    }
}
