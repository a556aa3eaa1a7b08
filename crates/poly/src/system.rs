use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, MonomialOrder};

use crate::{Error, Polynomial, Ring};

/// A list of polynomials of one ring: the generators of an ideal, or a basis of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System<F: Field> {
    ring: Ring<F>,
    polynomials: Vec<Polynomial<F>>,
}

impl<F: Field> System<F> {
    /// These polynomials, in this order. Zeros and repeats are kept.
    pub fn new(
        ring: &Ring<F>,
        polynomials: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<Self, Error> {
        let polynomials = polynomials.into_iter().collect_vec();
        polynomials.iter().try_for_each(|polynomial| ring.expect_same(polynomial.ring()))?;
        Ok(Self { ring: ring.clone(), polynomials })
    }

    /// The ring.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The polynomials.
    pub fn polynomials(&self) -> &[Polynomial<F>] {
        &self.polynomials
    }

    /// The polynomials, by value.
    pub fn into_polynomials(self) -> Vec<Polynomial<F>> {
        self.polynomials
    }

    /// The leading monomial of each polynomial that is not zero.
    pub fn leading_monomials(&self) -> impl Iterator<Item = &Monomial> + Clone {
        self.polynomials.iter().filter_map(Polynomial::leading_monomial)
    }

    /// The same polynomials under another monomial order.
    pub fn with_order(&self, order: MonomialOrder) -> Result<Self, Error> {
        self.to_ring(&self.ring.with_order(order)?)
    }

    /// The same polynomials in another ring, as by [`Polynomial::to_ring`].
    pub fn to_ring(&self, ring: &Ring<F>) -> Result<Self, Error> {
        self.map(ring, |polynomial| polynomial.to_ring(ring))
    }

    /// The image in `ring` under a map of each polynomial.
    pub fn map<G: Field>(
        &self,
        ring: &Ring<G>,
        map: impl FnMut(&Polynomial<F>) -> Result<Polynomial<G>, Error>,
    ) -> Result<System<G>, Error> {
        System::new(ring, self.polynomials.iter().map(map).collect::<Result<Vec<_>, _>>()?)
    }
}
