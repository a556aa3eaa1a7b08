//! What is compared of two programs' output.
//!
//! Bases are read a line at a time. A child's peak memory is never below its parent's, so this
//! process has to stay small.

use std::io::{self, BufRead};

use anyhow::Result;
use itertools::Itertools;
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::inputs::Header;
use super::msolve;

/// How to read a program's output.
#[derive(Clone, Copy, Debug)]
pub(super) enum Answer {
    /// A basis in msolve's format.
    Basis,
    /// The same, but without the coefficients and exponents that are 1.
    TerseBasis,
    /// The first terms of a list of monic polynomials, in any order.
    Leads,
    /// The real solutions over Q, and otherwise the number of solutions, as msolve writes them.
    MsolveSolutions,
    /// The same, in the JSON of `solve`.
    JsonSolutions,
    /// The lex basis, in msolve's parametrisation over a prime field.
    MsolveLex,
}

impl Answer {
    /// A text that is equal for equal answers, if the output has one.
    pub(super) fn read(self, output: impl BufRead, header: &Header) -> Result<Option<String>> {
        let is_rational = header.characteristic == Some(0);
        let whole = |output| content(output).collect::<io::Result<String>>();
        Ok(match self {
            Self::TerseBasis if !is_rational => {
                let lines = content(output).map_ok(|line| with_ones(&line));
                Some(lines.process_results(|lines| digest(lines))?)
            }
            Self::Basis | Self::TerseBasis => {
                Some(content(output).process_results(|lines| digest(lines))?)
            }
            Self::Leads => Some(content(output).process_results(|lines| leads(lines))?),
            Self::MsolveSolutions if is_rational => {
                msolve::real_points(&whole(output)?).map(points)
            }
            Self::MsolveSolutions => msolve::count(&whole(output)?),
            Self::JsonSolutions => {
                let json: Value = serde_json::from_reader(output)?;
                let count = || Some(json["with_multiplicity"].to_string());
                if is_rational { json_points(&json).map(points) } else { count() }
            }
            Self::MsolveLex => {
                let variables = header.variables.split(',').collect_vec();
                msolve::lex_basis(&whole(output)?, &variables).map(|it| digest([it].into_iter()))
            }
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

/// Over a prime field, msolve's format spells out every coefficient and exponent.
fn with_ones(line: &str) -> String {
    let mut spelled = String::with_capacity(2 * line.len());
    let mut starts_term = true;
    for piece in line.split_inclusive(['[', ']', ',', '+', '*']) {
        let factor = piece.trim_end_matches(['[', ']', ',', '+', '*']);
        let is_power = factor.starts_with(|first: char| first.is_alphabetic() || first == '_');
        spelled.push_str(if is_power && starts_term { "1*" } else { "" });
        spelled.push_str(factor);
        spelled.push_str(if is_power && !factor.contains('^') { "^1" } else { "" });
        spelled.push_str(&piece[factor.len()..]);
        starts_term = !piece.ends_with('*');
    }
    spelled
}

fn json_points(json: &Value) -> Option<Vec<Vec<f64>>> {
    let point = |point: &Value| {
        point.as_array()?.iter().map(|coordinate| coordinate.as_str()?.parse().ok()).collect()
    };
    json["solutions"].as_array()?.iter().map(point).collect()
}

/// An end of an interval around 0 is tiny, but has no digit in common with 0.
fn points(points: Vec<Vec<f64>>) -> String {
    let round = |&value: &f64| format!("{:.7e}", if value.abs() < 1e-25 { 0.0 } else { value });
    points.iter().map(|point| point.iter().map(round).join(" ")).sorted().join(",")
}
