use std::iter::zip;

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_matrix::Row;
use sigbasis_monomial::packed::{DivisorIndex, Interner, Layout, Overflow, Packed, PackedBuf};
use smallvec::SmallVec;

use super::agenda::MonomialId;
use crate::basis::ElementId;

/// When this many products are cached, they are dropped. It comes to 256 MiB.
const CAPACITY: usize = 1 << 26;

/// A tail with this many terms is worth a model.
const LONG: usize = 48;

/// The monomials met so far, with the multiples of elements that lead with them.
pub(super) struct Multiples<'a> {
    layout: &'a Layout,
    pub(super) monomials: Interner,
    /// For each monomial.
    divisors: Vec<Divisors>,
    /// For a multiplier, an element and where the monomials of its multiplied tail end.
    models: HashMap<PackedBuf, (ElementId, usize)>,
    /// For each monomial, its product with the multiplier in hand. All are missing between uses.
    images: Vec<MonomialId>,
    products: Vec<MonomialId>,
}

/// The elements before `searched` whose leading monomial divides a monomial.
#[derive(Clone, Default)]
struct Divisors {
    searched: u32,
    /// Each element, and where the monomials of its multiplied tail start in `products`.
    found: SmallVec<[(u32, Option<u32>); 2]>,
}

impl<'a> Multiples<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            monomials: Interner::new(layout),
            divisors: Vec::new(),
            models: HashMap::new(),
            images: Vec::new(),
            products: Vec::new(),
        }
    }

    /// Forgets all multiples, as it must when the elements are renumbered.
    pub(super) fn forget(&mut self) {
        self.divisors.clear();
        self.models.clear();
        self.products.clear();
    }

    #[inline]
    pub(super) fn monomial(&self, id: MonomialId) -> &Packed {
        &self.monomials.list()[id as usize]
    }

    /// The first element that `is_allowed` and whose leading monomial divides `monomial`.
    pub(super) fn find(
        &mut self,
        leads: &DivisorIndex,
        monomial: MonomialId,
        is_allowed: impl Fn(ElementId, &Packed) -> bool,
    ) -> Option<ElementId> {
        if self.products.len() > CAPACITY {
            self.forget();
        }
        self.divisors.resize_with(self.monomials.list().len(), Divisors::default);
        let (divisors, monomial) =
            (&mut self.divisors[monomial as usize], &self.monomials.list()[monomial as usize]);
        let known = divisors
            .found
            .iter()
            .map(|found| ElementId(found.0 as usize))
            .find(|&element| is_allowed(element, monomial));
        if known.is_some() || divisors.searched as usize == leads.len() {
            return known;
        }
        let further = leads
            .divisors_from(monomial, divisors.searched as usize)
            .inspect(|&place| divisors.found.push((place as u32, None)));
        let element = { further }.find(|&place| is_allowed(ElementId(place), monomial));
        divisors.searched = element.map_or(leads.len(), |place| place + 1) as u32;
        element.map(ElementId)
    }

    /// The monomials of the tail of the multiple of `element` that leads with `lead`.
    pub(super) fn tail<'s, C>(
        &'s mut self,
        elements: &'s [Row<C>],
        element: ElementId,
        lead: MonomialId,
    ) -> Result<(&'s Interner, &'s [MonomialId]), Overflow> {
        let monomials = &elements[element.0].columns;
        if lead == monomials[0] {
            return Ok((&self.monomials, &monomials[1..]));
        }
        let start = match self.cached(element, lead).and_then(|start| *start) {
            Some(start) => start as usize,
            None => {
                let start = self.products.len();
                self.multiply(elements, element, lead)?;
                if let Some(cached) = self.cached(element, lead) {
                    *cached = Some(start as u32);
                }
                start
            }
        };
        Ok((&self.monomials, &self.products[start..][..monomials.len() - 1]))
    }

    /// Where the multiple's start is kept, if [`find`](Self::find) gave `element` for `lead`.
    #[inline]
    fn cached(&mut self, element: ElementId, lead: MonomialId) -> Option<&mut Option<u32>> {
        let mut found = self.divisors.get_mut(lead as usize)?.found.iter_mut();
        found.find(|found| found.0 as usize == element.0).map(|found| &mut found.1)
    }

    /// Appends to `products` the tail of the multiple of `element` that leads with `lead`.
    ///
    /// Elements have many monomials in common, so most products are copied from a *model*: an
    /// earlier multiple with the same multiplier.
    fn multiply<C>(
        &mut self,
        elements: &[Row<C>],
        element: ElementId,
        lead: MonomialId,
    ) -> Result<(), Overflow> {
        let tail_of = |element: ElementId| &elements[element.0].columns[1..];
        let (known, tail, start) = (self.monomials.list(), tail_of(element), self.products.len());
        let own_lead = &known[elements[element.0].columns[0] as usize];
        let multiplier = self.layout.quotient(&known[lead as usize], own_lead);
        let own = (element, start + tail.len());
        let model = (tail.len() >= LONG).then(|| self.models.insert(multiplier.clone(), own));
        let (factors, end) =
            model.flatten().map_or((&[][..], 0), |(model, end)| (tail_of(model), end));
        // A much longer model would take more time than it saves.
        let factors = &factors[factors.len().saturating_sub(4 * tail.len())..];

        self.images.resize(known.len(), Interner::MISSING);
        for (&factor, &product) in zip(factors, &self.products[end - factors.len()..]) {
            self.images[factor as usize] = product;
        }
        self.products.extend(tail.iter().map(|&factor| self.images[factor as usize]));
        factors.iter().for_each(|&factor| self.images[factor as usize] = Interner::MISSING);

        let products = &mut self.products[start..];
        let places =
            products.iter().positions(|&product| product == Interner::MISSING).collect_vec();
        let mut numbers = places.iter().map(|&place| tail[place]).collect_vec();
        let (lacking, before) = (known.select(&numbers), known.len());
        self.monomials.find_products(&multiplier, &lacking, 0, &mut numbers);
        self.monomials.intern_missing(&multiplier, &lacking, 0, &mut numbers);
        zip(places, numbers).for_each(|(place, number)| products[place] = number);
        self.monomials.list().iter().skip(before).try_for_each(|product| self.layout.check(product))
    }
}
