//! GF(p^k) for odd p. The limbs of an entry are its coefficients, so a sum of products is a
//! polynomial in the generator, reduced neither by p nor by the modulus until it is settled.
//!
//! A coefficient of more than 26 bits takes two or three limbs. Zeros then follow it, to keep the
//! products for different powers of the generator apart.

use smallvec::SmallVec;

use super::limbs::{Convolution, LIMB_BITS, LIMB_MASK, Limbed};
use super::wide::{Storage, WideLanes};
use crate::dot::ProductSum;
use crate::extension::Packed;
use crate::lanes::seam::Entry;
use crate::{ExtensionElement, ExtensionField, Field, FiniteField, Kernel, Residue};

/// The packed coefficients of an element that takes at most `L` limbs.
///
/// Any field of degree up to 12 takes at most 12, and GF(3^80) takes the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Digits<const L: usize>(Packed);

impl<const L: usize> Entry for Digits<L> {
    type Field = ExtensionField;
    type Arithmetic = WideLanes<Convolution<DigitStorage<L>, L>>;
}

#[derive(Clone, Debug)]
pub struct DigitStorage<const L: usize> {
    field: ExtensionField,
    /// The limbs of one coefficient.
    width: usize,
    /// Where each limb is in the packed words.
    places: Vec<Place>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Place {
    word: usize,
    shift: u32,
    mask: u64,
}

impl<const L: usize> Storage for DigitStorage<L> {
    type Field = ExtensionField;
    type Entry = Digits<L>;

    fn new(field: ExtensionField, _: Kernel) -> Option<Self> {
        let bits = (field.characteristic() - 1).ilog2() as usize + 1;
        let width = bits.div_ceil(LIMB_BITS);
        let mut places = Vec::new();
        for (power, (word, shift)) in field.places().enumerate() {
            places.resize(power * (2 * width - 1), Place::default());
            places.extend((0..bits).step_by(LIMB_BITS).map(|lowest| Place {
                word,
                shift: shift + lowest as u32,
                mask: LIMB_MASK >> (lowest + LIMB_BITS).saturating_sub(bits),
            }));
        }
        Some(Self { field, width, places })
    }

    fn field(&self) -> &ExtensionField {
        &self.field
    }

    fn entry(&self, element: &ExtensionElement) -> Digits<L> {
        Digits(element.packed)
    }

    fn element(&self, entry: Digits<L>) -> ExtensionElement {
        self.field.wrap(entry.0)
    }
}

impl<const L: usize> Limbed<L> for DigitStorage<L> {
    fn used(&self) -> usize {
        self.places.len()
    }

    #[inline(always)]
    fn cut(&self, entry: &Digits<L>) -> [u32; L] {
        let mut limbs = [0; L];
        for (limb, place) in limbs.iter_mut().zip(&self.places) {
            *limb = (entry.0[place.word] >> place.shift & place.mask) as u32;
        }
        limbs
    }

    fn join(&self, limbs: [u64; L]) -> Digits<L> {
        let mut packed = Packed::default();
        for (limb, place) in limbs.iter().zip(&self.places) {
            packed[place.word] |= limb << place.shift;
        }
        Digits(packed)
    }

    fn reduce(&self, sums: &[u64]) -> Digits<L> {
        let base = self.field.base();
        let coefficient = |sums: &[u64]| {
            let horner = |high: Residue, &sum: &u64| {
                base.residue_wide((u128::from(high.0) << LIMB_BITS) + u128::from(sum))
            };
            ProductSum::from(sums.iter().rev().fold(Residue(0), horner))
        };
        let powers = sums.chunks(2 * self.width - 1).take(2 * self.field.degree() - 1);
        let mut coefficients: SmallVec<[ProductSum; 24]> = powers.map(coefficient).collect();
        self.entry(&self.field.reduce_sums(&mut coefficients))
    }
}
