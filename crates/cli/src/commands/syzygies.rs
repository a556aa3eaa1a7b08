//! `sigbasis syzygies`.

use std::fmt;

use serde::{Serialize, Serializer};
use sigbasis::{Coefficients, System, ideal, with_system};

use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis syzygies system.ms
  sigbasis syzygies system.ms --format json -o syzygies.json";

/// Compute generators of the relations Σ entry·input = 0 among the polynomials of the file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Syzygies {
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Report {
    syzygies: Vec<Syzygy>,
}

/// Its zeros, which can be nearly all of it, exist only as they are written.
struct Syzygy {
    length: usize,
    /// The others, each after its place.
    entries: Vec<(usize, String)>,
}

impl Syzygy {
    fn with_zeros(&self) -> impl Iterator<Item = &str> {
        let mut entries = self.entries.iter().peekable();
        (0..self.length)
            .map(move |place| entries.next_if(|entry| entry.0 == place).map_or("0", |it| &it.1))
    }
}

impl Serialize for Syzygy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.with_zeros())
    }
}

impl Run for Syzygies {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("syzygies")?;
        let general = self.input.load_general(invocation)?;
        invocation.print_report(&with_system!(general, system => report(&system, invocation))?)?;
        Ok(Answer::Done)
    }
}

fn report<F: Coefficients>(system: &System<F>, invocation: &Invocation) -> Result<Report, Failure> {
    let syzygies = ideal::sparse_syzygies(system, invocation.options())?.into_iter();
    let syzygies = syzygies.map(|entries| Syzygy {
        length: system.polynomials().len(),
        entries: entries.iter().map(|(place, entry)| (*place, entry.to_string())).collect(),
    });
    Ok(Report { syzygies: syzygies.collect() })
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# syzygies: {}", self.syzygies.len())?;
        let line = |syzygy: &Syzygy| Vec::from_iter(syzygy.with_zeros()).join(", ");
        self.syzygies.iter().try_for_each(|syzygy| writeln!(f, "[{}]", line(syzygy)))
    }
}
