//! `sigbasis system`.

use serde_json::json;
use sigbasis::systems::{self, Family};
use sigbasis::{Coefficients, PrimeField, Rationals};

use super::{Answer, Run};
use crate::failure::Failure;
use crate::session::Session;

const DEFAULT_CHARACTERISTIC: u64 = 32003;

const EXAMPLES: &str = "\
Examples:
  sigbasis system --list
  sigbasis system cyclic-7 --homogeneous
  sigbasis system katsura-8 --characteristic 0 -o katsura.ms";

/// Print a benchmark system, over GF(32003) unless --characteristic is given
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Catalogue {
    /// Its name, such as katsura-12
    #[arg(required_unless_present = "list")]
    name: Option<String>,

    /// Homogenise it with one more variable
    #[arg(long)]
    homogeneous: bool,

    /// List the families of systems
    #[arg(long, conflicts_with_all = ["name", "homogeneous"])]
    list: bool,
}

impl Run for Catalogue {
    fn run(&self, session: &Session) -> Result<Answer, Failure> {
        if session.flags.variables.is_some() {
            return Err(Failure::usage(
                "a benchmark system has its own variables; leave out --variables",
            ));
        }
        match (&self.name, session.flags.characteristic.unwrap_or(DEFAULT_CHARACTERISTIC)) {
            (None, _) => list(session),
            (Some(name), 0) => self.print(name, Rationals, session),
            (Some(name), prime) => self.print(name, PrimeField::new(prime)?, session),
        }?;
        Ok(Answer::Done)
    }
}

impl Catalogue {
    fn print<F: Coefficients>(
        &self,
        name: &str,
        field: F,
        session: &Session,
    ) -> Result<(), Failure> {
        let system = systems::system(name, field)?;
        session.print_system(if self.homogeneous { system.homogenised()? } else { system })
    }
}

fn list(session: &Session) -> Result<(), Failure> {
    session.expect_text_or_json("--list")?;
    if session.is_json() {
        let entry = |family: &Family| json!({ "name": family.to_string(), "description": family.description() });
        return session
            .print_json(&json!({ "families": Vec::from_iter(Family::ALL.iter().map(entry)) }));
    }
    session.print(|out| {
        Family::ALL
            .iter()
            .try_for_each(|family| writeln!(out, "{family:<11}{}", family.description()))
    })
}
