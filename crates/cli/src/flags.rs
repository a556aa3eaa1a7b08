//! The flags that several commands take.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, ValueEnum};
use sigbasis::{Characteristic, GeneralField};

use crate::values::{self, Variables};

#[derive(Args)]
#[command(next_help_heading = "Shared options")]
pub(crate) struct Shared {
    /// Write the result to FILE, which is replaced only once the result is whole
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// How to write the result
    #[arg(long, global = true, value_enum, default_value_t)]
    pub(crate) format: OutputFormat,

    /// 0 or a prime, such as 32003 or 2^255-19: for a file without a header, or in place of the file's
    #[arg(long, global = true, value_name = "P", value_parser = values::read::<Characteristic>)]
    pub(crate) characteristic: Option<Characteristic>,

    /// The same for a whole field, such as 'GF(2)[a]/(a^2+a+1)' or 'Q(a,b)'
    #[arg(long, global = true, conflicts_with = "characteristic", value_parser = values::read::<GeneralField>)]
    pub(crate) field: Option<GeneralField>,

    /// Treat these names as parameters of the coefficients, and not as variables
    #[arg(long, global = true, value_name = "a,b,..")]
    pub(crate) parameters: Vec<Variables>,

    /// The variables, largest first: for a file without a header, or in place of the file's
    #[arg(long, global = true, value_name = "x,y,..")]
    pub(crate) variables: Option<Variables>,

    /// Use random linear algebra: faster, and wrong with a chance below 2^-40
    #[arg(long, global = true)]
    pub(crate) probabilistic: bool,

    /// The seed of --probabilistic, to repeat a run [default: a random one]
    #[arg(long, global = true, value_name = "N")]
    pub(crate) seed: Option<u64>,

    /// Use at most N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = values::threads)]
    pub(crate) threads: Option<NonZeroUsize>,

    /// Stop, with exit status 3, after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::seconds)]
    pub(crate) timeout: Option<Duration>,

    /// Stop, with exit status 3, past this much memory, such as 500M or 8G
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes)]
    pub(crate) max_memory: Option<u64>,

    /// Log each step to standard error; repeat for more detail
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub(crate) verbose: u8,

    /// Show no progress, notes or warnings
    #[arg(short, long, global = true, conflicts_with = "verbose")]
    pub(crate) quiet: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum OutputFormat {
    /// Plain text; a list of polynomials is a system file
    #[default]
    System,
    /// As `msolve -g 2` prints a basis
    Msolve,
    /// A script for Singular
    Singular,
    /// A JSON object
    Json,
    /// A table, for `compare`
    Csv,
}
