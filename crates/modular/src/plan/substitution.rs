//! Variables that an equation gives outright, as `x - y² - 1` gives `x`.

use std::collections::VecDeque;

use hashbrown::HashSet;
use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, System};

use super::frame::Frame;
use super::triangular::{pure_power, variables_of};

/// Equations that each give one variable, in terms of smaller ones.
#[derive(Clone, Debug)]
pub(super) struct Substitution {
    /// Lex, with the given variables first. So each leads its equation.
    pub(super) frame: Frame,
    /// The places of the equations in the system.
    pub(super) equations: Vec<usize>,
    /// Whether it raises no degree.
    pub(super) is_harmless: bool,
}

impl Substitution {
    /// For as many of the first `removed` variables as can go at once, by the shortest equations.
    pub(super) fn find<F: Field>(system: &System<F>, removed: usize) -> Option<Self> {
        let polynomials = system.polynomials();
        let supports = polynomials.iter().map(variables_of).collect_vec();
        let occurrences = supports.iter().flatten().counts();
        let is_linear = |place: usize| polynomials[place].degree() <= Some(1);
        let mut found = Vec::new();
        for (place, polynomial) in polynomials.iter().enumerate() {
            for variable in outright(polynomial).filter(|variable| variable.index() < removed) {
                let is_harmless = is_linear(place) || occurrences[&variable] == 1;
                found.push((!is_harmless, polynomial.terms().len(), variable, place));
            }
        }
        found.sort_unstable();
        let is_harmless = !found.first()?.0;
        found.retain(|candidate| candidate.0 != is_harmless);

        let mut given = VecDeque::new();
        let mut equations = Vec::new();
        let mut mentioned = HashSet::<Variable>::new();
        for (_, _, variable, place) in found {
            if equations.contains(&place) {
                continue;
            } else if !mentioned.contains(&variable) {
                given.push_front(variable);
            } else if !supports[place].iter().any(|other| given.contains(other)) {
                given.push_back(variable);
            } else {
                continue;
            }
            mentioned.extend(&supports[place]);
            equations.push(place);
        }
        let others = system.ring().variables().filter(|variable| !given.contains(variable));
        let names = given.iter().copied().chain(others);
        let names = names.map(|variable| system.ring().names()[variable.index()].clone()).collect();
        Some(Self { frame: Frame { names, order: MonomialOrder::Lex }, equations, is_harmless })
    }

    /// The variables that are left.
    pub(super) fn remaining(&self) -> Frame {
        let names = self.frame.names[self.equations.len()..].to_vec();
        Frame { names, order: MonomialOrder::Lex }
    }
}

/// The variables that occur in just one term, alone and to the first power.
fn outright<F: Field>(polynomial: &Polynomial<F>) -> impl Iterator<Item = Variable> {
    let linear = polynomial.monomials().filter(|monomial| monomial.degree() == 1);
    let is_linear = polynomial.degree() == Some(1);
    let occurs_once = |at| polynomial.monomials().filter(|each| each.exponent(at) > 0).count() == 1;
    linear.filter_map(pure_power).filter(move |&at| is_linear || occurs_once(at))
}
