use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::Monomial;

use crate::{Error, MonomialList, Ring};

/// A polynomial, as its non-zero terms from largest to smallest.
///
/// The operators `+`, `-` and `*` panic where [`checked_add`](Self::checked_add) and its kin return
/// an error: on operands of different rings, and on a degree past the limit.
#[derive(Clone)]
pub struct Polynomial<F: Field> {
    pub(crate) list: MonomialList<F>,
    pub(crate) positions: Vec<u32>,
    pub(crate) coefficients: Vec<F::Element>,
}

pub(crate) type Term<F> = (<F as Field>::Element, Monomial);

impl<F: Field> Polynomial<F> {
    /// The sum of these terms, which may come in any order, repeat a monomial or be zero.
    pub fn new(
        ring: &Ring<F>,
        terms: impl IntoIterator<Item = (F::Element, Monomial)>,
    ) -> Result<Self, Error> {
        let terms = terms.into_iter().collect_vec();
        if terms
            .iter()
            .all(|(coefficient, monomial)| ring.field().contains(coefficient) && ring.has(monomial))
        {
            Ok(Self::collect(ring, terms))
        } else {
            Err(Error::ForeignTerm)
        }
    }

    /// As `new`, for terms known to be of the ring. The sort is linear on a few sorted runs.
    pub(crate) fn collect(ring: &Ring<F>, mut terms: Vec<Term<F>>) -> Self {
        let field = ring.field();
        terms.sort_by(|a, b| ring.order().compare(&b.1, &a.1));
        let (coefficients, monomials): (Vec<_>, Vec<_>) = terms
            .into_iter()
            .coalesce(
                |a, b| if a.1 == b.1 { Ok((field.add(&a.0, &b.0), a.1)) } else { Err((a, b)) },
            )
            .filter(|term| !field.is_zero(&term.0))
            .unzip();
        let positions = (0..monomials.len() as u32).collect();
        Self {
            list: MonomialList { ring: ring.clone(), monomials: monomials.into() },
            positions,
            coefficients,
        }
    }

    /// The ring that it belongs to.
    #[inline]
    pub fn ring(&self) -> &Ring<F> {
        &self.list.ring
    }

    /// The terms, largest first.
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&F::Element, &Monomial)> + DoubleEndedIterator + Clone {
        self.coefficients.iter().zip(self.monomials())
    }

    /// The monomials, largest first.
    pub fn monomials(
        &self,
    ) -> impl ExactSizeIterator<Item = &Monomial> + DoubleEndedIterator + Clone {
        self.positions.iter().map(|&position| &self.list.monomials[position as usize])
    }

    /// The coefficients, in the order of the terms.
    #[inline]
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// The list that holds the monomials, and the position of each term's monomial in it.
    #[inline]
    pub fn support(&self) -> (&MonomialList<F>, &[u32]) {
        (&self.list, &self.positions)
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.positions.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.leading_monomial().is_none_or(Monomial::is_one)
    }

    /// The largest monomial, or `None` for 0.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.monomials().next()
    }

    /// The coefficient of the largest monomial, or `None` for 0.
    pub fn leading_coefficient(&self) -> Option<&F::Element> {
        self.coefficients.first()
    }

    /// The largest total degree of a term, or `None` for 0.
    pub fn degree(&self) -> Option<u32> {
        self.monomials().map(Monomial::degree).max()
    }

    /// The image in `ring` under a map of each term.
    pub fn map_terms<G: Field>(
        &self,
        ring: &Ring<G>,
        mut map: impl FnMut(&F::Element, &Monomial) -> Result<(G::Element, Monomial), Error>,
    ) -> Result<Polynomial<G>, Error> {
        let terms: Vec<_> =
            self.terms().map(|(coefficient, monomial)| map(coefficient, monomial)).try_collect()?;
        Polynomial::new(ring, terms)
    }

    /// The same polynomial in a ring over the same field that has, by name, each variable that occurs.
    pub fn to_ring(&self, ring: &Ring<F>) -> Result<Self, Error> {
        let names = self.ring().names();
        if ring.field() != self.ring().field() {
            return Err(Error::DifferentRings);
        } else if ring == self.ring() {
            return Ok(self.clone());
        } else if ring.names().starts_with(names) {
            return self.map_terms(ring, |coefficient, monomial| {
                Ok((coefficient.clone(), monomial.clone()))
            });
        }
        let mut images = vec![None; names.len()];
        for (variable, _) in self.monomials().flat_map(Monomial::powers) {
            if images[variable.index()].is_none() {
                images[variable.index()] = Some(ring.find(&names[variable.index()])?);
            }
        }
        self.map_terms(ring, |coefficient, monomial| {
            let powers = monomial.powers().iter();
            let moved = powers
                .filter_map(|&(variable, exponent)| Some((images[variable.index()]?, exponent)));
            Ok((coefficient.clone(), Monomial::from_powers(moved)?))
        })
    }
}

impl<F: Field> PartialEq for Polynomial<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.terms().eq(other.terms())
    }
}

impl<F: Field> Eq for Polynomial<F> {}

impl<F: Field> std::hash::Hash for Polynomial<F> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        self.monomials().for_each(|monomial| monomial.hash(state));
    }
}
