//! What the declarations of all three languages come to.

use std::num::NonZeroU32;

use sigbasis_monomial::MonomialOrder;

use crate::error::{Fault, Parsed};
use crate::field_name::{Adjoined, FieldName};
use crate::limits::MAX_VARIABLES;
use crate::location::{Span, brief};
use crate::read::cursor::Cursor;
use crate::read::document::{Stated, StatedField};

pub(super) struct DeclaredRing {
    pub(super) field: StatedField,
    pub(super) variables: Vec<Stated<'static>>,
    /// A fault here matters only if no other order is given.
    pub(super) order: Parsed<MonomialOrder>,
}

pub(super) fn field_at(name: FieldName, span: Span) -> StatedField {
    StatedField { spelling: brief(&name.to_string()), name: Ok(name), span }
}

pub(super) fn named(name: impl Into<String>, span: Span) -> Stated<'static> {
    Stated { value: name.into().into(), span }
}

/// The field with these parameters besides its own.
pub(super) fn with_parameters(field: FieldName, names: &[Stated<'_>]) -> FieldName {
    let added = names.iter().map(|name| name.value.to_string());
    let all = field.symbols().iter().cloned().chain(added).collect();
    field.with(Adjoined::Parameters(all))
}

/// Steps over names with commas between them, where an item may stand for several.
pub(super) fn names<'a>(
    cursor: &mut Cursor<'a>,
    item: impl Fn(&mut Cursor<'a>) -> Parsed<Vec<String>>,
) -> Parsed<Vec<Stated<'static>>> {
    let mut names = Vec::new();
    loop {
        let start = cursor.peek().start;
        let spelled = item(cursor)?;
        names.extend(spelled.into_iter().map(|name| named(name, cursor.since(start))));
        check_count(names.len(), cursor.since(start))?;
        if !cursor.eat(",") {
            return Ok(names);
        }
    }
}

pub(super) fn check_count(count: usize, span: Span) -> Parsed {
    if count > MAX_VARIABLES {
        let cause = format!("this passes the limit of {MAX_VARIABLES} variables");
        return Err(Fault::new(cause, "use fewer variables").at(span));
    }
    Ok(())
}

/// A run of variables under one order.
pub(super) struct Block {
    pub(super) order: MonomialOrder,
    pub(super) size: usize,
}

/// The order that compares block by block, if it is one of ours.
pub(super) fn product(blocks: &[Block]) -> Option<MonomialOrder> {
    let is_lex = |block: &Block| block.size <= 1 || block.order == MonomialOrder::Lex;
    let is_grevlex = |block: &Block| block.size <= 1 || block.order == MonomialOrder::Grevlex;
    match blocks {
        [only] => Some(only.order.clone()),
        [first, second]
            if first.order != MonomialOrder::Lex && is_grevlex(first) && is_grevlex(second) =>
        {
            Some(MonomialOrder::Block(first.size))
        }
        _ if blocks.iter().all(is_lex) => Some(MonomialOrder::Lex),
        _ => (blocks.len() == 2 && blocks.iter().all(is_grevlex))
            .then(|| MonomialOrder::Block(blocks[0].size)),
    }
}

pub(super) fn weighted(weights: &[usize]) -> Option<MonomialOrder> {
    let weight = |&weight: &usize| NonZeroU32::new(weight.try_into().ok()?);
    weights.iter().map(weight).collect::<Option<_>>().map(MonomialOrder::Weights)
}

/// The order that was declared at `span`, or the fault that it is none of ours.
pub(super) fn supported(
    order: Option<MonomialOrder>,
    text: &str,
    span: Span,
) -> Parsed<MonomialOrder> {
    order.ok_or_else(|| {
        let cause = format!("the order {} is not supported", brief(&text[span.clone()]));
        Fault::new(
            cause,
            "choose grevlex, deglex, lex, two blocks of grevlex, or weights, here or with --order",
        )
        .at(span)
    })
}
