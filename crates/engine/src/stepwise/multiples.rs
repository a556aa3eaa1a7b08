use sigbasis_monomial::packed::{DivisorIndex, Interner, Layout, Overflow, Packed};

use super::agenda::MonomialId;
use crate::basis::ElementId;

/// When this many products are cached, they are dropped. It comes to 256 MiB.
const CAPACITY: usize = 1 << 26;

/// The monomials met so far, with the multiples of elements that lead with them.
pub(super) struct Multiples<'a> {
    layout: &'a Layout,
    pub(super) monomials: Interner,
    /// For each monomial.
    divisors: Vec<Divisors>,
    products: Vec<MonomialId>,
}

/// The elements before `searched` whose leading monomial divides a monomial.
#[derive(Clone, Default)]
struct Divisors {
    searched: u32,
    /// Each element, and where the monomials of its multiplied tail start in `products`.
    found: Vec<(u32, Option<u32>)>,
}

impl<'a> Multiples<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            monomials: Interner::new(layout),
            divisors: Vec::new(),
            products: Vec::new(),
        }
    }

    /// Forgets all multiples, as it must when the elements are renumbered.
    pub(super) fn forget(&mut self) {
        self.divisors.clear();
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

    /// The monomials of the tail of the multiple that leads with `lead`, of the polynomial with
    /// these monomials. They are cached if [`find`](Self::find) gave that polynomial's `element` for `lead`.
    pub(super) fn tail<'s>(
        &'s mut self,
        element: ElementId,
        monomials: &'s [MonomialId],
        lead: MonomialId,
    ) -> Result<(&'s Interner, &'s [MonomialId]), Overflow> {
        if lead == monomials[0] {
            return Ok((&self.monomials, &monomials[1..]));
        }
        let found = self
            .divisors
            .get_mut(lead as usize)
            .map_or(&mut [][..], |divisors| &mut divisors.found);
        let mut cached =
            found.iter_mut().find(|found| found.0 as usize == element.0).map(|found| &mut found.1);
        let start = cached
            .as_deref()
            .copied()
            .flatten()
            .map_or(self.products.len(), |start| start as usize);
        if start == self.products.len() {
            let known = self.monomials.list();
            let (multiplier, before) = (
                self.layout.quotient(&known[lead as usize], &known[monomials[0] as usize]),
                known.len(),
            );
            let tail = &known.select(&monomials[1..]);
            self.products.resize(start + tail.len(), 0);
            self.monomials.find_products(&multiplier, tail, 0, &mut self.products[start..]);
            self.monomials.intern_missing(&multiplier, tail, 0, &mut self.products[start..]);
            self.monomials
                .list()
                .iter()
                .skip(before)
                .try_for_each(|product| self.layout.check(product))?;
            cached.iter_mut().for_each(|cached| **cached = Some(start as u32));
        }
        Ok((&self.monomials, &self.products[start..][..monomials.len() - 1]))
    }
}
