//! The grammar of the line that names a field.

use dashu_int::UBig;

use crate::error::{Fault, Parsed};
use crate::field_name::{Adjoined, FieldName};
use crate::lexer::{Kind, Lexer};
use crate::location::{Span, brief};

use super::cursor::{Cursor, is_arithmetic};
use super::document::{Stated, StatedField};

const FORMS: &str = "write a field as 0, 32003, 2^255 - 19, GF(2)[a]/(a^2 + a + 1) or Q(a, b)";
const RATIONALS: [&str; 3] = ["Q", "QQ", "ℚ"];

/// Whether a line that is no plain integer is meant to name a field.
pub(super) fn is_field_line(text: &str, line: Span) -> bool {
    let mut cursor = Cursor::new(&text[..line.end], line.start);
    if cursor.eat_any(&RATIONALS) {
        cursor.peek().kind == Kind::End
            || cursor.is_at("[")
            || (cursor.eat("(") && cursor.name().is_ok())
    } else if cursor.eat("GF") {
        cursor.is_at("(")
    } else if cursor.eat("ZZ") {
        cursor.is_at("/")
    } else {
        let mut tokens = Lexer::new(cursor.text, line.start);
        cursor.peek().kind == Kind::Number && tokens.all(|token| is_arithmetic(token.kind))
    }
}

pub(super) fn stated_field(stated: &Stated<'_>) -> StatedField {
    let name = read_field_line(&stated.value);
    StatedField {
        name: name.map_err(|fault| {
            fault.map_span(|span| {
                Some(span.map_or(stated.span.clone(), |span| stated.place_of(span)))
            })
        }),
        spelling: brief(&stated.value),
        span: stated.span.clone(),
    }
}

pub(super) fn read_field_line(text: &str) -> Parsed<FieldName> {
    let mut cursor = Cursor::new(text, 0);
    let base = if cursor.peek().kind == Kind::Number {
        FieldName::prime(cursor.integer()?)
    } else {
        prime_field(&mut cursor)?.ok_or_else(|| cursor.unexpected(FORMS))?
    };
    let adjoined = if cursor.eat("(") {
        let parameters = cursor.list(Cursor::name)?;
        cursor.expect(")")?;
        Adjoined::Parameters(parameters.into_iter().map(str::to_owned).collect())
    } else if cursor.eat("[") {
        root(&mut cursor)?
    } else {
        Adjoined::Nothing
    };
    if cursor.peek().kind != Kind::End {
        return Err(cursor.unexpected(FORMS));
    }
    Ok(base.with(adjoined))
}

/// Steps over `Q`, `QQ`, `GF(p)` or `ZZ/p`, if one is there.
pub(super) fn prime_field(cursor: &mut Cursor<'_>) -> Parsed<Option<FieldName>> {
    let characteristic = if cursor.eat_any(&RATIONALS) {
        UBig::ZERO
    } else if cursor.eat_any(&["GF", "FiniteField", "GaloisField"]) {
        field_size(cursor)?
    } else if cursor.eat("ZZ") {
        if !cursor.eat("/") {
            let fault = Fault::new("the integers are no field", "write QQ, or ZZ/p for a prime p");
            return Err(fault.at(cursor.at - 2..cursor.at));
        }
        positive(cursor)?
    } else {
        return Ok(None);
    };
    Ok(Some(FieldName::prime(characteristic)))
}

/// `(q)` or `(p, k)`; Macaulay2 does without the parentheses.
fn field_size(cursor: &mut Cursor<'_>) -> Parsed<UBig> {
    const MAX_BITS: usize = 1 << 16;
    if !cursor.eat("(") {
        return positive(cursor);
    }
    let start = cursor.peek().start;
    let mut size = positive(cursor)?;
    if cursor.eat(",") {
        let degree = cursor.count()?;
        if degree.saturating_mul(dashu_base::BitTest::bit_len(&size)) > MAX_BITS {
            return Err(Fault::new("this field is too large", FORMS).at(cursor.since(start)));
        }
        size = size.pow(degree);
    }
    cursor.expect(")")?;
    Ok(size)
}

fn positive(cursor: &mut Cursor<'_>) -> Parsed<UBig> {
    let start = cursor.peek().start;
    let size = Some(cursor.integer()?).filter(|size| !size.is_zero());
    size.ok_or_else(|| {
        Fault::new("0 is not prime", "write Q for the rationals").at(cursor.since(start))
    })
}

/// `a]/(m)`, or `a] / m` as the MQ challenge has it.
fn root(cursor: &mut Cursor<'_>) -> Parsed<Adjoined> {
    let generator = cursor.name()?.to_owned();
    if !(cursor.eat("]") && cursor.eat("/")) {
        return Err(
            cursor.unexpected("write one generator and its modulus, as in GF(2)[a]/(a^2 + a + 1)")
        );
    }
    let modulus = cursor.text[cursor.span_while(|_| true)].to_owned();
    let inside = modulus.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    Ok(Adjoined::Root { generator, modulus: inside.unwrap_or(&modulus).to_owned() })
}
