//! The monomials that no leading monomial divides.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::Field;
use sigbasis_modular::Error;
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::System;

/// The basis of a quotient as a vector space. It depends only on the leading monomials, so the
/// images of one ideal modulo many primes share it.
#[derive(Debug)]
pub struct Staircase {
    /// In increasing order. The first is 1.
    pub(crate) monomials: Vec<Monomial>,
    /// The place of each in that list.
    pub(crate) places: HashMap<Monomial, usize>,
    /// For each leading monomial, the place of its element in the Gröbner basis.
    pub(crate) leads: HashMap<Monomial, usize>,
}

impl Staircase {
    /// That of a reduced basis, or `None` if it is empty or has more than `max_length` monomials.
    pub fn new<F: Field>(
        basis: &System<F>,
        max_length: usize,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        if !is_zero_dimensional(basis) {
            return Ok(None);
        }
        let leads: HashMap<_, _> = basis.leading_monomials().cloned().zip(0..).collect();
        let variables = basis.ring().variables();
        let steps = variables.filter(|&step| !leads.contains_key(&Monomial::variable(step)));
        let Some(found) = climb(&steps.collect_vec(), &leads, max_length, control)? else {
            return Ok(None);
        };
        let order = basis.ring().order();
        let monomials = found.into_iter().sorted_by(|a, b| order.compare(a, b)).collect_vec();
        let places = monomials.iter().cloned().zip(0..).collect();
        Ok(Some(Self { monomials, places, leads }))
    }

    /// Whether it is that of `basis` too.
    pub fn fits<F: Field>(&self, basis: &System<F>) -> bool {
        let mut leads = basis.leading_monomials().enumerate();
        basis.polynomials().len() == self.leads.len()
            && leads.all(|(place, lead)| self.leads.get(lead) == Some(&place))
    }
}

/// Goes up by degree: a monomial is in the staircase if its divisors are and it leads no element.
fn climb(
    steps: &[Variable],
    leads: &HashMap<Monomial, usize>,
    max_length: usize,
    control: &Control,
) -> Result<Option<HashSet<Monomial>>, Error> {
    const STEP_COST: u64 = 300;
    let mut found = HashSet::from([Monomial::one()]);
    // Each monomial is reached once, by taking its variables in order.
    let mut queue = VecDeque::from([(Monomial::one(), steps)]);
    while let Some((monomial, steps)) = queue.pop_front() {
        control.spend(STEP_COST * steps.len() as u64)?;
        for (index, &step) in steps.iter().enumerate() {
            let next = times(&monomial, step)?;
            if !leads.contains_key(&next) && divisors(&next).all(|below| found.contains(&below)) {
                found.insert(next.clone());
                queue.push_back((next, &steps[index..]));
            }
        }
        if found.len() > max_length {
            return Ok(None);
        }
    }
    Ok(Some(found))
}

/// Whether a Gröbner basis has solutions, and finitely many.
pub fn is_zero_dimensional<F: Field>(basis: &System<F>) -> bool {
    let pure_power = |lead: &Monomial| -> Option<Variable> {
        lead.powers().iter().exactly_one().ok().map(|power| power.0)
    };
    let bounded = basis.leading_monomials().filter_map(pure_power).unique().count();
    bounded == basis.ring().names().len() && !basis.leading_monomials().any(Monomial::is_one)
}

pub(crate) fn times(
    monomial: &Monomial,
    factor: Variable,
) -> Result<Monomial, sigbasis_poly::Error> {
    Ok(monomial.checked_mul(&Monomial::variable(factor))?)
}

/// The divisors of one degree less.
pub(crate) fn divisors(monomial: &Monomial) -> impl Iterator<Item = Monomial> {
    monomial.powers().iter().map(|power| monomial.saturating_div(&Monomial::variable(power.0)))
}
