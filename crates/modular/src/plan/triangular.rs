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
    let names = variables.iter().map(|variable| system.ring().names()[variable.index()].clone());
    let frame = Frame { names: names.collect(), order: MonomialOrder::Lex };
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
    let lead_and_tail = lex.polynomials().iter().flat_map(|polynomial| {
        polynomial.leading_monomial().into_iter().cartesian_product(polynomial.monomials().skip(1))
    });
    let mut by_deciding_variable = lead_and_tail
        .map(|(lead, other)| (lead.saturating_div(other), other.saturating_div(lead)))
        .into_group_map_by(|(gain, _)| gain.powers()[0].0);
    let mut weights = vec![1u64; lex.ring().names().len()];
    let degree = |powers: &[(Variable, u32)], weights: &[u64]| -> u64 {
        powers.iter().map(|&(at, exponent)| weights[at.index()] * u64::from(exponent)).sum()
    };
    for variable in lex.ring().variables().rev() {
        for (gain, loss) in by_deciding_variable.remove(&variable).unwrap_or_default() {
            let (&(_, exponent), later) = gain.powers().split_first()?;
            let deficit = degree(loss.powers(), &weights).saturating_sub(degree(later, &weights));
            let needed = u32::try_from(deficit / u64::from(exponent) + 1).ok()?;
            weights[variable.index()] = weights[variable.index()].max(needed.into());
        }
    }
    let is_low = |lead: &Monomial| degree(lead.powers(), &weights) < (MAX_DEGREE >> 8).into();
    let non_zero = weights.iter().map(|&weight| NonZeroU32::new(weight as u32));
    let order = MonomialOrder::Weights(non_zero.collect::<Option<_>>()?);
    lex.leading_monomials().all(is_low).then_some(order)
}
