//! The images of a system modulo primes.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use itertools::{Itertools, izip};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, PrimeField, Rational, Rationals, Residue};
use sigbasis_poly::System;

use crate::integers::ProductTree;
use crate::primes::{Primes, Role};

/// A system modulo one prime.
pub type Image = System<PrimeField>;

/// The images of a system modulo a list of primes, which share the work on long coefficients.
pub(crate) struct Images<'a> {
    system: &'a System<Rationals>,
    fields: &'a [PrimeField],
    /// For each coefficient, its residue modulo each prime; or 0 if it has none.
    residues: Vec<Vec<Residue>>,
}

impl<'a> Images<'a> {
    /// The number of primes whose product is about as long as the longest coefficient. With fewer,
    /// the time for all images would be quadratic in that length.
    pub(crate) fn economical_count(system: &System<Rationals>) -> usize {
        let bits = |each: &Rational| each.numerator().bit_len().max(each.denominator().bit_len());
        coefficients(system).map(bits).max().unwrap_or(0) / 30
    }

    pub(crate) fn new(
        system: &'a System<Rationals>,
        fields: &'a [PrimeField],
        control: &Control,
    ) -> Result<Self, Stopped> {
        let tree = ProductTree::new(fields);
        let reduce = |fraction: &Rational| {
            control.spend(50 * fields.len() as u64)?;
            let mut residues = tree.residues(&fraction.numerator().unsigned_abs());
            if fraction.sign() == Sign::Negative {
                izip!(&mut residues, fields).for_each(|(each, field)| *each = field.neg(each));
            }
            if !fraction.is_int() {
                let denominators = tree.residues(fraction.denominator());
                for (each, denominator, field) in izip!(&mut residues, denominators, fields) {
                    *each = field.mul(each, &field.inverse(&denominator).unwrap_or_default());
                }
            }
            Ok(residues)
        };
        Ok(Self { system, fields, residues: coefficients(system).map(reduce).try_collect()? })
    }

    /// The image modulo the prime at this place. `None` if that divides a numerator or a
    /// denominator, so that all images have the same terms.
    pub(crate) fn get(&self, place: usize) -> Option<Image> {
        let ring = self.system.ring().with_field(self.fields[place]);
        let mut residues = self.residues.iter().map(|residues| residues[place]);
        let image = self.system.map(&ring, |polynomial| {
            let (list, positions) = polynomial.support();
            let coefficients = residues.by_ref().take(positions.len()).collect();
            list.in_ring(&ring)?.polynomial(positions.to_vec(), coefficients)
        });
        image.ok()
    }
}

fn coefficients(system: &System<Rationals>) -> impl Iterator<Item = &Rational> {
    system.polynomials().iter().flat_map(|polynomial| polynomial.coefficients())
}

/// The image of `system` modulo the next prime at which it has one.
pub(crate) fn draw_image(
    primes: &mut Primes,
    role: Role,
    system: &System<Rationals>,
    control: &Control,
) -> Result<Image, Stopped> {
    loop {
        if let Some(image) = Images::new(system, &[primes.draw(role)], control)?.get(0) {
            return Ok(image);
        }
    }
}

/// The image of `system` modulo one prime, which is drawn as those of a lift are.
pub fn random_image(system: &System<Rationals>, control: &Control) -> Result<Image, Stopped> {
    draw_image(&mut Primes::for_input(system), Role::Lifting, system, control)
}
