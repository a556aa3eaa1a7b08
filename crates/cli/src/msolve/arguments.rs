//! msolve's flags: those that are obeyed, those that only tune its internals, and those refused.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Command, CommandFactory, FromArgMatches, Parser, value_parser};

use super::bases::Listing;
use super::solutions::Wanted;
use crate::failure::Failure;
use crate::flags::Shared;
use crate::values;

/// The release of msolve whose flags and output these are. Macaulay2 asks for it.
const MSOLVE_VERSION: &str = "0.10.1";

/// Sage knows msolve by this start of its help.
const HELP_START: &str = "\nmsolve library for polynomial system solving";

/// The decimal places that the solver can be asked for reach this far.
const MAX_PRECISION: i64 = 200_000;

const TUNING: &str = "\
Accepted and ignored, since they only tune msolve: -c -d -l -L -m -q -r -s -u --random-seed.
Not implemented: -C, -F, -i, -I 1.";

#[derive(Parser)]
#[command(name = "msolve", override_usage = "msolve -f FILE [OPTIONS]", after_help = TUNING)]
#[command(about = None, disable_help_flag = true, args_override_self = true)]
pub(super) struct Arguments {
    /// The system: its variables, its characteristic, and its polynomials
    #[arg(short, long)]
    file: Option<PathBuf>,

    /// Write the result to FILE
    #[arg(short, long, value_name = "FILE")]
    output_file: Option<PathBuf>,

    /// Print 1: the leading ideal, 2: the reduced basis, under grevlex; 0 solves
    #[arg(short, long, value_name = "N", default_value_t, value_parser = value_parser!(u8).range(..=2))]
    groebner_basis: u8,

    /// Eliminate the first K variables
    #[arg(short, long, value_name = "K", default_value_t)]
    pub(super) elimination: usize,

    /// Saturate the other polynomials by the last
    #[arg(short = 'S')]
    pub(super) saturate: bool,

    /// Print the normal forms of the last K polynomials modulo the others
    #[arg(short, long, value_name = "K", default_value_t)]
    normal_form: usize,

    /// Over Q, print 0: the real solutions, 1: a parametrisation too, 2: that alone
    #[arg(short = 'P', long, value_name = "N", default_value_t, value_parser = value_parser!(u8).range(..=2))]
    parametrization: u8,

    /// The precision of real solutions
    #[arg(short, long, value_name = "BITS", default_value_t = 128)]
    #[arg(value_parser = value_parser!(u32).range(..=MAX_PRECISION))]
    precision: u32,

    /// Use at most N threads
    #[arg(short, long, value_name = "N", default_value = "1", value_parser = threads)]
    threads: NonZeroUsize,

    /// From 1 on, log each step to standard error
    #[arg(short, long, value_name = "N", default_value_t)]
    verbose: u8,

    /// Stop, with exit status 3, after this long
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    timeout: Option<Duration>,

    /// Stop, with exit status 3, past this much memory, such as 500M or 8G
    #[arg(long, value_name = "SIZE", value_parser = values::bytes)]
    max_memory: Option<u64>,

    /// Print this help
    #[arg(short, long)]
    help: bool,

    /// Print the version of msolve that this stands in for
    #[arg(short = 'V', long)]
    version: bool,

    #[arg(short = 'l', long = "linear-algebra", hide = true, allow_negative_numbers = true)]
    #[arg(short_aliases = ['c', 'd', 'L', 'm', 'q', 'r', 's', 'u'])]
    #[arg(aliases = ["lifting-mulmat", "random-seed", "reduce-gb"])]
    _tuning: Option<i64>,

    #[arg(short = 'C', hide = true)]
    colon: bool,

    #[arg(short = 'F', hide = true)]
    binary_file: Option<PathBuf>,

    #[arg(short = 'I', long, hide = true, default_value_t)]
    isolate: u8,

    #[arg(short = 'i', hide = true, num_args = 0..=1, default_missing_value = "1")]
    is_basis: Option<u8>,
}

pub(super) enum Question {
    Polynomials(Listing),
    Solutions(Wanted),
}

impl Arguments {
    /// The answer to `-h` or `-V`.
    pub(super) fn about(&self) -> Option<String> {
        let own = env!("CARGO_PKG_VERSION");
        let help = || {
            let what = format!(
                "This is sigbasis {own}, not msolve. It takes msolve's flags and writes its output."
            );
            let flags = Self::command().render_help();
            format!("{HELP_START}, version {MSOLVE_VERSION}\n{what}\n\n{flags}")
        };
        self.help.then(help).or(self.version.then(|| format!("{MSOLVE_VERSION}\n")))
    }

    pub(super) fn file(&self) -> Result<&Path, Failure> {
        self.file.as_deref().ok_or_else(|| Failure::usage("no file is given; name one with -f"))
    }

    /// The same settings as flags of the other commands.
    pub(super) fn shared(&self) -> Shared {
        let no_flags = Shared::augment_args(Command::new("msolve")).get_matches_from(["msolve"]);
        Shared {
            output: self.output_file.clone().filter(|_| !self.help && !self.version),
            threads: Some(self.threads),
            timeout: self.timeout,
            max_memory: self.max_memory,
            verbose: self.verbose,
            ..Shared::from_arg_matches(&no_flags).expect("every shared flag has a default")
        }
    }

    pub(super) fn question(&self) -> Result<Question, Failure> {
        let changes_ideal = self.saturate || self.elimination > 0;
        let refused = [
            ("-C", self.colon),
            ("-F", self.binary_file.is_some()),
            ("-I", self.isolate > 0),
            ("-i", self.is_basis.is_some()),
            ("-n with -S or -e", self.normal_form > 0 && changes_ideal),
        ];
        if let Some((flag, _)) = refused.iter().find(|&&(_, is_given)| is_given) {
            return Err(Failure::usage(format_args!(
                "sigbasis does not implement msolve's {flag}"
            )));
        }
        Ok(match self.groebner_basis {
            _ if self.normal_form > 0 => {
                Question::Polynomials(Listing::NormalForms(self.normal_form))
            }
            1 => Question::Polynomials(Listing::LeadingIdeal),
            0 if self.elimination == 0 => Question::Solutions(Wanted {
                parametrisation: self.parametrization > 0,
                real_bits: (self.parametrization < 2).then_some(self.precision),
            }),
            _ => Question::Polynomials(Listing::Basis),
        })
    }
}

/// Macaulay2 passes 0 when it is allowed no threads of its own.
fn threads(text: &str) -> Result<NonZeroUsize, String> {
    if text == "0" { Ok(NonZeroUsize::MIN) } else { values::threads(text) }
}
