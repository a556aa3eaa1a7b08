//! The script that sets up a ring and an ideal in Singular.

use hashbrown::HashSet;
use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;

use super::frame::Frame;
use super::terms::Style;

/// Singular's prime fields end here. Past it, it has the integers modulo a number.
const LARGEST_FIELD: u64 = i32::MAX as u64;

/// Singular may refuse a larger exponent unless the ring asks for room.
const SAFE_EXPONENT: u32 = 127;

impl Frame {
    pub(super) fn singular<F: Field>(system: &System<F>) -> Self {
        let ring = system.ring();
        let mut taken: HashSet<String> =
            ring.names().iter().filter(|name| is_safe(name)).cloned().collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };
        let mut head = String::new();
        let mut names = ring.names().to_vec();
        for (index, name) in names.iter_mut().enumerate().filter(|(_, name)| !is_safe(name)) {
            let original = std::mem::take(name);
            *name = fresh(stand_in(&original, index));
            head += &format!("// {name} stands for {original:?}\n");
        }
        // A ring of Singular has at least one variable.
        let variables = if names.is_empty() { "unused_".to_owned() } else { names.join(", ") };
        let field = match ring.field().characteristic() {
            small @ ..=LARGEST_FIELD => small.to_string(),
            large => format!("(integer, {large})"),
        };
        let (ring_name, ideal_name) = (fresh("R".to_owned()), fresh("I".to_owned()));
        head += &format!("ring {ring_name} = {field}, ({variables}), {};\n", ordering(system));
        head += &format!("ideal {ideal_name} =\n  ");
        let tail = if system.polynomials().is_empty() { "0;\n" } else { ";\n" };
        Self { head, separator: ",\n  ", tail, names, style: Style::Spaced }
    }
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
