use sigbasis_matrix::PolynomialId;
use sigbasis_monomial::packed::{BitSet, DivisorIndex, Layout, Packed};

/// An element of the basis. They are numbered in the order in which they joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ElementId(pub(crate) usize);

/// The leading monomials found so far.
#[derive(Debug, Default)]
pub(crate) struct Basis {
    polynomials: Vec<PolynomialId>,
    pub(crate) leads: DivisorIndex,
    /// The elements whose leading monomial no later one divides.
    pub(crate) minimal: BitSet,
    /// The lowest degree of a leading monomial.
    pub(crate) lowest_degree: Option<u32>,
}

impl Basis {
    /// Adds a polynomial whose leading monomial no element's divides.
    pub(crate) fn push(&mut self, layout: &Layout, polynomial: PolynomialId, lead: &Packed) {
        self.leads.remove_multiples(layout, lead, &mut self.minimal);
        self.lowest_degree = self.lowest_degree.into_iter().chain([layout.degree(lead)]).min();
        self.minimal.insert(self.len());
        self.leads.push(layout, lead);
        self.polynomials.push(polynomial);
    }

    pub(crate) fn len(&self) -> usize {
        self.polynomials.len()
    }

    pub(crate) fn polynomial(&self, element: ElementId) -> PolynomialId {
        self.polynomials[element.0]
    }

    /// The minimal elements whose leading monomial divides `monomial`, oldest first.
    pub(crate) fn reducers(
        &self,
        monomial: &Packed,
    ) -> impl Iterator<Item = PolynomialId> + use<'_> {
        self.leads.divisors_among(monomial, &self.minimal).map(|place| self.polynomials[place])
    }

    pub(crate) fn minimal_polynomials(&self) -> impl Iterator<Item = PolynomialId> {
        self.minimal.iter().map(|place| self.polynomials[place])
    }
}
