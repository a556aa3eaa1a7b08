//! The terms that have been read. Each distinct monomial is stored, and ordered, once.

use std::hash::BuildHasher;
use std::mem::take;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};
use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::{MonomialList, Ring, System};

pub(super) struct Table<F: Field> {
    monomials: Vec<Monomial>,
    /// Places in `monomials`, each with its hash so that growing touches no monomial.
    places: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    terms: Vec<(u32, F::Element)>,
    polynomials: Vec<Vec<(u32, F::Element)>>,
}

/// The table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<F: Field> Table<F> {
    pub(super) fn new() -> Self {
        Self {
            monomials: Vec::new(),
            places: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            terms: Vec::new(),
            polynomials: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, monomial: Monomial, coefficient: F::Element) {
        let hash = self.hasher.hash_one(&monomial) as u32;
        let is_same =
            |entry: &(u32, u32)| entry.1 == hash && self.monomials[entry.0 as usize] == monomial;
        let place = match self.places.entry(spread(hash), is_same, |entry| spread(entry.1)) {
            Entry::Occupied(known) => known.get().0,
            Entry::Vacant(vacancy) => {
                self.monomials.push(monomial);
                vacancy.insert((self.monomials.len() as u32 - 1, hash)).get().0
            }
        };
        self.terms.push((place, coefficient));
    }

    pub(super) fn end_polynomial(&mut self) {
        self.polynomials.push(take(&mut self.terms));
    }

    pub(super) fn push_polynomial(
        &mut self,
        terms: impl IntoIterator<Item = (Monomial, F::Element)>,
    ) {
        terms.into_iter().for_each(|(monomial, coefficient)| self.push(monomial, coefficient));
        self.end_polynomial();
    }

    pub(super) fn into_system(self, ring: &Ring<F>) -> Result<System<F>, sigbasis_poly::Error> {
        drop(self.places);
        let field = ring.field();
        let (monomials, ranks) = sorted(self.monomials, ring.order());
        let list = MonomialList::new(ring, monomials)?;
        let polynomials = self.polynomials.into_iter().map(|mut terms| {
            terms.iter_mut().for_each(|term| term.0 = ranks[term.0 as usize]);
            terms.sort_unstable_by_key(|term| term.0);
            let (positions, coefficients) = terms
                .into_iter()
                .coalesce(
                    |a, b| if a.0 == b.0 { Ok((a.0, field.add(&a.1, &b.1))) } else { Err((a, b)) },
                )
                .filter(|term| !field.is_zero(&term.1))
                .unzip();
            list.polynomial(positions, coefficients)
        });
        System::new(ring, polynomials.collect::<Result<Vec<_>, _>>()?)
    }
}

/// The monomials from largest to smallest, and where each has gone.
fn sorted(monomials: Vec<Monomial>, order: &MonomialOrder) -> (Vec<Monomial>, Vec<u32>) {
    let degree = |monomial: &Monomial| if order.is_graded() { order.degree(monomial) } else { 0 };
    let mut entries =
        monomials.into_iter().zip(0u32..).map(|(m, place)| (degree(&m), m, place)).collect_vec();
    entries.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| order.compare(&b.1, &a.1)));
    let mut ranks = vec![0; entries.len()];
    entries.iter().zip(0..).for_each(|(entry, rank)| ranks[entry.2 as usize] = rank);
    (entries.into_iter().map(|entry| entry.1).collect(), ranks)
}
