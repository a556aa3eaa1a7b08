//! The choice of primes, and the images of a system modulo them.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_modular::Trace;
use sigbasis_poly::{Polynomial, Ring, System};

/// A system modulo one prime.
pub(crate) type Image = System<PrimeField>;

/// Distinct primes, drawn at random from the top quarter of those that a replay takes.
///
/// Any fixed sequence has inputs that are unlucky for as long a stretch of it as one likes. A seed
/// that is a hash of the input leaves no such sequence, and still lets every run be repeated.
#[derive(Clone)]
pub(crate) struct Primes {
    confirming: Rng,
    lifting: Rng,
    drawn: HashSet<PrimeField>,
}

/// What a prime is for. Each role has a sequence of its own.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Confirming,
    Lifting,
}

impl Primes {
    pub(crate) fn for_input(input: &System<Rationals>) -> Self {
        let mut hasher = DefaultHasher::new();
        input.polynomials().hash(&mut hasher);
        let mut lifting = Rng::with_seed(hasher.finish());
        Self { confirming: lifting.fork(), lifting, drawn: HashSet::new() }
    }

    pub(crate) fn draw(&mut self, role: Role) -> PrimeField {
        let random = match role {
            Role::Confirming => &mut self.confirming,
            Role::Lifting => &mut self.lifting,
        };
        loop {
            let odd = random.u64(Trace::PRIME_BOUND / 4 * 3..Trace::PRIME_BOUND) | 1;
            if let Ok(field) = PrimeField::new(odd)
                && self.drawn.insert(field)
            {
                return field;
            }
        }
    }

    /// The image of `system` modulo the next prime at which it has one.
    pub(crate) fn draw_image(&mut self, role: Role, system: &System<Rationals>) -> Image {
        loop {
            if let Some(image) = image(system, self.draw(role)) {
                return image;
            }
        }
    }
}

/// `None` if the prime divides a numerator or a denominator, so that all images have the same terms.
pub(crate) fn image(system: &System<Rationals>, field: PrimeField) -> Option<Image> {
    let ring = system.ring().with_field(field);
    let images = system.polynomials().iter().map(|polynomial| polynomial_image(polynomial, &ring));
    System::new(&ring, images.collect::<Option<Vec<_>>>()?).ok()
}

fn polynomial_image(
    polynomial: &Polynomial<Rationals>,
    ring: &Ring<PrimeField>,
) -> Option<Polynomial<PrimeField>> {
    let field = ring.field();
    let (list, positions) = polynomial.support();
    let residues = polynomial
        .coefficients()
        .iter()
        .map(|coefficient| field.fraction(coefficient).filter(|residue| !field.is_zero(residue)));
    list.in_ring(ring).ok()?.polynomial(positions.to_vec(), residues.collect::<Option<_>>()?).ok()
}
