//! The choice of primes.

use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use hashbrown::HashSet;
use sigbasis_field::{PrimeField, Rationals};
use sigbasis_modular::Trace;
use sigbasis_poly::System;

/// A replay takes larger primes too, but must then fold its sums more often.
const BOUND: u64 = 1 << 30;

const _: () = assert!(BOUND <= Trace::PRIME_BOUND);

/// Distinct primes, drawn at random from the top quarter of those below 2^30.
///
/// Any fixed sequence has inputs that are unlucky for as long a stretch of it as one likes. A seed
/// that is a hash of the input leaves no such sequence, and still lets every run be repeated.
#[derive(Clone)]
pub struct Primes {
    confirming: Rng,
    lifting: Rng,
    drawn: HashSet<PrimeField>,
}

/// What a prime is for. Each role has a sequence of its own.
#[derive(Clone, Copy)]
pub enum Role {
    /// It checks a result that it had no part in.
    Confirming,
    /// Its residues go into the result.
    Lifting,
}

impl Primes {
    /// The primes that belong to this input.
    pub fn seeded_by(input: &(impl Hash + ?Sized)) -> Self {
        let mut hasher = DefaultHasher::new();
        input.hash(&mut hasher);
        let mut lifting = Rng::with_seed(hasher.finish());
        Self { confirming: lifting.fork(), lifting, drawn: HashSet::new() }
    }

    pub(crate) fn for_input(input: &System<Rationals>) -> Self {
        Self::seeded_by(input.polynomials())
    }

    /// The next prime for this role.
    pub fn draw(&mut self, role: Role) -> PrimeField {
        let random = match role {
            Role::Confirming => &mut self.confirming,
            Role::Lifting => &mut self.lifting,
        };
        loop {
            if let Ok(field) = PrimeField::new(random.u64(BOUND / 4 * 3..BOUND) | 1)
                && self.drawn.insert(field)
            {
                return field;
            }
        }
    }

    pub(crate) fn draw_lifting(&mut self, count: usize) -> Vec<PrimeField> {
        (0..count).map(|_| self.draw(Role::Lifting)).collect()
    }
}
