//! `sigbasis solve`.

use std::fmt::{self, Display};

use itertools::Itertools;
use serde::Serialize;
use sigbasis::ideal::{self, Real, Solutions};
use sigbasis::{AnySystem, Field, PrimeField, Rationals, Residue, System};

use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  sigbasis solve system.ms
  sigbasis solve system.ms --digits 50 --format json
  echo 'x^2 + y^2 = 1, y = x^3' | sigbasis solve - --characteristic 0

The exit status is 1 if there are infinitely many solutions over the algebraic closure.";

/// Find all solutions in the prime field or, over Q, all real solutions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: Input,

    /// Over Q, round to N decimal places
    #[arg(long, value_name = "N", default_value_t = 10)]
    digits: u16,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Report {
    Finite(Finite),
    Infinite { dimension: usize },
}

#[derive(Serialize)]
struct Finite {
    variables: Vec<String>,
    #[serde(flatten)]
    counts: Counts,
    solutions: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    intervals: Option<Vec<Vec<[String; 2]>>>,
    /// Where the solutions were looked for.
    #[serde(skip)]
    domain: String,
    /// The text of each solution.
    #[serde(skip)]
    paragraphs: Vec<String>,
}

#[derive(Serialize)]
struct Counts {
    dimension: i8,
    distinct: usize,
    with_multiplicity: usize,
}

impl Counts {
    fn of<C>(&Solutions { distinct, with_multiplicity, .. }: &Solutions<C>) -> Self {
        Self { dimension: if distinct == 0 { -1 } else { 0 }, distinct, with_multiplicity }
    }
}

impl Run for Solve {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("solve")?;
        let found = match self.input.load(invocation)? {
            AnySystem::Prime(system) => {
                ideal::solve(&system, invocation.options()).map(|found| in_field(&system, &found))
            }
            AnySystem::Rational(system) => {
                ideal::solve_real(&system, self.digits, invocation.options())
                    .map(|found| in_reals(&system, &found))
            }
        };
        let (report, answer) = match found {
            Err(ideal::Error::InfinitelyMany { dimension }) => {
                (Report::Infinite { dimension }, Answer::No)
            }
            found => (Report::Finite(found?), Answer::Done),
        };
        invocation.print_report(&report)?;
        Ok(answer)
    }
}

fn in_field(system: &System<PrimeField>, found: &Solutions<Residue>) -> Finite {
    let names = system.ring().names();
    let line = |point: &Vec<Residue>| {
        names.iter().zip(point).map(|(name, value)| format!("{name} = {value}")).join(", ")
    };
    Finite {
        variables: names.to_vec(),
        counts: Counts::of(found),
        solutions: each_coordinate(found, Residue::to_string),
        intervals: None,
        domain: format!("in GF({})", system.ring().field().characteristic()),
        paragraphs: found.points.iter().map(line).collect(),
    }
}

fn in_reals(system: &System<Rationals>, found: &Solutions<Real>) -> Finite {
    let names = system.ring().names();
    let line = |(name, value): (&String, &Real)| match value.exact() {
        Some(exact) if exact.is_int() => format!("\n{name} = {value}"),
        Some(_) => format!("\n{name} = {value} ≈ {}", value.decimal()),
        None => format!("\n{name} ≈ {value}"),
    };
    let paragraph = |point: &Vec<Real>| names.iter().zip(point).map(line).collect();
    let interval = |value: &Real| [value.lower().to_string(), value.upper().to_string()];
    Finite {
        variables: names.to_vec(),
        counts: Counts::of(found),
        solutions: each_coordinate(found, Real::decimal),
        intervals: Some(each_coordinate(found, interval)),
        domain: "in the reals".to_owned(),
        paragraphs: found.points.iter().map(paragraph).collect(),
    }
}

fn each_coordinate<C, T>(found: &Solutions<C>, map: impl Fn(&C) -> T) -> Vec<Vec<T>> {
    found.points.iter().map(|point| point.iter().map(&map).collect()).collect()
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = match self {
            Self::Finite(found) => found,
            &Self::Infinite { dimension } => {
                return writeln!(f, "{}", ideal::Error::InfinitelyMany { dimension });
            }
        };
        let Counts { distinct, with_multiplicity, .. } = found.counts;
        write!(f, "solutions over the algebraic closure: {distinct}")?;
        if with_multiplicity > distinct {
            write!(f, " ({with_multiplicity} with multiplicity)")?;
        }
        writeln!(f, "\nsolutions {}: {}", found.domain, found.solutions.len())?;
        found.paragraphs.iter().try_for_each(|paragraph| writeln!(f, "{paragraph}"))
    }
}
