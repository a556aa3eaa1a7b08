//! The solutions of a system as msolve prints them: a parametrisation, real boxes, or both.
//!
//! msolve's parameter is the last variable. The others are `-v(T) / (c · d(T))` at the roots of
//! `w(T)`, where `d` is `w'` over Q and 1 modulo a prime. If the last variable does not tell the
//! solutions apart, a new one is added. msolve may permute the variables instead; we never do.

use std::fmt::Display;

use itertools::Itertools;
use sigbasis::field::{IBig, UBig};
use sigbasis::ideal::{self, Parametrisation};
use sigbasis::{Field, Options, PrimeField, Rational, Rationals, Residue, Ring, System};
use sigbasis_univariate::Univariates;

use super::boxes::real_boxes;
use crate::failure::Failure;
use crate::invocation::Invocation;

/// What is printed of the solutions over Q.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) parametrisation: bool,
    pub(super) real_bits: Option<u32>,
}

pub(super) fn over_rationals(
    system: &System<Rationals>,
    wanted: Wanted,
    invocation: &Invocation,
) -> Result<(), Failure> {
    print(system.ring(), rational_answer(system, wanted, invocation.options()), invocation)
}

pub(super) fn modulo_prime(
    system: &System<PrimeField>,
    invocation: &Invocation,
) -> Result<(), Failure> {
    print(system.ring(), modular_answer(system, invocation.options()), invocation)
}

/// The text of finitely many solutions, or `None` if there is none.
type Finite = Result<Option<String>, ideal::Error>;

fn print<F: Field>(ring: &Ring<F>, answer: Finite, invocation: &Invocation) -> Result<(), Failure> {
    let text = match answer {
        Ok(None) => "[-1]".to_owned(),
        Ok(Some(text)) => format!("[0, {text}]"),
        Err(ideal::Error::InfinitelyMany { .. }) => format!("[1, {}, -1, []]", ring.names().len()),
        Err(error) => return Err(error.into()),
    };
    invocation.print(|out| writeln!(out, "{text}:"))
}

fn rational_answer(system: &System<Rationals>, wanted: Wanted, options: &Options) -> Finite {
    let mut parts = Vec::new();
    if wanted.parametrisation {
        let Some(found) = ideal::parametrise(system, options)? else { return Ok(None) };
        parts.push(rational_parametrisation(system.ring(), &found));
    }
    if let Some(bits) = wanted.real_bits {
        let Some(boxes) = real_boxes(system, bits, options)? else { return Ok(None) };
        parts.push(format!("[1,\n[{}]\n]", boxes.join(", ")));
    }
    Ok(Some(parts.join(",")))
}

fn modular_answer(system: &System<PrimeField>, options: &Options) -> Finite {
    let Some(found) = ideal::parametrise(system, options)? else { return Ok(None) };
    let field = system.ring().field();
    let line = Univariates::new(field, options.control());
    let inverse = line.inverse(&found.denominator(), found.eliminant())?;
    let inverse = inverse.expect("a squarefree polynomial is coprime to its derivative");
    let factor = line.sub(&[], &inverse);
    let modulus = line.modulus(found.eliminant())?;
    let mut coordinates = Vec::new();
    for numerator in found.numerators() {
        let coordinate = modulus.mul(numerator, &factor)?;
        coordinates.push(format!("[{}]", on_two_lines(&coordinate)));
    }
    let polynomials = [on_two_lines(found.eliminant()), on_two_lines(&[field.one()])];
    Ok(Some(parametrisation(system.ring(), &found, polynomials, coordinates.into_iter())))
}

fn on_two_lines(coefficients: &[Residue]) -> String {
    match coefficients.len() {
        0 => "[-1,\n[0]]".to_owned(),
        length => format!("[{},\n[{}]]", length - 1, coefficients.iter().format(", ")),
    }
}

fn rational_parametrisation(ring: &Ring<Rationals>, found: &Parametrisation<Rationals>) -> String {
    let (eliminant, scale) = cleared(found.eliminant());
    let degree = eliminant.len() - 1;
    let derivative = (1..=degree).map(|k| &eliminant[k] * k).collect_vec();
    let coordinate = |numerator: &Vec<Rational>| {
        let negated = numerator.iter().map(|each| -each * &scale);
        let (integers, divisor) =
            cleared(&negated.pad_using(degree, |_| Rational::ZERO).collect_vec());
        format!("[{},\n{divisor}]", with_degree(&integers))
    };
    let polynomials = [with_degree(&eliminant), with_degree(&derivative)];
    parametrisation(ring, found, polynomials, found.numerators().iter().map(coordinate))
}

/// The numerators over the least common denominator, and that.
fn cleared(fractions: &[Rational]) -> (Vec<IBig>, UBig) {
    let common = Rationals::common_denominator(fractions.iter().map(Rational::denominator));
    let numerator = |each: &Rational| each.numerator() * (&common / each.denominator());
    (fractions.iter().map(numerator).collect(), common)
}

fn with_degree(coefficients: &[impl Display]) -> String {
    format!("[{}, [{}]]", coefficients.len() - 1, coefficients.iter().format(", "))
}

fn parametrisation<F: Field>(
    ring: &Ring<F>,
    found: &Parametrisation<F>,
    [eliminant, denominator]: [String; 2],
    coordinates: impl Iterator<Item = String>,
) -> String {
    let field = ring.field();
    let is_last_variable = found.form().split_last().is_some_and(|(last, others)| {
        *last == field.one() && others.iter().all(|each| field.is_zero(each))
    });
    let mut names = ring.names().to_vec();
    let form = if is_last_variable {
        found.form().iter().join(", ")
    } else {
        // The new variable makes this form vanish.
        names.push(ring.unused_name("A"));
        found.form().iter().map(|each| field.neg(each)).chain([field.one()]).join(",")
    };
    let coordinates = coordinates.take(names.len() - 1).join(",\n");
    format!(
        "[{}, \n{}, \n{}, \n[{}],\n[{form}],\n[1,\n[{eliminant},\n{denominator},\n[\n{coordinates}{}]]]]",
        field.characteristic(),
        names.len(),
        found.with_multiplicity(),
        names.iter().map(|name| format!("'{name}'")).join(", "),
        if coordinates.is_empty() { "" } else { "\n" },
    )
}
