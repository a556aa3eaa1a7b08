//! Bringing one more variable into one polynomial.
//!
//! The variable takes the values `anchor · z`, for `z = 1, g, g², ..`. As a polynomial in `z`, a
//! term has for coefficients the values at the anchor of the terms that it splits into.

use itertools::{Itertools, izip};
use sigbasis_field::FiniteField;

use super::vandermonde::Vandermonde;
use crate::dense::{Dense, invert_all, power_sums};

/// A monomial in the variables brought in so far, with its coefficient in the others.
pub(super) struct Term<F: FiniteField> {
    pub(super) exponents: Vec<u64>,
    /// The value of the whole term at the anchor.
    pub(super) value: F::Element,
    /// The value of the monomial at the ratio of the progressions.
    node: F::Element,
}

impl<F: FiniteField> Term<F> {
    /// The terms in no variable of a polynomial with this value at the anchor.
    pub(super) fn start(value: &F::Element, field: &F) -> Vec<Self> {
        let whole = Self { exponents: Vec::new(), value: value.clone(), node: field.one() };
        if field.is_zero(value) { Vec::new() } else { vec![whole] }
    }

    /// Brings in one more variable, with the exponent that gives the term this degree.
    pub(super) fn fill_up_to(&mut self, degree: u64) {
        self.exponents.push(degree.saturating_sub(self.exponents.iter().sum()));
    }
}

/// The powers of `g` used so far.
pub(super) struct Nodes<F: FiniteField> {
    generator: F::Element,
    powers: Vec<F::Element>,
    /// The inverse of the latest power minus each earlier one.
    gaps: Vec<F::Element>,
}

impl<F: FiniteField> Nodes<F> {
    pub(super) fn new(generator: F::Element, field: &F) -> Self {
        Self { generator, powers: vec![field.one()], gaps: Vec::new() }
    }

    /// The next power, or `None` once they repeat.
    pub(super) fn extend(&mut self, field: &F) -> Option<F::Element> {
        let next = field.mul(self.powers.last()?, &self.generator);
        let gaps = self.powers.iter().map(|power| field.sub(&next, power)).collect_vec();
        self.gaps = invert_all(&gaps, field)?;
        self.powers.push(next.clone());
        Some(next)
    }
}

/// A term whose polynomial in `z` is not yet known.
struct Open<F: FiniteField> {
    term: Term<F>,
    /// A bound on the degree in `z`.
    bound: u64,
    /// The value at the latest node.
    latest: F::Element,
    /// Newton's divided differences.
    differences: Vec<F::Element>,
}

pub(super) struct Stage<F: FiniteField> {
    open: Vec<Open<F>>,
    closed: Vec<(Term<F>, Dense<F>)>,
    /// The system of the open terms, while none closes.
    system: Option<Vandermonde<F>>,
}

impl<F: FiniteField> Stage<F> {
    /// `total` bounds the total degree, and `each` the degree in each variable.
    pub(super) fn new(terms: Vec<Term<F>>, total: u64, each: &[u64], field: &F) -> Self {
        let mut stage = Self { open: Vec::new(), closed: Vec::new(), system: None };
        for term in terms {
            let left = total.saturating_sub(term.exponents.iter().sum());
            let latest = term.value.clone();
            let differences = vec![latest.clone()];
            match left.min(each[term.exponents.len()]) {
                0 => stage.closed.push((term, Dense::new(differences, field))),
                bound => stage.open.push(Open { term, bound, latest, differences }),
            }
        }
        stage
    }

    /// How many points the next node needs.
    pub(super) fn unknowns(&self) -> usize {
        self.open.len()
    }

    /// The work of the next node.
    pub(super) fn cost(&self) -> u64 {
        Vandermonde::<F>::cost(self.open.len())
            + ((2 * self.open.len() + 100) * self.closed.len()) as u64
    }

    /// Takes the values of the polynomial along the progression of the latest node.
    pub(super) fn advance(
        &mut self,
        values: impl Iterator<Item = F::Element>,
        nodes: &Nodes<F>,
        field: &F,
    ) -> Option<()> {
        let mut values = values.take(self.open.len()).collect_vec();
        self.remove_closed(&mut values, nodes.powers.last()?, field);
        let system = match self.system.take() {
            Some(system) => system,
            None => {
                Vandermonde::new(self.open.iter().map(|o| o.term.node.clone()).collect(), field)?
            }
        };
        for (mut open, value) in izip!(std::mem::take(&mut self.open), system.solve(&values, field))
        {
            match open.absorb(value, nodes, field) {
                Some(polynomial) => self.closed.push((open.term, polynomial)),
                None => self.open.push(open),
            }
        }
        self.system = (self.open.len() == values.len()).then_some(system);
        Some(())
    }

    fn remove_closed(&self, values: &mut [F::Element], at: &F::Element, field: &F) {
        let parts = self.closed.iter().map(|known| known.1.evaluate(at, field)).collect_vec();
        let nodes = self.closed.iter().map(|known| known.0.node.clone()).collect_vec();
        let sums = power_sums(&parts, &nodes, values.len(), field);
        izip!(values, &sums).for_each(|(value, sum)| *value = field.sub(value, sum));
    }

    /// The terms with the new variable, which has this ratio in later progressions.
    pub(super) fn finish(self, ratio: &F::Element, field: &F) -> Vec<Term<F>> {
        debug_assert!(self.open.is_empty());
        let mut terms = Vec::new();
        for (Term { exponents, mut node, .. }, polynomial) in self.closed {
            for (exponent, value) in (0..).zip(polynomial.coefficients()) {
                if !field.is_zero(value) {
                    let exponents = exponents.iter().copied().chain([exponent]).collect();
                    terms.push(Term { exponents, value: value.clone(), node: node.clone() });
                }
                node = field.mul(&node, ratio);
            }
        }
        terms
    }
}

impl<F: FiniteField> Open<F> {
    /// Takes the value at the latest node, and returns the polynomial in `z` if that settles it.
    fn absorb(&mut self, value: F::Element, nodes: &Nodes<F>, field: &F) -> Option<Dense<F>> {
        if self.differences.len() == 2
            && let Some(monomial) = self.as_monomial(&value, &nodes.generator, field)
        {
            return Some(monomial);
        }
        let difference = izip!(&self.differences, &nodes.gaps)
            .fold(value.clone(), |so_far, (own, gap)| field.mul(&field.sub(&so_far, own), gap));
        let is_settled = field.is_zero(&difference) || self.differences.len() as u64 == self.bound;
        self.differences.push(difference);
        self.latest = value;
        is_settled.then(|| Dense::from_newton(&self.differences, &nodes.powers, field))
    }

    /// Three values in geometric progression show a single power of `z`, however high. That is the
    /// usual case, since each homogeneity of a polynomial makes one exponent follow from the others.
    fn as_monomial(&self, third: &F::Element, step: &F::Element, field: &F) -> Option<Dense<F>> {
        let first = &self.term.value;
        let second = &self.latest;
        if field.mul(first, third) != field.mul(second, second) {
            return None;
        }
        let multiples = std::iter::successors(Some(first.clone()), |c| Some(field.mul(c, step)));
        let exponent = izip!(0..=self.bound, multiples).position(|(_, each)| each == *second)?;
        let mut coefficients = vec![field.zero(); exponent];
        coefficients.push(first.clone());
        Some(Dense::new(coefficients, field))
    }
}
