//! What is compared of two programs' output.
//!
//! Bases are read a line at a time. A child's peak memory is never below its parent's, so this
//! process has to stay small.

use std::io::{self, BufRead};

use anyhow::Result;
use itertools::Itertools;
use sha2::{Digest, Sha256};

/// How to read a program's output.
#[derive(Clone, Copy, Debug)]
pub(super) enum Answer {
    /// A basis in msolve's format.
    Basis,
    /// The first terms of a list of monic polynomials, in any order.
    Leads,
    /// The number of solutions, in msolve's parametrisation over a prime field.
    MsolveCount,
    /// The number of solutions, in the JSON of `solve`.
    JsonCount,
    Unread,
}

impl Answer {
    /// A text that is equal for equal answers, if the output has one.
    pub(super) fn read(self, output: impl BufRead) -> Result<Option<String>> {
        Ok(match self {
            Self::Basis => Some(content(output).process_results(|lines| digest(lines))?),
            Self::Leads => Some(content(output).process_results(|lines| leads(lines))?),
            Self::MsolveCount => content(output).process_results(|lines| msolve_count(lines))?,
            Self::JsonCount => {
                let json: serde_json::Value = serde_json::from_reader(output)?;
                Some(json["with_multiplicity"].to_string())
            }
            Self::Unread => None,
        })
    }
}

/// The lines without comments and white space.
fn content(output: impl BufRead) -> impl Iterator<Item = io::Result<String>> {
    let lines = output.lines().filter_ok(|line| !line.starts_with('#'));
    lines.map_ok(|line| line.split_ascii_whitespace().collect())
}

fn digest(lines: impl Iterator<Item = String>) -> String {
    let hash = lines.fold(Sha256::new(), Sha256::chain_update).finalize();
    format!("{:02x}", hash.iter().format(""))
}

fn leads(lines: impl Iterator<Item = String>) -> String {
    let lead = |polynomial: &str| {
        let term = polynomial.trim_matches(['[', ']', ':']).split(['+', '-']).next().unwrap_or("");
        let factors = term.split('*').filter(|&factor| factor != "1");
        factors.map(|power| power.strip_suffix("^1").unwrap_or(power)).join("*")
    };
    lines.flat_map(|line| line.split_terminator(',').map(lead).collect_vec()).sorted().join(",")
}

/// The parametrisation starts `[0,[characteristic,variables,count,['x',`.
fn msolve_count(mut lines: impl Iterator<Item = String>) -> Option<String> {
    let text = lines.join("");
    let (_, _, count, names) = text.strip_prefix("[0,[")?.split(',').next_tuple()?;
    names.starts_with("['").then(|| count.to_owned())
}
