use itertools::Itertools;
use sigbasis_matrix::PolynomialId;
use sigbasis_monomial::packed::{BitSet, DivisorIndex, Layout, Packed, PackedBuf};

/// Listing the elements that share a variable with a monomial pays if at most one in this many does.
const SPARSE: usize = 8;

/// The retired elements of the index are counted whenever its length is a multiple of this.
const REVIEW_PERIOD: usize = 128;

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
///
/// An element *retires* when a later one divides its leading monomial. It is then only an end of
/// old pairs, so it may leave the index, whose cost grows with each distinct exponent.
#[derive(Debug, Default)]
pub(crate) struct Basis {
    elements: Vec<(Element, PackedBuf)>,
    /// The element at each place of the index, in increasing order.
    indexed: Vec<ElementId>,
    leads: DivisorIndex,
    /// The places of the elements that have not retired.
    minimal: BitSet,
    /// For each variable, the places whose leading monomial has it.
    holders: Vec<Vec<usize>>,
    /// The lowest degree of a leading monomial.
    lowest_degree: Option<u32>,
}

impl Basis {
    /// Adds a polynomial whose leading monomial no element's divides.
    pub(crate) fn push(&mut self, layout: &Layout, element: Element, lead: &Packed) {
        debug_assert!(!self.reduces(layout, lead));
        let id = self.next_id();
        self.elements.push((element, lead.into()));
        self.lowest_degree = self.lowest_degree.into_iter().chain([layout.degree(lead)]).min();
        self.leads.remove_multiples(layout, lead, &mut self.minimal);
        self.index(layout, id);
        if self.indexed.len().is_multiple_of(REVIEW_PERIOD) {
            self.drop_retired(layout);
        }
    }

    fn index(&mut self, layout: &Layout, id: ElementId) {
        let place = self.indexed.len();
        let (_, lead) = &self.elements[id.0];
        for variable in variables(layout, lead) {
            self.holders.resize(self.holders.len().max(variable + 1), Vec::new());
            self.holders[variable].push(place);
        }
        self.minimal.insert(place);
        self.leads.push(layout, lead);
        self.indexed.push(id);
    }

    /// Builds the index again without the retired elements, if they are most of it.
    fn drop_retired(&mut self, layout: &Layout) {
        let active = self.active().collect_vec();
        if 2 * active.len() < self.indexed.len() {
            let elements = std::mem::take(&mut self.elements);
            *self = Self { elements, lowest_degree: self.lowest_degree, ..Self::default() };
            active.into_iter().for_each(|id| self.index(layout, id));
        }
    }

    fn active(&self) -> impl Iterator<Item = ElementId> {
        self.minimal.iter().map(|place| self.indexed[place])
    }

    pub(crate) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(crate) fn next_id(&self) -> ElementId {
        ElementId(self.len())
    }

    pub(crate) fn element(&self, id: ElementId) -> Element {
        self.elements[id.0].0
    }

    pub(crate) fn has_constant(&self) -> bool {
        self.lowest_degree == Some(0)
    }

    /// Whether a leading monomial divides `monomial`.
    pub(crate) fn reduces(&self, layout: &Layout, monomial: &Packed) -> bool {
        self.lowest_degree.is_some_and(|lowest| lowest <= layout.degree(monomial))
            && self.leads.divisors_among(monomial, &self.minimal).next().is_some()
    }

    pub(crate) fn minimal_polynomials(&self) -> Vec<PolynomialId> {
        self.active().map(|id| self.element(id).polynomial).collect()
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
        if SPARSE * holders().map(Vec::len).sum::<usize>() > self.indexed.len() {
            return self.colons(layout, lead);
        }
        let mut neighbours = BitSet::default();
        for &holder in holders().flatten().filter(|&&holder| self.minimal.contains(holder)) {
            neighbours.insert(holder);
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
        colons.map(|(place, colon)| (self.indexed[place], colon)).collect()
    }

    /// Buchberger's chain criterion: whether a later element divides the lcm of this pair, and has
    /// a smaller lcm with both of its ends. If a retired one does, so does the one that retired it.
    pub(crate) fn has_chain(&self, layout: &Layout, ends: [ElementId; 2], lcm: &Packed) -> bool {
        let lead = |id: ElementId| &self.elements[id.0].1;
        let first_later = self.indexed.partition_point(|&id| id <= ends[0].max(ends[1]));
        let mut links = self.leads.divisors_from(lcm, first_later).map(|place| self.indexed[place]);
        links.any(|link| ends.iter().all(|&end| !layout.is_lcm(lcm, lead(end), lead(link))))
    }
}

fn variables(layout: &Layout, monomial: &Packed) -> impl Iterator<Item = usize> {
    layout.exponents(monomial).positions(|exponent| exponent > 0)
}
