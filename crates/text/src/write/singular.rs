//! The script that sets up a ring and an ideal in Singular.

use dashu_int::UBig;
use hashbrown::HashSet;
use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;

use crate::field::TextField;
use crate::field_name::Adjoined;
use crate::print::{Style, respelled};

use super::frame::{Frame, quoted};

/// Singular's prime fields end here. Past it, it has the integers modulo a number.
const LARGEST_FIELD: u64 = i32::MAX as u64;

/// Singular may refuse a larger exponent unless the ring asks for room.
const SAFE_EXPONENT: u32 = 127;

pub(super) fn frame<F: TextField>(system: &System<F>) -> Frame {
    let field = system.ring().field().name();
    let originals = [field.symbols(), system.ring().names()].concat();
    let mut taken: HashSet<String> =
        originals.iter().filter(|name| is_safe(name)).cloned().collect();
    let mut fresh = |mut name: String| {
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    let mut head = String::new();
    let mut symbols = originals.clone();
    for (index, name) in symbols.iter_mut().enumerate().filter(|(_, name)| !is_safe(name)) {
        *name = fresh(stand_in(name, index));
        head += &format!("// {name} stands for {}\n", quoted(&originals[index]));
    }
    let names = symbols.split_off(field.symbols().len());
    let pairs = originals.into_iter().zip(symbols.iter().cloned());
    let renamed = pairs.filter(|(original, name)| original != name).collect();

    // A ring of Singular has at least one variable.
    let variables = if names.is_empty() { fresh("unused_".to_owned()) } else { names.join(", ") };
    if names.is_empty() {
        head += &format!("// {variables} stands for nothing\n");
    }
    let prime = &field.characteristic;
    let is_large = *prime > UBig::from(LARGEST_FIELD);
    if is_large && !symbols.is_empty() {
        head += "// Singular has no such field of so large a characteristic\n";
    }
    let coefficients = match symbols[..] {
        [] if is_large => format!("(integer, {prime})"),
        [] => prime.to_string(),
        _ => format!("({prime}, {})", symbols.join(", ")),
    };
    head += &format!(
        "ring {} = {coefficients}, ({variables}), {};\n",
        fresh("R".to_owned()),
        ordering(system)
    );
    if let Adjoined::Root { modulus, .. } = &field.adjoined {
        head += &format!("minpoly = {};\n", respelled(modulus, &renamed));
    }
    head += &format!("ideal {} =\n  ", fresh("I".to_owned()));
    let tail = if system.polynomials().is_empty() { "0;\n" } else { ";\n" };
    Frame { head, separator: ",\n  ", tail, names, renamed, style: Style::Spaced }
}

/// One letter and then digits or underscores, which no command or library of Singular is called.
fn is_safe(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name[1..].bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
}

/// A name like the original that is safe too: `x_1` for `x[1]`, `ring_` for `ring`.
fn stand_in(name: &str, index: usize) -> String {
    if !name.is_ascii() || !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return format!("v_{}", index + 1);
    }
    let parts =
        name.split(|part: char| !part.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
    let plain = parts.format("_").to_string();
    if is_safe(&plain) { plain } else { plain + "_" }
}

fn ordering<F: Field>(system: &System<F>) -> String {
    let count = system.ring().names().len();
    let blocks = |size: usize| match (size, count - size) {
        (0, _) | (_, 0) => "dp".to_owned(),
        (first, rest) => format!("dp({first}), dp({rest})"),
    };
    let order = match system.ring().order() {
        _ if count == 0 => "dp".to_owned(),
        MonomialOrder::Deglex => "Dp".to_owned(),
        MonomialOrder::Lex => "lp".to_owned(),
        MonomialOrder::Block(size) => blocks(*size),
        MonomialOrder::GradedBlock(size) => format!("a(1:{count}), {}", blocks(*size)),
        MonomialOrder::Weights(weights) => format!("wp({})", weights.iter().format(", ")),
        _ => "dp".to_owned(),
    };
    let degree = system.polynomials().iter().filter_map(|polynomial| polynomial.degree()).max();
    match degree.filter(|&degree| degree > SAFE_EXPONENT) {
        Some(degree) => {
            format!("({order}, L({}))", degree.saturating_mul(4).clamp(1 << 15, i32::MAX as u32))
        }
        None => format!("({order})"),
    }
}
