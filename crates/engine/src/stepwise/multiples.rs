use std::iter::zip;

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_monomial::packed::{DivisorIndex, Interner, Layout, Overflow, Packed, PackedBuf};
use smallvec::SmallVec;

use super::agenda::MonomialId;
use super::terms::Terms;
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
    found: SmallVec<[Divisor; 2]>,
}

#[derive(Clone, Copy)]
struct Divisor {
    element: u32,
    /// Where the monomials of its multiplied tail start in `products`, once they are there.
    start: Option<u32>,
}

impl Divisor {
    fn element(self) -> ElementId {
        ElementId(self.element as usize)
    }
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
        let divisors = &mut self.divisors[monomial as usize];
        let monomial = &self.monomials.list()[monomial as usize];
        let mut known = divisors.found.iter().map(|divisor| divisor.element());
        let allowed = known.find(|&element| is_allowed(element, monomial));
        if allowed.is_some() || divisors.searched as usize == leads.len() {
            return allowed;
        }
        for place in leads.divisors_from(monomial, divisors.searched as usize) {
            divisors.found.push(Divisor { element: place as u32, start: None });
            if is_allowed(ElementId(place), monomial) {
                divisors.searched = place as u32 + 1;
                return Some(ElementId(place));
            }
        }
        divisors.searched = leads.len() as u32;
        None
    }

    /// The monomials of the tail of the multiple of `element` that leads with `lead`.
    pub(super) fn tail<'s>(
        &'s mut self,
        elements: &'s [Terms],
        element: ElementId,
        lead: MonomialId,
    ) -> Result<(&'s Interner, &'s [MonomialId]), Overflow> {
        let terms = &elements[element.0];
        if lead == terms.lead {
            return Ok((&self.monomials, &terms.tail));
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
        Ok((&self.monomials, &self.products[start..][..terms.tail.len()]))
    }

    /// Where the multiple's start is kept, if [`find`](Self::find) gave `element` for `lead`.
    #[inline]
    fn cached(&mut self, element: ElementId, lead: MonomialId) -> Option<&mut Option<u32>> {
        let mut found = self.divisors.get_mut(lead as usize)?.found.iter_mut();
        found.find(|divisor| divisor.element() == element).map(|divisor| &mut divisor.start)
    }

    /// Appends to `products` the tail of the multiple of `element` that leads with `lead`.
    fn multiply(
        &mut self,
        elements: &[Terms],
        element: ElementId,
        lead: MonomialId,
    ) -> Result<(), Overflow> {
        let Terms { lead: own_lead, tail, .. } = &elements[element.0];
        let multiplier = self.layout.quotient(self.monomial(lead), self.monomial(*own_lead));
        let start = self.products.len();
        let model = match tail.len() {
            LONG.. => self.models.insert(multiplier.clone(), (element, start + tail.len())),
            _ => None,
        };
        match model {
            Some((model, end)) => self.copy_products(tail, &elements[model.0].tail, end),
            None => self.products.resize(start + tail.len(), Interner::MISSING),
        }
        self.look_up_products(&multiplier, tail, start)
    }

    /// Appends the products of `tail` that a *model* has, and leaves the others missing.
    ///
    /// A model is an earlier multiple with the same multiplier. Its products end at `end`. Elements
    /// have many monomials in common, so this finds most products without a hash.
    fn copy_products(&mut self, tail: &[MonomialId], model: &[MonomialId], end: usize) {
        // A much longer model would take more time than it saves.
        let model = &model[model.len().saturating_sub(4 * tail.len())..];
        self.images.resize(self.monomials.list().len(), Interner::MISSING);
        let images = self.images.as_mut_slice();
        for (&factor, &product) in zip(model, &self.products[end - model.len()..]) {
            images[factor as usize] = product;
        }
        self.products.extend(tail.iter().map(|&factor| images[factor as usize]));
        for &factor in model {
            images[factor as usize] = Interner::MISSING;
        }
    }

    /// Fills in the missing products of `tail`, which begin at `start`.
    fn look_up_products(
        &mut self,
        multiplier: &Packed,
        tail: &[MonomialId],
        start: usize,
    ) -> Result<(), Overflow> {
        let products = &mut self.products[start..];
        let places = missing_places(products);
        let mut numbers = places.iter().map(|&place| tail[place as usize]).collect_vec();
        let factors = self.monomials.list().select(&numbers);
        let known = self.monomials.list().len();
        let new = self.monomials.find_products(multiplier, &factors, 0, &mut numbers);
        self.monomials.intern_missing(multiplier, &factors, new.start, &mut numbers[new]);
        for (place, number) in zip(places, numbers) {
            products[place as usize] = number;
        }
        self.monomials.list().iter().skip(known).try_for_each(|product| self.layout.check(product))
    }
}

/// Each place is written, and kept only if it is missing, as a branch would be unpredictable.
fn missing_places(products: &[MonomialId]) -> Vec<u32> {
    let mut places = vec![0; products.len()];
    let mut count = 0;
    for (&product, place) in zip(products, 0..) {
        places[count] = place;
        count += usize::from(product == Interner::MISSING);
    }
    places.truncate(count);
    places
}
