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

/// An equation that gives a variable.
struct Candidate {
    variable: Variable,
    /// The place of the equation in the system.
    equation: usize,
    is_harmless: bool,
}

impl Substitution {
    /// For as many of the first `removed` variables as can go at once, by the shortest equations.
    /// If some are harmless, only those go.
    pub(super) fn find<F: Field>(system: &System<F>, removed: usize) -> Option<Self> {
        let polynomials = system.polynomials();
        let supports = polynomials.iter().map(variables_of).collect_vec();
        let mut candidates = candidates(polynomials, &supports, removed);
        let is_harmless = candidates.iter().any(|candidate| candidate.is_harmless);
        candidates.retain(|candidate| candidate.is_harmless == is_harmless);
        candidates.sort_by_key(|each| (polynomials[each.equation].terms().len(), each.variable));

        let mut chain = Chain::default();
        for candidate in &candidates {
            chain.try_add(candidate, &supports[candidate.equation]);
        }
        let Chain { given, equations, .. } = chain;
        let others = system.ring().variables().filter(|variable| !given.contains(variable));
        let frame = Frame::lex(system.ring(), given.iter().copied().chain(others));
        (!equations.is_empty()).then_some(Self { frame, equations, is_harmless })
    }

    /// The variables that are left.
    pub(super) fn remaining(&self) -> Frame {
        let names = self.frame.names[self.equations.len()..].to_vec();
        Frame { names, order: MonomialOrder::Lex }
    }
}

/// Equations that give each of their variables in terms of later ones, so that there is no cycle.
#[derive(Default)]
struct Chain {
    given: VecDeque<Variable>,
    equations: Vec<usize>,
    /// The variables of the equations.
    mentioned: HashSet<Variable>,
}

impl Chain {
    /// Adds an equation in the variables of `support`, if it fits at one end.
    fn try_add(&mut self, candidate: &Candidate, support: &[Variable]) {
        if self.equations.contains(&candidate.equation) {
            return;
        } else if !self.mentioned.contains(&candidate.variable) {
            self.given.push_front(candidate.variable);
        } else if !support.iter().any(|other| self.given.contains(other)) {
            self.given.push_back(candidate.variable);
        } else {
            return;
        }
        self.mentioned.extend(support);
        self.equations.push(candidate.equation);
    }
}

/// Each way to give one of the first `removed` variables. `supports` has each polynomial's variables.
fn candidates<F: Field>(
    polynomials: &[Polynomial<F>],
    supports: &[Vec<Variable>],
    removed: usize,
) -> Vec<Candidate> {
    let occurrences = supports.iter().flatten().counts();
    let mut candidates = Vec::new();
    for (equation, polynomial) in polynomials.iter().enumerate() {
        let is_linear = polynomial.degree() == Some(1);
        for variable in outright(polynomial).filter(|variable| variable.index() < removed) {
            let is_harmless = is_linear || occurrences[&variable] == 1;
            candidates.push(Candidate { variable, equation, is_harmless });
        }
    }
    candidates
}

/// The variables that occur in just one term, alone and to the first power.
fn outright<F: Field>(polynomial: &Polynomial<F>) -> impl Iterator<Item = Variable> {
    let linear = polynomial.monomials().filter(|monomial| monomial.degree() == 1);
    let is_linear = polynomial.degree() == Some(1);
    let occurs_once = |at| polynomial.monomials().filter(|each| each.exponent(at) > 0).count() == 1;
    linear.filter_map(pure_power).filter(move |&at| is_linear || occurs_once(at))
}
