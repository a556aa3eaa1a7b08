//! Rings without their field, and moving polynomials between rings.

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Error, MonomialList, Polynomial, Ring, System};

/// The work of moving one term to another ring, in about processor cycles.
pub(super) const MOVE_COST: u64 = 100;

/// Variables and their order, which serve over every field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) names: Vec<String>,
    pub(super) order: MonomialOrder,
}

impl Frame {
    pub(super) fn of<F: Field>(ring: &Ring<F>) -> Self {
        Self { names: ring.names().to_vec(), order: ring.order().clone() }
    }

    /// Lex on these variables of `ring`, largest first.
    pub(super) fn lex<F: Field>(ring: &Ring<F>, variables: impl Iterator<Item = Variable>) -> Self {
        let names = variables.map(|variable| ring.names()[variable.index()].clone()).collect();
        Self { names, order: MonomialOrder::Lex }
    }

    pub(super) fn with_order(&self, order: MonomialOrder) -> Self {
        Self { names: self.names.clone(), order }
    }

    pub(super) fn ring<F: Field>(&self, field: &F) -> Result<Ring<F>, Error> {
        Ring::new(field.clone(), &self.names)?.with_order(self.order.clone())
    }

    pub(super) fn is_of<F: Field>(&self, ring: &Ring<F>) -> bool {
        self.names == ring.names() && self.order == *ring.order()
    }

    /// What each variable of `ring` is here.
    pub(super) fn places<F: Field>(&self, ring: &Ring<F>) -> Vec<Option<Variable>> {
        let places: HashMap<_, _> = self.names.iter().zip((0..).map(Variable::new)).collect();
        ring.names().iter().map(|name| places.get(name).copied()).collect()
    }
}

/// The image of `monomial`, with 1 for the variables that have no place.
pub(super) fn moved(monomial: &Monomial, places: &[Option<Variable>]) -> Monomial {
    let powers = monomial.powers().iter();
    let powers = powers.filter_map(|&(at, exponent)| Some((places[at.index()]?, exponent)));
    Monomial::from_powers(powers).expect("the degree does not grow")
}

/// Moves systems to a frame, and sets the variables that it lacks to 1. No two terms may merge.
///
/// A basis has many terms on one list of monomials, which its images modulo other primes share as
/// well. That list is sorted once.
pub(super) struct Mover<'a, F: Field> {
    frame: &'a Frame,
    latest: Option<MovedList<F>>,
}

struct MovedList<F: Field> {
    old: MonomialList<F>,
    new: MonomialList<F>,
    /// For each old position.
    positions: Vec<u32>,
}

impl<'a, F: Field> Mover<'a, F> {
    pub(super) fn new(frame: &'a Frame) -> Self {
        Self { frame, latest: None }
    }

    pub(super) fn apply(&mut self, system: &System<F>) -> Result<System<F>, Error> {
        let ring = self.frame.ring(system.ring().field())?;
        let places = self.frame.places(system.ring());
        system.map(&ring, |polynomial| {
            let old = polynomial.support().0;
            let list = match self.latest.take() {
                Some(list) if list.old.is_shared_with(old) => list,
                _ => MovedList::new(old, &ring, &places)?,
            };
            self.latest.insert(list).polynomial(polynomial, &ring)
        })
    }
}

impl<F: Field> MovedList<F> {
    fn new(
        old: &MonomialList<F>,
        ring: &Ring<F>,
        places: &[Option<Variable>],
    ) -> Result<Self, Error> {
        let images = old.monomials().iter().map(|monomial| moved(monomial, places)).enumerate();
        let mut positions = vec![0; old.monomials().len()];
        let mut distinct = Vec::new();
        for (old_position, image) in images.sorted_by(|a, b| ring.order().compare(&b.1, &a.1)) {
            if distinct.last() != Some(&image) {
                distinct.push(image);
            }
            positions[old_position] = distinct.len() as u32 - 1;
        }
        Ok(Self { old: old.clone(), new: MonomialList::new(ring, distinct)?, positions })
    }

    fn polynomial(&self, old: &Polynomial<F>, ring: &Ring<F>) -> Result<Polynomial<F>, Error> {
        let positions = old.support().1.iter().map(|&position| self.positions[position as usize]);
        let terms = positions.zip(old.coefficients().iter().cloned());
        let (positions, coefficients) = terms.sorted_unstable_by_key(|term| term.0).unzip();
        self.new.in_ring(ring)?.polynomial(positions, coefficients)
    }
}
