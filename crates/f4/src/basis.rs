use itertools::Itertools;
use sigbasis_matrix::PolynomialId;
use sigbasis_monomial::packed::{BitSet, DivisorIndex, Layout, Packed, PackedBuf};

/// Listing the elements that share a variable with a monomial pays if at most one in this many does.
const SPARSE: usize = 8;

/// An element of the basis. They are numbered in the order in which they joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ElementId(usize);

/// A polynomial of the ideal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Element {
    pub(crate) polynomial: PolynomialId,
    /// By how much its sugar exceeds the degree of its leading monomial.
    pub(crate) ecart: u64,
}

/// The leading monomials found so far.
#[derive(Debug, Default)]
pub(crate) struct Basis {
    elements: Vec<Element>,
    leads: DivisorIndex,
    /// The elements whose leading monomial no later one divides.
    minimal: BitSet,
    /// For each variable, the elements whose leading monomial has it.
    holders: Vec<Vec<ElementId>>,
    /// The lowest degree of a leading monomial.
    lowest_degree: Option<u32>,
}

impl Basis {
    /// Adds a polynomial whose leading monomial no element's divides.
    pub(crate) fn push(&mut self, layout: &Layout, element: Element, lead: &Packed) {
        debug_assert!(!self.reduces(layout, lead));
        let id = self.next_id();
        for variable in variables(layout, lead) {
            self.holders.resize(self.holders.len().max(variable + 1), Vec::new());
            self.holders[variable].push(id);
        }
        self.leads.remove_multiples(layout, lead, &mut self.minimal);
        self.lowest_degree = self.lowest_degree.into_iter().chain([layout.degree(lead)]).min();
        self.minimal.insert(id.0);
        self.leads.push(layout, lead);
        self.elements.push(element);
    }

    pub(crate) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(crate) fn next_id(&self) -> ElementId {
        ElementId(self.len())
    }

    pub(crate) fn element(&self, id: ElementId) -> Element {
        self.elements[id.0]
    }

    pub(crate) fn has_constant(&self) -> bool {
        self.lowest_degree == Some(0)
    }

    /// Whether a leading monomial divides `monomial`.
    pub(crate) fn reduces(&self, layout: &Layout, monomial: &Packed) -> bool {
        self.lowest_degree.is_some_and(|lowest| lowest <= layout.degree(monomial))
            && self.leads.divisors_among(monomial, &self.minimal).next().is_some()
    }

    pub(crate) fn minimal_polynomials(&self) -> impl Iterator<Item = PolynomialId> + Clone + use<> {
        self.minimal.iter().map(|place| self.elements[place].polynomial).collect_vec().into_iter()
    }

    /// The minimal generators of the leading ideal's colon by `lead`, each with an element that gives it.
    pub(crate) fn colons(&self, layout: &Layout, lead: &Packed) -> Vec<(ElementId, PackedBuf)> {
        self.colons_among(layout, lead, self.minimal.clone())
    }

    /// As [`colons`](Self::colons), but it may overlook the elements that are coprime to `lead`.
    ///
    /// Among a thousand linear leading monomials, all the others would be minimal for each.
    pub(crate) fn colons_of_neighbours(
        &self,
        layout: &Layout,
        lead: &Packed,
    ) -> Vec<(ElementId, PackedBuf)> {
        let holders = || variables(layout, lead).filter_map(|variable| self.holders.get(variable));
        if SPARSE * holders().map(Vec::len).sum::<usize>() > self.len() {
            return self.colons(layout, lead);
        }
        let mut neighbours = BitSet::default();
        for holder in holders().flatten().filter(|holder| self.minimal.contains(holder.0)) {
            neighbours.insert(holder.0);
        }
        self.colons_among(layout, lead, neighbours)
    }

    fn colons_among(
        &self,
        layout: &Layout,
        lead: &Packed,
        among: BitSet,
    ) -> Vec<(ElementId, PackedBuf)> {
        let colons = self.leads.minimal_colons(layout, lead, among).into_iter();
        colons.map(|(place, colon)| (ElementId(place), colon)).collect()
    }

    /// Buchberger's chain criterion: whether a later element divides the lcm of this pair, and has
    /// a smaller lcm with both of its ends.
    pub(crate) fn has_chain(&self, layout: &Layout, ends: [ElementId; 2], lcm: &Packed) -> bool {
        let lead = |place| self.leads.get(layout, place);
        let mut links = self.leads.divisors_from(lcm, ends[0].max(ends[1]).0 + 1);
        links.any(|link| ends.iter().all(|end| !layout.is_lcm(lcm, lead(end.0), lead(link))))
    }
}

fn variables(layout: &Layout, monomial: &Packed) -> impl Iterator<Item = usize> {
    layout.exponents(monomial).positions(|exponent| exponent > 0)
}
