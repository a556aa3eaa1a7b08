//! Settles field, variables and order between what a text states and what the reader was told.

use sigbasis_field::PrimeField;
use sigbasis_monomial::MonomialOrder;

use crate::Remark;
use crate::error::{Fault, Parsed};
use crate::location::{Location, brief};

use super::Reader;
use super::document::{Document, Stated};
use super::names::Names;

const LARGEST_PRIME: u64 = u64::MAX - 58;
const CHARACTERISTICS: &str = "use 0 for the rationals, or a prime such as 32003";

/// The field of a characteristic, where `None` is Q.
fn field_of(characteristic: u64) -> Parsed<Option<PrimeField>> {
    let not_prime = |_| {
        Fault::new(format!("the characteristic {characteristic} is not prime"), CHARACTERISTICS)
    };
    (characteristic > 0).then(|| PrimeField::new(characteristic).map_err(not_prime)).transpose()
}

fn stated_field(digits: &str) -> Parsed<Option<PrimeField>> {
    let cause = match digits.parse() {
        Ok(characteristic) => return field_of(characteristic),
        Err(_) if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!(
                "{} is above the largest characteristic supported, {LARGEST_PRIME}",
                brief(digits)
            )
        }
        Err(_) => format!("the characteristic {} is not a whole number", brief(digits)),
    };
    Err(Fault::new(cause, CHARACTERISTICS))
}

/// An order in our words or in msolve's.
fn stated_order(words: &str) -> Option<MonomialOrder> {
    let Some(block) = words.strip_prefix("eliminating first ") else {
        let is_grevlex = words == "graded reverse lexicographical";
        return if is_grevlex { Some(MonomialOrder::Grevlex) } else { words.parse().ok() };
    };
    match block.split_once(' ')?.0 {
        "variable," => Some(MonomialOrder::Block(1)),
        size => size.parse().ok().map(MonomialOrder::Block),
    }
}

impl Reader {
    pub(super) fn field(
        &self,
        document: &Document<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Parsed<Option<PrimeField>> {
        match (self.characteristic, &document.characteristic) {
            (Some(given), stated) => {
                if let Some(stated) =
                    stated.as_ref().filter(|stated| stated.value.parse() != Ok(given))
                {
                    let replaced = brief(&stated.value);
                    remarks.push(Remark::note(format!(
                        "the characteristic {given} replaces the file's {replaced}"
                    )));
                }
                field_of(given)
            }
            (None, Some(stated)) => {
                stated_field(&stated.value).map_err(|fault| fault.at(stated.span.clone()))
            }
            (None, None) => Err(Fault::new("the characteristic is missing", CHARACTERISTICS)),
        }
    }

    pub(super) fn names(&self, document: &Document<'_>) -> Parsed<Names> {
        let mut names = Names::default();
        match (&self.variables, &document.variables) {
            (Some(given), _) => given.iter().try_for_each(|name| names.declare(name))?,
            (None, Some(stated)) => stated.iter().try_for_each(|Stated { value, span }| {
                names.declare(value).map_err(|fault| fault.at(span.clone()))
            })?,
            (None, None) => return Ok(Names::open()),
        }
        Ok(names)
    }

    pub(super) fn order(
        &self,
        text: &str,
        document: &Document<'_>,
        remarks: &mut Vec<Remark>,
    ) -> MonomialOrder {
        let (None, Some(stated)) = (&self.order, &document.order) else {
            return self.order.clone().unwrap_or_default();
        };
        let Some(order) = stated_order(&stated.value) else {
            let message =
                format!("\"{}\" is no monomial order, so grevlex is used", brief(&stated.value));
            remarks.push(Remark::warning(message, Location::new(text, stated.span.clone())));
            return MonomialOrder::Grevlex;
        };
        if order != MonomialOrder::Grevlex {
            remarks
                .push(Remark::note(format!("the monomial order is {order}, as the file states")));
        }
        order
    }
}
