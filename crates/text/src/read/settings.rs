//! Settles field, variables and order between what a text states and what the reader was told.

use dashu_int::UBig;
use itertools::Itertools;
use sigbasis_monomial::MonomialOrder;

use crate::error::{Fault, Parsed};
use crate::field_name::{Adjoined, FieldName};
use crate::general::GeneralField;
use crate::location::{Location, Span, brief};
use crate::remark::Remark;

use super::construct::{CHARACTERISTICS, construct, no_parameters};
use super::document::{Document, StatedField, StatedOrder};
use super::names::Names;
use super::undeclared::first_use;

#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) field: Option<GeneralField>,
    pub(super) characteristic: Option<UBig>,
    pub(super) parameters: Vec<String>,
    pub(super) variables: Option<Vec<String>>,
    pub(super) order: Option<MonomialOrder>,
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

impl Settings {
    /// Whether a text may do without naming its field.
    pub(super) fn has_field(&self) -> bool {
        self.field.is_some() || self.characteristic.is_some()
    }

    pub(super) fn field(
        &self,
        text: &str,
        document: &Document<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Parsed<GeneralField> {
        let stated = document.field.as_ref();
        let named = match &self.field {
            Some(given) => Some(Ok(given.name())),
            None => stated.map(|stated| stated.name.clone()),
        };
        let name = match (named, self.characteristic.clone()) {
            (Some(Ok(name)), Some(given)) => with_characteristic(name, given)?,
            (_, Some(given)) => FieldName::prime(given),
            (Some(name), None) => name?,
            (None, None) => {
                return Err(Fault::new("the characteristic is missing", CHARACTERISTICS));
            }
        };
        if let Some(stated) = stated.filter(|stated| stated.name.as_ref().ok() != Some(&name)) {
            self.note_replacement(stated, &name, remarks);
        }
        let variables = document.variables.iter().flatten().map(|name| &*name.value).collect_vec();
        let place = stated.filter(|_| !self.has_field()).map(|stated| stated.span.clone());
        let field = construct(&self.with_parameters(name)?, &variables)
            .map_err(|fault| fault.map_span(|_| place))?;
        for unused in self
            .parameters
            .iter()
            .filter(|name| !text.contains(*name) && first_use(text, name).is_none())
        {
            let message = format!("the parameter {} does not occur in the text", brief(unused));
            remarks.push(Remark::note(message));
        }
        Ok(field)
    }

    fn note_replacement(&self, stated: &StatedField, name: &FieldName, remarks: &mut Vec<Remark>) {
        let given = match self.field {
            Some(_) => format!("the field {name}"),
            None => format!("the characteristic {}", name.characteristic),
        };
        remarks.push(Remark::note(format!("{given} replaces the file's {}", stated.spelling)));
    }

    fn with_parameters(&self, name: FieldName) -> Parsed<FieldName> {
        if self.parameters.is_empty() {
            return Ok(name);
        } else if matches!(name.adjoined, Adjoined::Root { .. }) {
            return Err(no_parameters());
        }
        let added = self.parameters.iter().filter(|added| !name.symbols().contains(added));
        let all = name.symbols().iter().chain(added).cloned().collect();
        Ok(name.with(Adjoined::Parameters(all)))
    }

    /// Whether a declared variable gives way to a parameter that the reader was told of.
    fn moves(&self, name: &str) -> bool {
        let of_field = self.field.iter().flat_map(GeneralField::parameters);
        let bare = |name: &str| name.replace(' ', "");
        self.parameters.iter().chain(of_field).any(|parameter| bare(parameter) == bare(name))
    }

    /// The variables as they are listed, each with its place in the text, if they are listed.
    fn listed<'a>(&'a self, document: &'a Document<'_>) -> Option<Vec<(&'a str, Option<Span>)>> {
        match (&self.variables, &document.variables) {
            (Some(given), _) => Some(given.iter().map(|name| (name.as_str(), None)).collect()),
            (None, stated) => Some(
                stated
                    .as_ref()?
                    .iter()
                    .map(|name| (&*name.value, Some(name.span.clone())))
                    .collect(),
            ),
        }
    }

    pub(super) fn names(&self, field: &FieldName, document: &Document<'_>) -> Parsed<Names> {
        let mut names = Names::of_field(field.symbols());
        let Some(listed) = self.listed(document) else { return Ok(names.opened()) };
        for (name, place) in listed.into_iter().filter(|(name, _)| !self.moves(name)) {
            names.declare(name).map_err(|fault| fault.map_span(|_| place))?;
        }
        names.add_aliases(&document.aliases);
        Ok(names)
    }

    pub(super) fn order(
        &self,
        text: &str,
        document: &Document<'_>,
        remarks: &mut Vec<Remark>,
    ) -> Parsed<MonomialOrder> {
        let order = match (&self.order, &document.order) {
            (None, Some(StatedOrder::Declared(order))) => order.clone()?,
            (None, Some(StatedOrder::Comment(stated))) => stated_order(&stated.value)
                .unwrap_or_else(|| {
                    let message = format!(
                        "\"{}\" is no monomial order, so grevlex is used",
                        brief(&stated.value)
                    );
                    remarks
                        .push(Remark::warning(message, Location::new(text, stated.span.clone())));
                    MonomialOrder::Grevlex
                }),
            _ => return Ok(self.order.clone().unwrap_or_default()),
        };
        let listed = self.listed(document).unwrap_or_default();
        let order =
            restricted(order, &listed.iter().map(|(name, _)| !self.moves(name)).collect_vec());
        if order != MonomialOrder::Grevlex {
            remarks
                .push(Remark::note(format!("the monomial order is {order}, as the file states")));
        }
        Ok(order)
    }
}

fn with_characteristic(name: FieldName, characteristic: UBig) -> Parsed<FieldName> {
    if matches!(name.adjoined, Adjoined::Root { .. }) && name.characteristic != characteristic {
        let cause =
            format!("the modulus of {} belongs to its characteristic", brief(&name.to_string()));
        return Err(Fault::new(cause, "give the whole field with --field"));
    }
    Ok(FieldName { characteristic, ..name })
}

/// The order on those variables that stay.
fn restricted(order: MonomialOrder, stays: &[bool]) -> MonomialOrder {
    let shrunk = |size: usize| size - stays.iter().take(size).filter(|&&stays| !stays).count();
    match order {
        MonomialOrder::Block(size) => MonomialOrder::Block(shrunk(size)),
        MonomialOrder::GradedBlock(size) => MonomialOrder::GradedBlock(shrunk(size)),
        MonomialOrder::Weights(weights) if weights.len() == stays.len() => {
            let kept = weights.into_iter().zip(stays).filter(|(_, stays)| **stays);
            MonomialOrder::Weights(kept.map(|(weight, _)| weight).collect())
        }
        order => order,
    }
}
