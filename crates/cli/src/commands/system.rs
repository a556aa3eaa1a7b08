//! `sigbasis system`.

use serde_json::json;
use sigbasis::systems::{self, Family};
use sigbasis::text::TextField;
use sigbasis::{GeneralField, PrimeField, with_field};

use crate::failure::Failure;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const DEFAULT_CHARACTERISTIC: u64 = 32003;

const EXAMPLES: &str = "\
Examples:
  sigbasis system --list
  sigbasis system cyclic-7 --homogeneous
  sigbasis system katsura-8 --characteristic 0 -o katsura.ms";

/// Print a benchmark system, over GF(32003) unless --characteristic or --field is given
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
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        if invocation.flags.variables.is_some() || !invocation.flags.parameters.is_empty() {
            return Err(Failure::usage(
                "a benchmark system has its own variables; leave out --variables and --parameters",
            ));
        }
        match &self.name {
            None => list(invocation),
            Some(name) => {
                with_field!(field(invocation)?, field => self.print(name, field, invocation))
            }
        }?;
        Ok(Answer::Done)
    }
}

impl Catalogue {
    fn print<F: TextField>(
        &self,
        name: &str,
        field: F,
        invocation: &Invocation,
    ) -> Result<(), Failure> {
        let system = systems::system(name, field)?;
        invocation.print_system(if self.homogeneous { system.homogenised()? } else { system })
    }
}

fn field(invocation: &Invocation) -> Result<GeneralField, Failure> {
    match (&invocation.flags.field, &invocation.flags.characteristic) {
        (Some(field), _) => Ok(field.clone()),
        (None, Some(characteristic)) => Ok(characteristic.field().clone()),
        (None, None) => Ok(PrimeField::new(DEFAULT_CHARACTERISTIC)?.into()),
    }
}

fn list(invocation: &Invocation) -> Result<(), Failure> {
    invocation.expect_text_or_json("--list")?;
    if invocation.is_json() {
        let entry = |family: &Family| json!({ "name": family.to_string(), "description": family.description() });
        return invocation
            .print_json(&json!({ "families": Vec::from_iter(Family::ALL.iter().map(entry)) }));
    }
    invocation.print(|out| {
        Family::ALL
            .iter()
            .try_for_each(|family| writeln!(out, "{family:<11}{}", family.description()))
    })
}
