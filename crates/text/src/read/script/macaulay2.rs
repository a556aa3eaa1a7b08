//! `R = QQ[x, y, MonomialOrder => Lex]`, and the fields that may be named before it.

use hashbrown::HashMap;
use sigbasis_monomial::MonomialOrder;

use crate::error::{Fault, Parsed};
use crate::field_name::FieldName;
use crate::lexer::Kind;
use crate::location::Span;
use crate::read::cursor::Cursor;
use crate::read::dialect::Dialect;
use crate::read::document::Stated;
use crate::read::field_line::prime_field;

use super::declared::{
    Block, DeclaredRing, check_count, field_at, named, product, supported, with_parameters,
};

/// No declaration needs more levels of parentheses, and each takes room on the stack.
const MAX_DEPTH: usize = 16;

/// A field, or a polynomial ring over it.
#[derive(Clone)]
struct Value {
    field: FieldName,
    span: Span,
    variables: Vec<Stated<'static>>,
    order: Parsed<MonomialOrder>,
}

type Values<'a> = HashMap<&'a str, Value>;

pub(super) fn ring(cursor: &mut Cursor<'_>) -> Parsed<DeclaredRing> {
    let mut values = Values::new();
    let mut last = None;
    loop {
        let mut statement = cursor.clone();
        let name = statement.word();
        if !statement.eat_any(&["=", ":="]) {
            statement = cursor.clone();
        }
        if !starts_value(&statement, &values) {
            break;
        }
        *cursor = statement;
        let value = value(cursor, &values, 0)?;
        if !(cursor.eat(";") || cursor.peek().starts_line || cursor.peek().kind == Kind::End) {
            return Err(cursor.unexpected("only a polynomial ring over a field is read"));
        }
        values.insert(name, value.clone());
        last = Some(value);
    }
    let ring = last.filter(|value| !value.variables.is_empty());
    let ring = ring.ok_or_else(|| Dialect::Macaulay2.refuse(cursor.text, cursor.peek().start))?;
    Ok(DeclaredRing {
        field: field_at(ring.field, ring.span),
        variables: ring.variables,
        order: ring.order,
    })
}

fn starts_value(cursor: &Cursor<'_>, values: &Values<'_>) -> bool {
    let mut cursor = cursor.clone();
    while cursor.eat("(") {}
    let word = cursor.word();
    let is_known = values.contains_key(word) && !word.is_empty();
    is_known
        || matches!(word, "QQ" | "ZZ" | "GF" | "frac" | "toField" | "RR" | "CC" | "RR_53" | "CC_53")
}

fn value(cursor: &mut Cursor<'_>, values: &Values<'_>, depth: usize) -> Parsed<Value> {
    let mut value = atom(cursor, values, depth)?;
    while !cursor.peek().starts_line && cursor.is_at("[") {
        if !value.variables.is_empty() {
            return Err(
                cursor.unexpected("the coefficients must be a field, such as frac(QQ[a, b])")
            );
        }
        cursor.expect("[")?;
        monoid(cursor, &mut value)?;
        cursor.expect("]")?;
    }
    Ok(value)
}

fn atom(cursor: &mut Cursor<'_>, values: &Values<'_>, depth: usize) -> Parsed<Value> {
    let start = cursor.peek().start;
    let field = |field, span| Value {
        field,
        span,
        variables: Vec::new(),
        order: Ok(MonomialOrder::Grevlex),
    };
    let mut after_name = cursor.clone();
    if depth == MAX_DEPTH {
        Err(cursor.unexpected("use fewer levels of parentheses"))
    } else if cursor.eat("(") {
        let inner = value(cursor, values, depth + 1)?;
        cursor.expect(")").map(|()| inner)
    } else if cursor.eat("frac") {
        let ring = atom(cursor, values, depth + 1)?;
        if ring.variables.is_empty() {
            return Ok(ring);
        }
        Ok(field(with_parameters(ring.field, &ring.variables), cursor.since(start)))
    } else if let Some(known) = values.get(after_name.word()) {
        *cursor = after_name;
        Ok(known.clone())
    } else {
        let repair = "write QQ, ZZ/p, GF(p), or frac of a polynomial ring over one of these";
        let name = prime_field(cursor)?.ok_or_else(|| cursor.unexpected(repair))?;
        Ok(field(name, cursor.since(start)))
    }
}

