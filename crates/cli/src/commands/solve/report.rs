//! What all answers of `solve` have in common.

use std::fmt::{self, Display};

use serde::Serialize;
use sigbasis::ideal;

use crate::failure::Failure;
use crate::invocation::Invocation;
use crate::run::Answer;

/// How many solutions there are over the algebraic closure.
#[derive(Serialize)]
pub(super) struct Counts {
    variables: Vec<String>,
    dimension: i8,
    distinct: usize,
    with_multiplicity: usize,
}

#[derive(Serialize)]
pub(super) struct Infinite {
    dimension: usize,
    #[serde(skip)]
    advice: Option<String>,
}

/// Prints the solutions, or that there are infinitely many.
pub(super) fn finish(
    found: Result<impl Serialize + Display, ideal::Error>,
    infinite: impl FnOnce(usize) -> Infinite,
    invocation: &Invocation,
) -> Result<Answer, Failure> {
    let Err(ideal::Error::InfinitelyMany { dimension }) = found else {
        return invocation.print_report(&found?).map(|()| Answer::Done);
    };
    let report = infinite(dimension);
    if let Some(advice) = report.advice.as_ref().filter(|_| invocation.is_json()) {
        invocation.note(advice);
    }
    invocation.print_report(&report).map(|()| Answer::No)
}

impl Counts {
    pub(super) fn new(variables: &[String], distinct: usize, with_multiplicity: usize) -> Self {
        let dimension = if distinct == 0 { -1 } else { 0 };
        Self { variables: variables.to_vec(), dimension, distinct, with_multiplicity }
    }

    pub(super) fn variables(&self) -> &[String] {
        &self.variables
    }
}

impl Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "solutions over the algebraic closure: {}", self.distinct)?;
        if self.with_multiplicity > self.distinct {
            write!(f, " ({} with multiplicity)", self.with_multiplicity)?;
        }
        Ok(())
    }
}

impl Infinite {
    pub(super) fn new(dimension: usize) -> Self {
        Self { dimension, advice: None }
    }

    pub(super) fn with_advice(self, advice: Option<String>) -> Self {
        Self { advice, ..self }
    }
}

impl Display for Infinite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", ideal::Error::InfinitelyMany { dimension: self.dimension })?;
        self.advice.iter().try_for_each(|advice| writeln!(f, "{advice}"))
    }
}
