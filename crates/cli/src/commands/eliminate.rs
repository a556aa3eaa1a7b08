//! `sigbasis eliminate`.

use sigbasis::{AnySystem, ideal};

use super::{Answer, Run};
use crate::failure::Failure;
use crate::input::Input;
use crate::session::Session;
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
    fn run(&self, session: &Session) -> Result<Answer, Failure> {
        let removed = Vec::from_iter(self.remove.iter().flat_map(|names| &names.0));
        match self.input.load(session)? {
            AnySystem::Prime(system) => {
                session.print_system(ideal::eliminate(&system, &removed, session.options())?)
            }
            AnySystem::Rational(system) => {
                session.print_system(ideal::eliminate(&system, &removed, session.options())?)
            }
        }?;
        Ok(Answer::Done)
    }
}
