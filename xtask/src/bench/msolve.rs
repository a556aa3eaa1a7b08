//! Reading what msolve writes when it solves a system.

use itertools::Itertools;
use serde_json::{Value, json};

/// The output is JSON but for its quotes, its last colon, and numbers such as `-3 / 2^5`.
/// `text` has no white space.
fn parse(text: &str) -> Option<Value> {
    let pieces = text.trim_end_matches(':').split_inclusive(['[', ']', ',']).map(|piece| {
        let atom = piece.trim_end_matches(['[', ']', ',']);
        let quote = if atom.is_empty() { "" } else { "\"" };
        format!("{quote}{}{quote}{}", atom.trim_matches('\''), &piece[atom.len()..])
    });
    let value: Value = serde_json::from_str(&pieces.collect::<String>()).ok()?;
    // A first entry of 0 means finitely many solutions.
    (value[0] == "0").then(|| value[1].clone())
}

/// Over a prime field: the number of solutions, with multiplicity.
pub(super) fn count(text: &str) -> Option<String> {
    parse(text)?[2].as_str().map(str::to_owned)
}

/// Over Q: a point in the box of each real solution.
pub(super) fn real_points(text: &str) -> Option<Vec<Vec<f64>>> {
    let point = |intervals: &Value| {
        intervals.as_array()?.iter().map(|interval| dyadic(interval[0].as_str()?)).collect()
    };
    parse(text)?[1].as_array()?.iter().map(point).collect()
}

/// Numerator and denominator may both be past the range of `f64`, so their logarithms meet first.
fn dyadic(text: &str) -> Option<f64> {
    let (numerator, exponent) = text.split_once("/2^").unwrap_or((text, "0"));
    let (head, dropped) = numerator.split_at(numerator.len().min(30));
    let scale = dropped.len() as f64 * 10_f64.log2() - exponent.parse::<f64>().ok()?;
    Some(head.parse::<f64>().ok()? * scale.exp2())
}

/// Over a prime field: the lex basis in msolve's format, if the parametrisation is by the last of
/// `variables` and all solutions are simple.
pub(super) fn lex_basis(text: &str, variables: &[&str]) -> Option<String> {
    let output = parse(text)?;
    let (last, others) = variables.split_last()?;
    let [eliminant, denominator, numerators] = output[5][1].as_array()?.as_slice() else {
        return None;
    };
    let is_in_shape = output[3] == json!(variables)
        && eliminant[0] == output[2]
        && *denominator == json!(["0", ["1"]]);
    if !is_in_shape {
        return None;
    }
    let mut basis = vec![terms(eliminant, last)?.join("+")];
    for (variable, numerator) in others.iter().zip(numerators.as_array()?).rev() {
        let mut polynomial = terms(&numerator[0], last)?;
        polynomial.insert(0, format!("1*{variable}^1"));
        basis.push(polynomial.join("+"));
    }
    Some(format!("[{}]:", basis.iter().format(",")))
}

/// The terms of `[degree, [coefficients]]`, highest first.
fn terms(polynomial: &Value, variable: &str) -> Option<Vec<String>> {
    let coefficients = polynomial[1].as_array()?.iter().enumerate().rev();
    let term = |(exponent, coefficient): (usize, &Value)| match exponent {
        0 => coefficient.as_str().map(str::to_owned),
        _ => Some(format!("{}*{variable}^{exponent}", coefficient.as_str()?)),
    };
    coefficients.filter(|(_, coefficient)| *coefficient != "0").map(term).collect()
}
