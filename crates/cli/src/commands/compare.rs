//! `sigbasis compare`.

mod data;
mod status;
mod table;

use sigbasis::{GeneralSystem, ModuleOrder};
use sigbasis_compare::{Options, compare};

use crate::failure::Failure;
use crate::flags::OutputFormat;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};
use crate::values::one_of;

const EXAMPLES: &str = "\
--timeout applies to each run: one that passes it is marked, and the others go on.

Examples:
  sigbasis system cyclic-6 | sigbasis compare -
  sigbasis compare system.ms --module-order schreyer --timeout 60
  sigbasis compare system.ms --format csv -o counts.csv";

/// Count the work of every strategy and rewrite order on a system
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Compare {
    #[command(flatten)]
    input: Input,

    /// How signatures are compared
    #[arg(long, value_parser = one_of(ModuleOrder::ALL), default_value_t = ModuleOrder::Pot)]
    module_order: ModuleOrder,
}

impl Run for Compare {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        let format = invocation.flags.format;
        if matches!(format, OutputFormat::Msolve | OutputFormat::Singular) {
            return Err(Failure::usage("compare prints a table, or takes --format csv or json"));
        }
        let GeneralSystem::Prime(system) = self.input.load_beside(&self.input.file, invocation)?
        else {
            let text = "compare counts over a prime field below 2^64; choose one with --characteristic 32003";
            return Err(Failure::usage(text));
        };
        let options = Options::new()
            .with_module_order(self.module_order)
            .with_run_timeout(invocation.flags.timeout)
            .with_control(invocation.control().clone());
        let comparison = compare(&system, &options)?;

        match format {
            OutputFormat::Json => invocation.print_json(&data::json(&comparison))?,
            OutputFormat::Csv => invocation.print(|out| data::write_csv(&comparison, out))?,
            _ => invocation.print(|out| table::write(&comparison, out))?,
        }
        // A limit is a failure only if it has stopped every run.
        comparison.runs().iter().map(|run| run.outcome()).reduce(Result::or).transpose()?;
        Ok(if comparison.bases_agree() { Answer::Done } else { Answer::No })
    }

    fn is_table_of_runs(&self) -> bool {
        true
    }
}
