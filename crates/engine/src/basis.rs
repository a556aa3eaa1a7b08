use std::cmp::Ordering;

use sigbasis_monomial::packed::{BitSet, DivisorIndex, Layout, Packed};
use sigbasis_signature::{PackedSignature, SignatureSet};

/// An element of a step's basis: first those of the previous basis, then the step's own as they join.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ElementId(pub(crate) usize);

/// An element's place in the order of the ratios of signature to leading monomial.
///
/// A multiple of an element regularly reduces a multiple of another just if its rank is lower.
/// Elements of the previous basis have the lowest. Ranks shift as elements join.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(u32);

/// The leading monomials and signatures of a step's basis. The reducer holds the polynomials.
pub(crate) struct Basis<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) leads: DivisorIndex,
    /// The size of the previous basis.
    pub(crate) previous: usize,
    /// No leading monomial has a lower degree.
    pub(crate) lowest_degree: u32,
    /// Of the step's own elements.
    signatures: SignatureSet,
    ranks: Vec<Rank>,
    /// One element of each rank above the lowest.
    by_rank: Vec<ElementId>,
}

impl<'a> Basis<'a> {
    pub(crate) fn new<'m>(layout: &'a Layout, previous: impl Iterator<Item = &'m Packed>) -> Self {
        let mut leads = DivisorIndex::default();
        let mut lowest_degree = u32::MAX;
        for lead in previous {
            leads.push(layout, lead);
            lowest_degree = lowest_degree.min(layout.degree(lead));
        }
        let ranks = vec![Rank::default(); leads.len()];
        Self {
            layout,
            previous: leads.len(),
            leads,
            lowest_degree,
            signatures: SignatureSet::default(),
            ranks,
            by_rank: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, signature: PackedSignature, lead: &Packed) -> ElementId {
        debug_assert!(self.layout.compare(lead, &signature.image).is_le(), "leads only fall");
        let element = ElementId(self.len());
        let compare = |&other: &ElementId| self.compare_multiple(other, lead, &signature);
        let rank = match self.by_rank.binary_search_by(compare) {
            Ok(place) => self.rank(self.by_rank[place]),
            Err(place) => self.insert_rank(place, element),
        };
        self.ranks.push(rank);
        self.lowest_degree = self.lowest_degree.min(self.layout.degree(lead));
        self.leads.push(self.layout, lead);
        self.signatures.push(self.layout, signature);
        element
    }

    /// Makes room for a new ratio, at this place of `by_rank`.
    fn insert_rank(&mut self, place: usize, element: ElementId) -> Rank {
        let rank = Rank(place as u32 + 1);
        if place < self.by_rank.len() {
            // Without a branch the loop vectorises.
            self.ranks.iter_mut().for_each(|other| other.0 += u32::from(*other >= rank));
        }
        self.by_rank.insert(place, element);
        rank
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.leads.len()
    }

    /// The step's own elements, in order.
    pub(crate) fn own(&self) -> impl Iterator<Item = ElementId> + Clone + use<> {
        (self.previous..self.len()).map(ElementId)
    }

    /// The degree of an element's signature, which is that of the homogenised element.
    #[inline]
    pub(crate) fn sugar(&self, element: ElementId) -> u32 {
        self.layout.degree(self.signature(element).map_or(self.lead(element), |own| &own.image))
    }

    /// By how much an element's degree is below its sugar.
    #[inline]
    pub(crate) fn fall(&self, element: ElementId) -> u32 {
        self.sugar(element).saturating_sub(self.layout.degree(self.lead(element)))
    }

    #[inline]
    pub(crate) fn lead(&self, element: ElementId) -> &Packed {
        self.leads.get(self.layout, element.0)
    }

    /// `None` for an element of the previous basis, whose signature is below all of this step.
    #[inline]
    pub(crate) fn signature(&self, element: ElementId) -> Option<&PackedSignature> {
        self.own_signatures().get(element.0.checked_sub(self.previous)?)
    }

