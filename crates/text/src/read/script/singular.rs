//! `ring r = (0, a), (x, y), dp;`, and the `minpoly` that may follow it.

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_field::Rationals;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::Ring;

use crate::error::{Fault, Parsed};
use crate::field_name::{Adjoined, FieldName};
use crate::lexer::{Kind, Lexer, is_name};
use crate::location::Span;
use crate::print::respelled;
use crate::read::cursor::Cursor;
use crate::read::dialect::Dialect;
use crate::read::document::{Body, Document, Stated};
use crate::read::field_line::prime_field;
use crate::read::source::read_in;

use super::declared::{
    DeclaredRing, check_count, field_at, named, names, supported, with_parameters,
};
use super::singular_order::ordering;

/// With the limit on variables, this bounds the text of the names that a declaration stands for.
const MAX_INDICES: usize = 8;

pub(super) fn ring(cursor: &mut Cursor<'_>) -> Parsed<DeclaredRing> {
    if !cursor.eat("ring") {
        return Err(Dialect::Singular.refuse(cursor.text, cursor.peek().start));
    }
    let start = cursor.peek().start;
    cursor.name()?;
    if cursor.eat(";") {
        return Ok(default_ring(cursor.since(start)));
    }
    cursor.expect("=")?;
    let start = cursor.peek().start;
    let name = coefficients(cursor)?;
    let mut field = field_at(name.clone(), cursor.since(start));
    let (variables, order) = if cursor.eat("[") {
        let variables = names(cursor, indexed_names)?;
        cursor.expect("]")?;
        (variables, Ok(MonomialOrder::Grevlex))
    } else {
        cursor.expect(",")?;
        let variables = variables(cursor)?;
        cursor.expect(",")?;
        let start = cursor.peek().start;
        let order = ordering(cursor, variables.len())?;
        (variables, supported(order, cursor.text, cursor.since(start)))
    };
    cursor.expect(";")?;
    if cursor.is_at("minpoly") {
        let start = cursor.peek().start;
        let root = minpoly(cursor, &name)?;
        field = field_at(name.with(root), cursor.since(start));
    }
    Ok(DeclaredRing { field, variables, order })
}

fn default_ring(span: Span) -> DeclaredRing {
    DeclaredRing {
        variables: ["x", "y", "z"].map(|name| named(name, span.clone())).into(),
        field: field_at(FieldName::prime(32003u32), span),
        order: Ok(MonomialOrder::Grevlex),
    }
}

fn coefficients(cursor: &mut Cursor<'_>) -> Parsed<FieldName> {
    let is_list = cursor.eat("(");
    let is_modular = is_list && cursor.eat("integer") && cursor.eat(",");
    let mut field = if is_modular || cursor.peek().kind == Kind::Number {
        FieldName::prime(cursor.integer()?)
    } else {
        let repair = "the coefficients must be an exact field, such as 0, 32003 or (0, a)";
        prime_field(cursor)?.ok_or_else(|| cursor.unexpected(repair))?
    };
    if is_list {
        if cursor.eat(",") {
            field = with_parameters(field, &names(cursor, indexed_names)?);
        }
        cursor.expect(")")?;
    }
    Ok(field)
}

fn variables(cursor: &mut Cursor<'_>) -> Parsed<Vec<Stated<'static>>> {
    if cursor.eat("(") {
        let variables = names(cursor, indexed_names)?;
        return cursor.expect(")").map(|()| variables);
    }
    let start = cursor.peek().start;
    let spelled = indexed_names(cursor)?;
    Ok(spelled.into_iter().map(|name| named(name, cursor.since(start))).collect())
}

/// `x`, `x(1)`, or several names as in `x(1..3)(1..2)`.
fn indexed_names(cursor: &mut Cursor<'_>) -> Parsed<Vec<String>> {
    let start = cursor.peek().start;
    cursor.clone().name()?;
    let mut names = vec![cursor.word().to_owned()];
    while cursor.eat("(") {
        let first = cursor.count()?;
        let last = if cursor.eat("..") { cursor.count()? } else { first };
        cursor.expect(")")?;
        check_count(names.len().saturating_mul(first.abs_diff(last) + 1), cursor.since(start))?;
        let indices = (0..=first.abs_diff(last))
            .map(|step| if first <= last { first + step } else { first - step });
        if names[0].matches('(').count() == MAX_INDICES {
            return Err(
                Fault::new("this name has too many indices", "use fewer").at(cursor.since(start))
            );
        }
        names = names
            .iter()
            .cartesian_product(indices)
            .map(|(name, index)| format!("{name}({index})"))
            .collect();
    }
    Ok(names)
}

fn minpoly(cursor: &mut Cursor<'_>, field: &FieldName) -> Parsed<Adjoined> {
    let start = cursor.peek().start;
    cursor.expect("minpoly")?;
    let [generator] = field.symbols() else {
        let fault = Fault::new(
            "a minimal polynomial needs exactly one parameter",
            "declare the coefficients as (2, a)",
        );
        return Err(fault.at(cursor.since(start)));
    };
    cursor.expect("=")?;
    let end =
        cursor.text[cursor.at..].find(';').map_or(cursor.text.len(), |length| cursor.at + length);
    let ring = Ring::new(Rationals, [generator]).expect("one name is distinct");
    let modulus =
        read_in(&ring, &cursor.text[..end], Body::SingularPolynomial { start: cursor.at })?;
    cursor.at = end;
    cursor.expect(";")?;
    Ok(Adjoined::Root { generator: generator.clone(), modulus: modulus.to_string() })
}

/// Undoes the renaming that the comments above a script of our own describe.
pub(super) fn restore_names(text: &str, document: &mut Document<'_>) {
    let comments = &text[..Lexer::new(text, 0).token().start];
    let pairs =
        comments.lines().filter_map(|line| line.strip_prefix("// ")?.split_once(" stands for "));
    let mut originals = HashMap::new();
    for (stand_in, meaning) in pairs {
        if let Ok(original) = serde_json::from_str::<String>(meaning) {
            originals.insert(stand_in.to_owned(), original);
        } else if let (Some(variables), "nothing") = (&mut document.variables, meaning) {
            variables.retain(|variable| variable.value != stand_in);
        }
    }
    originals.retain(|_, original| is_name(original));
    let restore = |name: &mut String| *name = originals.get(name).unwrap_or(name).clone();
    document.variables.iter_mut().flatten().for_each(|variable| restore(variable.value.to_mut()));
    match document.field.as_mut().map(|field| field.name.as_mut().map(|name| &mut name.adjoined)) {
        Some(Ok(Adjoined::Parameters(names))) => names.iter_mut().for_each(restore),
        Some(Ok(Adjoined::Root { generator, modulus })) => {
            *modulus = respelled(modulus, &originals);
            restore(generator);
        }
        _ => {}
    }
    document.aliases = originals.into_iter().collect();
}
