//! Input that is nearly a lex basis. Its degrees are high, so that grevlex is the worst place to start.

use std::num::NonZeroU32;

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{MAX_DEGREE, Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Error, Polynomial, System};

use super::frame::{Frame, Mover};

/// If some of the polynomials form a triangular set with finitely many solutions, which their
/// grevlex leading monomials do not show: the system in a ring where lex leading monomials lead.
///
/// The variables keep their places if they can. The order is by weights, unless those are too large.
pub fn near_lex<F: Field>(system: &System<F>) -> Result<Option<System<F>>, Error> {
    let Some(variables) = triangular_variables(system) else { return Ok(None) };
    let graded_leads = leads(system, &MonomialOrder::Grevlex);
    if graded_leads.filter_map(pure_power).unique().count() == variables.len() {
        return Ok(None);
    }
    let frame = Frame::lex(system.ring(), variables.into_iter());
    let lex = Mover::new(&frame).apply(system)?;
    match imitating_weights(&lex) {
        Some(order) => Ok(Some(Mover::new(&frame.with_order(order)).apply(&lex)?)),
        None => Ok(Some(lex)),
    }
}

/// The leading monomials under `order`.
pub(super) fn leads<'a, F: Field>(
    system: &'a System<F>,
    order: &'a MonomialOrder,
) -> impl Iterator<Item = &'a Monomial> {
    let lead = |each: &'a Polynomial<F>| each.monomials().max_by(|a, b| order.compare(a, b));
    system.polynomials().iter().filter_map(lead)
}

/// The variable, if `monomial` has just one.
pub(super) fn pure_power(monomial: &Monomial) -> Option<Variable> {
    monomial.powers().iter().exactly_one().ok().map(|power| power.0)
}

/// All variables, largest first, such that each has a polynomial that is monic in it and has no larger one.
fn triangular_variables<F: Field>(system: &System<F>) -> Option<Vec<Variable>> {
    let polynomials = system.polynomials();
    let count = system.ring().names().len();
    if polynomials.len() < count || !polynomials.iter().any(is_univariate) {
        return None;
    }
    // For each polynomial, its variables that are not yet placed.
    let mut open = polynomials.iter().map(variables_of).collect_vec();
    let mut increasing = Vec::new();
    while increasing.len() < count {
        let candidates = open
            .iter()
            .zip(polynomials)
            .filter_map(|(open, polynomial)| Some((*open.iter().exactly_one().ok()?, polynomial)));
        let mut candidates = candidates.sorted_by_key(|candidate| candidate.0).rev();
        let (next, _) = candidates.find(|&(at, polynomial)| is_monic_in(polynomial, at))?;
        open.iter_mut().for_each(|open| open.retain(|&variable| variable != next));
        increasing.push(next);
    }
    Some(increasing.into_iter().rev().collect())
}

/// The variables that occur, in their order.
pub(super) fn variables_of<F: Field>(polynomial: &Polynomial<F>) -> Vec<Variable> {
    occurrences(polynomial).sorted_unstable().dedup().collect()
}

fn occurrences<F: Field>(polynomial: &Polynomial<F>) -> impl Iterator<Item = Variable> {
    polynomial.monomials().flat_map(Monomial::powers).map(|power| power.0)
}

fn is_univariate<F: Field>(polynomial: &Polynomial<F>) -> bool {
    !polynomial.is_constant() && occurrences(polynomial).all_equal()
}

/// Whether the highest power of `variable` has a constant coefficient.
fn is_monic_in<F: Field>(polynomial: &Polynomial<F>, variable: Variable) -> bool {
    let highest = polynomial.monomials().max_set_by_key(|monomial| monomial.exponent(variable));
    matches!(highest[..], [only] if pure_power(only) == Some(variable))
}

/// The least weights that pick the same leading monomials as lex, if degrees stay far from their limit.
fn imitating_weights<F: Field>(lex: &System<F>) -> Option<MonomialOrder> {
    let comparisons = lex.polynomials().iter().flat_map(Comparison::of_lead_with_tail);
    let mut by_deciding_variable = comparisons.into_group_map_by(Comparison::deciding_variable);
    let mut weights = vec![1; lex.ring().names().len()];
    // A comparison involves only its deciding variable and smaller ones, whose weights are final.
    for variable in lex.ring().variables().rev() {
        for comparison in by_deciding_variable.remove(&variable).unwrap_or_default() {
            let needed = comparison.least_weight(&weights)?;
            weights[variable.index()] = weights[variable.index()].max(needed);
        }
    }
    let is_low = |lead: &Monomial| weigh(lead.powers(), &weights) < (MAX_DEGREE >> 8).into();
    let non_zero = weights.iter().copied().filter_map(NonZeroU32::new);
    lex.leading_monomials().all(is_low).then(|| MonomialOrder::Weights(non_zero.collect()))
}

/// Two monomials without their common factor, of which the first is larger under lex.
struct Comparison {
    larger: Monomial,
    smaller: Monomial,
}

impl Comparison {
    fn of_lead_with_tail<F: Field>(polynomial: &Polynomial<F>) -> impl Iterator<Item = Self> {
        let lead = polynomial.leading_monomial().into_iter();
        lead.cartesian_product(polynomial.monomials().skip(1)).map(|(lead, other)| Self {
            larger: lead.saturating_div(other),
            smaller: other.saturating_div(lead),
        })
    }

    /// The largest variable of the two.
    fn deciding_variable(&self) -> Variable {
        self.larger.powers()[0].0
    }

    /// The least weight of that variable under which the first is still larger, unless it overflows.
    fn least_weight(&self, weights: &[u32]) -> Option<u32> {
        let (&(_, exponent), later) = self.larger.powers().split_first()?;
        let deficit = weigh(self.smaller.powers(), weights).saturating_sub(weigh(later, weights));
        (deficit / u64::from(exponent) + 1).try_into().ok()
    }
}

fn weigh(powers: &[(Variable, u32)], weights: &[u32]) -> u64 {
    powers.iter().map(|&(at, exponent)| u64::from(weights[at.index()]) * u64::from(exponent)).sum()
}