    #[inline]
    pub(crate) fn own_signatures(&self) -> &[PackedSignature] {
        self.signatures.as_slice()
    }

    #[inline]
    pub(crate) fn rank(&self, element: ElementId) -> Rank {
        self.ranks[element.0]
    }

    /// The elements before `end` whose rank passes a test.
    pub(crate) fn ranked(&self, end: ElementId, test: impl Fn(Rank) -> bool) -> BitSet {
        BitSet::matching(&self.ranks[..end.0], test)
    }

    /// The elements whose leading monomial divides `monomial`, in order.
    #[inline]
    pub(crate) fn divisors(&self, monomial: &Packed) -> impl Iterator<Item = ElementId> + use<'_> {
        self.leads.divisors(monomial).map(ElementId)
    }

    /// Whether some element's leading monomial divides `monomial`.
    pub(crate) fn divides(&self, monomial: &Packed) -> bool {
        self.leads.first_divisor(monomial).is_some()
    }

    /// The elements whose signature divides `signature`, in order, each with its signature.
    pub(crate) fn rewriters<'s>(
        &'s self,
        signature: &'s PackedSignature,
    ) -> impl Iterator<Item = (ElementId, &'s PackedSignature)> {
        self.signatures
            .divisors(signature)
            .map(|place| (ElementId(self.previous + place), &self.own_signatures()[place]))
    }

    /// The elements after one of the step's own whose signature divides `signature`, in order.
    pub(crate) fn rewriters_after<'s>(
        &'s self,
        signature: &'s PackedSignature,
        element: ElementId,
    ) -> impl Iterator<Item = ElementId> {
        let places = self.signatures.divisors_after(signature, element.0 - self.previous);
        places.map(|place| ElementId(self.previous + place))
    }

    /// Whether the multiple of `element` that leads with `monomial` has a signature below `signature`.
    #[inline]
    pub(crate) fn is_regular(
        &self,
        element: ElementId,
        monomial: &Packed,
        signature: &PackedSignature,
    ) -> bool {
        self.compare_multiple(element, monomial, signature).is_lt()
    }

    #[inline]
    fn compare_multiple(
        &self,
        element: ElementId,
        monomial: &Packed,
        signature: &PackedSignature,
    ) -> Ordering {
        let compare = |own: &PackedSignature| {
            own.compare_ratios(self.layout, self.lead(element), signature, monomial)
        };
        self.signature(element).map_or(Ordering::Less, compare)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{basis, monomial, signature};

    #[test]
    fn ranks_follow_the_ratios_whatever_the_order_of_arrival() {
        // The ratios are x, then 1 twice, z, and 1 with a later input.
        let own =
            [("xyy", 0, "yy"), ("xx", 0, "xx"), ("xz", 0, "xz"), ("yzz", 0, "yz"), ("y", 1, "y")];
        let basis = basis(&["zzz"], &own);
        assert_eq!(basis.ranks, [0, 4, 1, 1, 3, 2].map(Rank));
        let lower = basis.ranked(ElementId(3), |rank| rank < Rank(2));
        assert_eq!(Vec::from_iter(lower.iter()), [0, 2]);
        assert_eq!([0, 1, 2].map(|place| basis.fall(ElementId(place))), [0, 1, 0]);
    }

    #[test]
    fn a_reduction_is_regular_just_below_the_signature() {
        let basis = basis(&["z"], &[("xy", 1, "yy")]);
        let is_regular = |element, image, input| {
            basis.is_regular(ElementId(element), &monomial("yyz"), &signature(image, input))
        };
        assert!(is_regular(1, "xyz", 2) && is_regular(1, "xxz", 0));
        assert!(!is_regular(1, "xyz", 1) && !is_regular(1, "yyz", 2));
        assert!(is_regular(0, "", 0));
    }
}
