//! The ordering of a ring of Singular, such as `(dp(2), dp(3))`.

use itertools::Itertools;
use sigbasis_monomial::MonomialOrder;

use crate::error::{Fault, Parsed};
use crate::read::cursor::Cursor;

use super::declared::{Block, check_count, product, weighted};

/// The orders under which 1 is not the smallest monomial.
const LOCAL_ORDERS: [&str; 6] = ["ls", "ds", "Ds", "ws", "Ws", "rs"];

/// `None` for a global order that is none of ours.
pub(super) fn ordering(cursor: &mut Cursor<'_>, variables: usize) -> Parsed<Option<MonomialOrder>> {
    let start = cursor.peek().start;
    let parts = if cursor.eat("(") {
        let parts = cursor.list(ordering_part)?;
        cursor.expect(")")?;
        parts
    } else {
        vec![ordering_part(cursor)?]
    };
    if parts.iter().any(|(name, _)| LOCAL_ORDERS.contains(name)) {
        let fault = Fault::new(
            "this order is local, so the ring is no polynomial ring",
            "choose a global one, such as dp",
        );
        return Err(fault.at(cursor.since(start)));
    }
    // These order the components of a module, or bound the exponents.
    let mut parts =
        parts.into_iter().filter(|(name, _)| !matches!(*name, "c" | "C" | "L")).peekable();
    let is_graded =
        parts.next_if(|(name, weights)| *name == "a" && *weights == vec![1; variables]).is_some();
    let parts = parts.collect_vec();
    let mut blocks = Vec::new();
    let mut covered = 0;
    for (place, (name, arguments)) in parts.iter().enumerate() {
        // A last block of no stated size takes the remaining variables.
        let size = match arguments[..] {
            [] if place + 1 == parts.len() => variables.saturating_sub(covered),
            [] => 1,
            [size] if *name != "wp" => size,
            _ => arguments.len(),
        };
        let order = match *name {
            "dp" => Some(MonomialOrder::Grevlex),
            "Dp" => Some(MonomialOrder::Deglex),
            "lp" => Some(MonomialOrder::Lex),
            "wp" => weighted(arguments),
            _ => None,
        };
        let Some(order) = order else { return Ok(None) };
        covered += size;
        blocks.push(Block { order, size });
    }
    Ok(product(&blocks).filter(|_| covered == variables).and_then(|order| match order {
        _ if !is_graded => Some(order),
        MonomialOrder::Block(size) => Some(MonomialOrder::GradedBlock(size)),
        MonomialOrder::Lex | MonomialOrder::Deglex => Some(MonomialOrder::Deglex),
        MonomialOrder::Grevlex => Some(order),
        _ => None,
    }))
}

/// A name with its arguments, among which `1:3` stands for `1, 1, 1`.
fn ordering_part<'a>(cursor: &mut Cursor<'a>) -> Parsed<(&'a str, Vec<usize>)> {
    let start = cursor.peek().start;
    cursor.clone().name()?;
    let name = cursor.word();
    let mut arguments = Vec::new();
    if cursor.eat("(") {
        cursor.list(|cursor| {
            let value = cursor.count()?;
            let times = if cursor.eat(":") { cursor.count()? } else { 1 };
            check_count(arguments.len() + times, cursor.since(start))?;
            arguments.extend(std::iter::repeat_n(value, times));
            Ok(())
        })?;
        cursor.expect(")")?;
    }
    Ok((name, arguments))
}
