use std::sync::Arc;

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};

use crate::Error;

/// A polynomial ring: a field, named variables from largest to smallest, and a monomial order.
///
/// Cloning is cheap. Rings with equal parts are the same ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring<F: Field>(Arc<Parts<F>>);

#[derive(Debug, PartialEq, Eq)]
struct Parts<F> {
    field: F,
    names: Arc<[String]>,
    order: MonomialOrder,
}

impl<F: Field> Ring<F> {
    /// The ring in these variables, ordered by grevlex.
    pub fn new(
        field: F,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let names: Arc<[String]> = names.into_iter().map(Into::into).collect();
        if let Some(name) = names.iter().duplicates().next() {
            return Err(Error::DuplicateVariable(name.clone()));
        }
        Ok(Self(Arc::new(Parts { field, names, order: MonomialOrder::Grevlex })))
    }

    /// The same field and variables under another order.
    pub fn with_order(&self, order: MonomialOrder) -> Result<Self, Error> {
        order.fits(self.names().len())?;
        Ok(Self(Arc::new(Parts {
            field: self.field().clone(),
            names: self.0.names.clone(),
            order,
        })))
    }

    /// The same variables and order over another field.
    pub fn with_field<G: Field>(&self, field: G) -> Ring<G> {
        Ring(Arc::new(Parts { field, names: self.0.names.clone(), order: self.order().clone() }))
    }

    /// The field of coefficients.
    #[inline]
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The names of the variables, largest first.
    #[inline]
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The monomial order.
    #[inline]
    pub fn order(&self) -> &MonomialOrder {
        &self.0.order
    }

    /// The variables, largest first.
    pub fn variables(
        &self,
    ) -> impl ExactSizeIterator<Item = Variable> + DoubleEndedIterator + Clone + use<F> {
        (0..self.names().len()).map(Variable::new)
    }

    /// The variable of this name.
    pub fn find(&self, name: &str) -> Result<Variable, Error> {
        let index = self.names().iter().position(|known| known == name);
        index.map(Variable::new).ok_or_else(|| Error::UnknownVariable(name.to_owned()))
    }

    /// `stem`, with a number appended if a variable already has that name.
    pub fn unused_name(&self, stem: &str) -> String {
        let mut candidates =
            [stem.to_owned()].into_iter().chain((0..).map(|number| format!("{stem}{number}")));
        candidates.find(|name| !self.names().contains(name)).expect("the candidates never end")
    }

    /// Fails unless `other` is this ring.
    pub fn expect_same(&self, other: &Self) -> Result<(), Error> {
        if self == other { Ok(()) } else { Err(Error::DifferentRings) }
    }

    pub(crate) fn has(&self, monomial: &Monomial) -> bool {
        monomial.powers().last().is_none_or(|(variable, _)| variable.index() < self.names().len())
    }
}
