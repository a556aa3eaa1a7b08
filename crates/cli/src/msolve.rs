//! `sigbasis msolve`, and the program under the name `msolve`: msolve's flags, and its output.

mod arguments;
mod bases;
mod boxes;
mod solutions;

use std::ffi::OsString;
use std::path::Path;

use clap::Parser;
use sigbasis::{Coefficients, GeneralSystem, MonomialOrder, Options, Outcome, System, ideal};

use self::arguments::{Arguments, Question};
use self::bases::Listing;
use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

/// Take msolve's flags and write its output, for programs that call msolve
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub(crate) struct Msolve {
    /// See `sigbasis msolve -h`
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

/// The subcommand is there to be listed. Its flags clash with the shared ones, so
/// [`run_if_asked`] takes the command line before they are parsed.
impl Run for Msolve {
    fn run(&self, _: &Invocation) -> Result<Answer, Failure> {
        Err(Failure::usage("msolve has flags of its own; put it first, as in sigbasis msolve -h"))
    }
}

/// Runs the command line as msolve's, if the program or its first argument has that name.
pub(crate) fn run_if_asked() -> Option<Result<Answer, Failure>> {
    let words = Vec::from_iter(std::env::args_os());
    let is_program = Path::new(words.first()?).file_stem().is_some_and(|name| name == "msolve");
    let start =
        if is_program { 0 } else { words.get(1).filter(|&word| word == "msolve").and(Some(1))? };
    Some(run(&Arguments::parse_from(&words[start..])))
}

fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let invocation = Invocation::start(arguments.shared(), false)?;
    if let Some(text) = arguments.about() {
        invocation.print(|out| out.write_all(text.as_bytes()))?;
        return Ok(Answer::Done);
    }
    let question = arguments.question()?;
    let input = Input { file: arguments.file()?.to_owned(), order: Some(MonomialOrder::Grevlex) };
    match (input.load_general(&invocation)?, question) {
        (GeneralSystem::Rational(system), Question::Solutions(wanted)) => {
            solutions::over_rationals(
                &saturated(system, arguments, &invocation)?,
                wanted,
                &invocation,
            )
        }
        (GeneralSystem::Prime(system), Question::Solutions(_)) => {
            solutions::modulo_prime(&saturated(system, arguments, &invocation)?, &invocation)
        }
        (GeneralSystem::Rational(system), Question::Polynomials(listing)) => {
            list(system, listing, ideal::cleared_basis, arguments, &invocation)
        }
        (GeneralSystem::Prime(system), Question::Polynomials(listing)) => {
            list(system, listing, ideal::basis, arguments, &invocation)
        }
        _ => Err(Failure::usage(
            "msolve's output is for Q and primes below 2^64; use sigbasis gb or sigbasis solve",
        )),
    }?;
    Ok(Answer::Done)
}

fn list<F: Coefficients>(
    system: System<F>,
    listing: Listing,
    basis_of: fn(&System<F>, &Options) -> Result<Outcome<F>, ideal::Error>,
    arguments: &Arguments,
    invocation: &Invocation,
) -> Result<(), Failure> {
    if let Listing::NormalForms(count) = listing {
        let (system, dividends) = split_off(system, count, "-n")?;
        let forms = ideal::reduce(&system, dividends.polynomials(), invocation.options())?;
        return bases::print(System::new(system.ring(), forms)?, listing, invocation);
    }
    let system = saturated(system, arguments, invocation)?;
    let names = system.ring().names();
    let options = invocation.options();
    let basis = match arguments.elimination {
        0 => basis_of(&system, options)?.basis,
        count if count >= names.len() => {
            return Err(Failure::usage(format_args!("-e {count} leaves none of the variables")));
        }
        count if system.ring().field().characteristic() == 0 => {
            ideal::eliminate(&system, &names[..count], options)?
        }
        count => basis_of(&system.with_order(MonomialOrder::Block(count))?, options)?.basis,
    };
    bases::print(basis, listing, invocation)
}

/// Under `-S`, the saturation of the other polynomials by the last.
fn saturated<F: Coefficients>(
    system: System<F>,
    arguments: &Arguments,
    invocation: &Invocation,
) -> Result<System<F>, Failure> {
    if !arguments.saturate {
        return Ok(system);
    }
    let (system, last) = split_off(system, 1, "-S")?;
    Ok(ideal::saturate(&system, last.polynomials(), invocation.options())?)
}

/// The system without its last `count` polynomials, and those.
fn split_off<F: Coefficients>(
    system: System<F>,
    count: usize,
    flag: &str,
) -> Result<(System<F>, System<F>), Failure> {
    let ring = system.ring().clone();
    let mut polynomials = system.into_polynomials();
    let Some(start) = polynomials.len().checked_sub(count) else {
        return Err(Failure::usage(format_args!(
            "{flag} needs more polynomials than the file has"
        )));
    };
    let last = polynomials.split_off(start);
    Ok((System::new(&ring, polynomials)?, System::new(&ring, last)?))
}