/// The variables and the options between the brackets.
fn monoid(cursor: &mut Cursor<'_>, ring: &mut Value) -> Parsed {
    cursor.list(|cursor| {
        let start = cursor.peek().start;
        if cursor.eat("MonomialOrder") {
            cursor.expect("=>")?;
            let start = cursor.peek().start;
            let order = order(cursor, ring.variables.len())?;
            ring.order = supported(order, cursor.text, cursor.since(start));
            return Ok(());
        }
        let first = cursor.name()?;
        if cursor.is_at("=>") {
            let fault =
                Fault::new(format!("the option {first} is not read"), "only MonomialOrder is");
            return Err(fault.at(cursor.since(start)));
        }
        let names = if cursor.eat("..") {
            range(first, cursor.name()?, cursor.since(start))?
        } else {
            vec![first.to_owned()]
        };
        ring.variables.extend(names.into_iter().map(|name| named(name, cursor.since(start))));
        check_count(ring.variables.len(), cursor.since(start))
    })?;
    Ok(())
}

/// `a..d`, `x_1..x_4` or `x1..x4`.
fn range(first: &str, last: &str, span: Span) -> Parsed<Vec<String>> {
    if let (&[first], &[last]) = (first.as_bytes(), last.as_bytes())
        && first <= last
        && (first..=last).all(|letter| letter.is_ascii_alphabetic())
    {
        return Ok((first..=last).map(|letter| char::from(letter).to_string()).collect());
    }
    let stem = first.trim_end_matches(|digit: char| digit.is_ascii_digit());
    let index = |name: &str| name.strip_prefix(stem)?.parse::<usize>().ok();
    let Some((first, last)) = index(first).zip(index(last)).filter(|(first, last)| first <= last)
    else {
        return Err(Fault::new(
            "this range of names is not read",
            "write a..d or x_1..x_4, or list the names",
        )
        .at(span));
    };
    check_count(last - first, span)?;
    Ok((first..=last).map(|index| format!("{stem}{index}")).collect())
}

/// `None` for an order that is none of ours. `Eliminate` is one: it weighs, and has no blocks.
fn order(cursor: &mut Cursor<'_>, variables: usize) -> Parsed<Option<MonomialOrder>> {
    let mut ahead = cursor.clone();
    skip_option(cursor);
    ahead.text = &cursor.text[..cursor.at];
    ahead.eat("ProductOrder");
    let is_list = ahead.eat("{");
    let Ok(mut blocks) = ahead.list(|ahead| block(ahead, variables)) else { return Ok(None) };
    let covered: usize = blocks.iter().map(|block| block.size).sum();
    if covered < variables {
        blocks.push(Block { order: MonomialOrder::Grevlex, size: variables - covered });
    }
    let is_whole = (!is_list || ahead.eat("}")) && ahead.peek().kind == Kind::End;
    Ok(product(&blocks).filter(|_| is_whole && covered <= variables))
}

/// Steps to the comma or the bracket that ends an option.
fn skip_option(cursor: &mut Cursor<'_>) {
    let mut depth = 0usize;
    loop {
        let token = cursor.peek();
        match (&cursor.text[token.span()], token.kind) {
            ("," | "]", _) if depth == 0 => return,
            (_, Kind::End) => return,
            ("{" | "(" | "[", _) => depth += 1,
            ("}" | ")" | "]", _) => depth = depth.saturating_sub(1),
            _ => {}
        }
        cursor.at = token.end;
    }
}

fn block(cursor: &mut Cursor<'_>, variables: usize) -> Parsed<Block> {
    let named = [
        ("Lex", MonomialOrder::Lex),
        ("GLex", MonomialOrder::Deglex),
        ("GRevLex", MonomialOrder::Grevlex),
    ];
    let Some((_, order)) = named.into_iter().find(|(name, _)| cursor.eat(name)) else {
        return Ok(Block { order: MonomialOrder::Grevlex, size: cursor.count()? });
    };
    Ok(Block { order, size: if cursor.eat("=>") { cursor.count()? } else { variables } })
}
