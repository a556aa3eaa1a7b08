//! `sigbasis check`.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;
use sigbasis::ideal::{self, Witness};
use sigbasis::{Coefficients, Field, GeneralSystem, System, with_system};

use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis check basis.ms --order lex
  sigbasis gb system.ms | sigbasis check system.ms --basis -

The exit status is 1 if the answer is no.";

/// Check that a file is a Gröbner basis, and give a witness if it is not
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Check {
    #[command(flatten)]
    input: Input,

    /// Check instead that this file is a Gröbner basis of the first file's ideal
    #[arg(long, value_name = "FILE")]
    basis: Option<PathBuf>,
}

#[derive(Serialize)]
struct Report {
    is_basis: bool,
    order: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<Evidence>,
    #[serde(skip)]
    is_against_system: bool,
}

/// Polynomials are counted from 1.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Evidence {
    Pair { elements: [usize; 2], remainder: String },
    Missing { generator: usize, remainder: String },
    Foreign { element: usize, remainder: String },
}

impl Run for Check {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("check")?;
        if self.input.file == Path::new("-") && self.basis.as_ref() == Some(&self.input.file) {
            return Err(Failure::usage("only one of the two files can be standard input"));
        }
        let first = self.input.load_general(invocation)?;
        let basis =
            self.basis.as_ref().map(|path| self.input.load_beside(path, invocation)).transpose()?;
        let report = with_system!(&first, system => match &basis {
            None => check(system, None, invocation),
            Some(basis) => check(in_same_field(basis, &first)?, Some(system), invocation),
        })?;
        invocation.print_report(&report)?;
        Ok(if report.is_basis { Answer::Done } else { Answer::No })
    }
}

fn in_same_field<'a, F: Field>(
    basis: &'a GeneralSystem,
    first: &GeneralSystem,
) -> Result<&'a System<F>, Failure> {
    let [field, other] = [first, basis].map(GeneralSystem::field);
    basis.downcast().filter(|_| field == other).ok_or_else(|| {
        let what = if field.characteristic() == other.characteristic() {
            "field"
        } else {
            "characteristic"
        };
        Failure::usage(format_args!(
            "the two files differ in {what}; give one for both with --{what}"
        ))
    })
}

/// The order is that of the candidate, since an ideal has none.
fn check<F: Coefficients>(
    candidate: &System<F>,
    system: Option<&System<F>>,
    invocation: &Invocation,
) -> Result<Report, Failure> {
    let witness = match system.map(|system| system.to_ring(candidate.ring())) {
        None => ideal::check(candidate, invocation.options())?,
        Some(Ok(system)) => ideal::check_against(candidate, &system, invocation.options())?,
        Some(Err(error)) => {
            return Err(Failure::usage(format_args!(
                "the basis does not fit the system: {error}; give both the same --variables"
            )));
        }
    };
    Ok(Report {
        is_basis: witness.is_none(),
        order: candidate.ring().order().to_string(),
        witness: witness.map(Evidence::from),
        is_against_system: system.is_some(),
    })
}

impl<F: Field> From<Witness<F>> for Evidence {
    fn from(witness: Witness<F>) -> Self {
        match witness {
            Witness::Pair { elements, remainder } => {
                Self::Pair { elements: elements.map(|at| at + 1), remainder: remainder.to_string() }
            }
            Witness::Missing { generator, remainder } => {
                Self::Missing { generator: generator + 1, remainder: remainder.to_string() }
            }
            Witness::Foreign { element, remainder } => {
                Self::Foreign { element: element + 1, remainder: remainder.to_string() }
            }
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.is_basis { "a" } else { "not a" };
        let of = if self.is_against_system { " of the ideal" } else { "" };
        writeln!(f, "{verdict} Gröbner basis{of} under {}", self.order)?;
        match &self.witness {
            None => Ok(()),
            Some(Evidence::Pair { elements: [a, b], remainder }) => {
                writeln!(f, "the S-polynomial of elements {a} and {b} reduces to {remainder}")
            }
            Some(Evidence::Missing { generator, remainder }) => {
                writeln!(f, "polynomial {generator} of the system reduces to {remainder}")
            }
            Some(Evidence::Foreign { element, remainder }) => {
                writeln!(f, "element {element} is not in the ideal: its normal form is {remainder}")
            }
        }
    }
}
