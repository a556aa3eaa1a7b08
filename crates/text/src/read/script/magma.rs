//! `P<x, y> := PolynomialRing(K, 2, "grevlex");`, and the fields that may be named before it.

use hashbrown::HashMap;
use sigbasis_monomial::MonomialOrder;

use crate::error::{Fault, Parsed};
use crate::field_name::FieldName;
use crate::location::Span;
use crate::read::cursor::Cursor;
use crate::read::dialect::Dialect;
use crate::read::document::Stated;
use crate::read::field_line::prime_field;

use super::declared::{
    DeclaredRing, check_count, field_at, named, names, supported, weighted, with_parameters,
};

const FIELDS: [&str; 5] = ["RationalField", "Rationals", "GF", "FiniteField", "GaloisField"];
const FUNCTION_FIELDS: [&str; 2] = ["FunctionField", "RationalFunctionField"];

/// The fields that have a name, each with the place where it is spelled out.
type Fields<'a> = HashMap<&'a str, (FieldName, Span)>;

/// What stands between `<` and `>` on the left of an assignment.
enum Generators {
    Listed(Vec<Stated<'static>>),
    /// `[x]`, which stands for `x[1]`, `x[2]` and so on.
    Indexed(Stated<'static>),
}

pub(super) fn ring(cursor: &mut Cursor<'_>) -> Parsed<DeclaredRing> {
    let mut fields = Fields::new();
    loop {
        let start = cursor.peek().start;
        let refuse = |text| Dialect::Magma.refuse(text, start);
        let name = cursor.word();
        let generators = generators(cursor)?;
        if !cursor.eat(":=") {
            return Err(refuse(cursor.text));
        } else if cursor.eat_any(&["PolynomialRing", "PolynomialAlgebra"]) {
            let (field, span, variables) = over_field(cursor, generators, &fields)?;
            let order = order(cursor)?;
            cursor.expect(")")?;
            cursor.expect(";")?;
            return Ok(DeclaredRing { field: field_at(field, span), variables, order });
        } else if cursor.eat_any(&FUNCTION_FIELDS) {
            let (base, _, parameters) = over_field(cursor, generators, &fields)?;
            cursor.expect(")")?;
            fields.insert(name, (with_parameters(base, &parameters), cursor.since(start)));
        } else if cursor.clone().eat_any(&FIELDS) {
            fields.insert(name, field(cursor, &fields)?);
        } else {
            return Err(refuse(cursor.text));
        }
        cursor.expect(";")?;
    }
}

fn generators(cursor: &mut Cursor<'_>) -> Parsed<Generators> {
    if !cursor.eat("<") {
        return Ok(Generators::Listed(Vec::new()));
    }
    let generators = if cursor.eat("[") {
        let start = cursor.peek().start;
        let stem = named(cursor.name()?, cursor.since(start));
        cursor.expect("]")?;
        Generators::Indexed(stem)
    } else {
        Generators::Listed(names(cursor, |cursor| Ok(vec![cursor.name()?.to_owned()]))?)
    };
    cursor.expect(">")?;
    Ok(generators)
}

fn field(cursor: &mut Cursor<'_>, fields: &Fields<'_>) -> Parsed<(FieldName, Span)> {
    let start = cursor.peek().start;
    let mut after_name = cursor.clone();
    if let Some(known) = fields.get(after_name.word()) {
        *cursor = after_name;
        return Ok(known.clone());
    }
    let name = if cursor.eat_any(&["RationalField", "Rationals"]) {
        cursor.expect("(")?;
        cursor.expect(")")?;
        FieldName::prime(0u8)
    } else {
        let repair = "write RationalField(), GF(p), or the name of such a field or of a FunctionField over it";
        prime_field(cursor)?.ok_or_else(|| cursor.unexpected(repair))?
    };
    Ok((name, cursor.since(start)))
}

/// `(K` or `(K, n`: the field, its place, and the names of the `n` generators.
fn over_field(
    cursor: &mut Cursor<'_>,
    generators: Generators,
    fields: &Fields<'_>,
) -> Parsed<(FieldName, Span, Vec<Stated<'static>>)> {
    let start = cursor.peek().start;
    cursor.expect("(")?;
    let (field, span) = field(cursor, fields)?;
    let count = if cursor.eat(",") { cursor.count()? } else { 1 };
    check_count(count, cursor.since(start))?;
    let names = match generators {
        Generators::Listed(names) => names,
        Generators::Indexed(stem) => (1..=count)
            .map(|index| named(format!("{}[{index}]", stem.value), stem.span.clone()))
            .collect(),
    };
    if names.len() != count {
        let cause = format!("there are {} names for {count} variables", names.len());
        return Err(Fault::new(cause, "name each one, as in P<x, y>").at(cursor.since(start)));
    }
    Ok((field, span, names))
}

/// The inner fault is that of an order that is none of ours.
fn order(cursor: &mut Cursor<'_>) -> Parsed<Parsed<MonomialOrder>> {
    if !cursor.eat(",") {
        return Ok(Ok(MonomialOrder::Lex));
    }
    let start = cursor.peek().start;
    cursor.expect("\"")?;
    let name = cursor.word();
    cursor.expect("\"")?;
    let mut arguments = Vec::new();
    let mut is_sequence = false;
    while cursor.eat(",") {
        is_sequence = cursor.eat("[");
        if is_sequence {
            arguments.extend(cursor.list(Cursor::count)?);
            cursor.expect("]")?;
        } else {
            arguments.push(cursor.count()?);
        }
    }
    let order = match (name, &arguments[..]) {
        ("lex", []) => Some(MonomialOrder::Lex),
        ("glex", []) => Some(MonomialOrder::Deglex),
        ("grevlex", []) => Some(MonomialOrder::Grevlex),
        ("elim", &[size]) if !is_sequence => Some(MonomialOrder::Block(size)),
        ("grevlexw", weights) => weighted(weights),
        _ => None,
    };
    Ok(supported(order, cursor.text, cursor.since(start)))
}
