use std::cmp::Ordering;
use std::iter::zip;

use itertools::Itertools;

use super::{Layout, Overflow, Packed, PackedBuf};
use crate::{MonomialOrder, Variable};

impl Layout {
    /// Compares in the monomial order.
    #[inline]
    pub fn compare(&self, a: &Packed, b: &Packed) -> Ordering {
        self.compare_words(zip(a, b).map(|(&a, &b)| (a, b)))
    }

    /// Compares the product of one pair with that of another. Neither product need fit the layout.
    #[inline]
    pub fn compare_products(&self, a: [&Packed; 2], b: [&Packed; 2]) -> Ordering {
        self.compare_words(
            zip(zip(a[0], a[1]), zip(b[0], b[1])).map(|(a, b)| (a.0 + a.1, b.0 + b.1)),
        )
    }

    #[inline]
    fn compare_words(&self, words: impl Iterator<Item = (u64, u64)>) -> Ordering {
        let difference = zip(words, &self.flips).find(|((a, b), _)| a != b);
        difference.map_or(Ordering::Equal, |((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)))
    }

    /// Words that, compared in turn, compare as the monomial does.
    #[inline]
    pub fn key(&self, monomial: &Packed) -> impl Iterator<Item = u64> {
        zip(monomial, &self.flips).map(|(word, flip)| word ^ flip)
    }

    /// The first two words of the [`key`](Self::key), as one number.
    #[inline]
    pub fn key_prefix(&self, monomial: &Packed) -> u128 {
        self.key(monomial).take(2).fold(0, |prefix, word| prefix << 64 | u128::from(word))
    }

    /// Whether `multiple` is a multiple of `divisor`.
    #[inline]
    pub fn divides(&self, divisor: &Packed, multiple: &Packed) -> bool {
        zip(divisor, multiple)
            .all(|(divisor, multiple)| multiple.wrapping_sub(*divisor) & self.guards == 0)
    }

    /// Fails if a sum of two monomials' words does not fit.
    #[inline]
    pub fn check(&self, sum: &Packed) -> Result<(), Overflow> {
        if sum.iter().all(|word| word & self.guards == 0) { Ok(()) } else { Err(Overflow) }
    }

    /// The product.
    #[inline]
    pub fn product(&self, a: &Packed, b: &Packed) -> Result<PackedBuf, Overflow> {
        let product = combine(a, b, u64::wrapping_add);
        self.check(&product).map(|()| product)
    }

    /// The quotient by a divisor.
    #[inline]
    pub fn quotient(&self, multiple: &Packed, divisor: &Packed) -> PackedBuf {
        combine(multiple, divisor, u64::wrapping_sub)
    }

    /// `a : b`, the least monomial whose product with `b` is a multiple of `a`.
    #[inline]
    pub fn colon(&self, a: &Packed, b: &Packed) -> PackedBuf {
        let mut excess = combine(a, b, |a, b| self.excess(a, b));
        let words = excess.as_mut_slice();
        zip(&mut *words, &self.exponent_masks).for_each(|(word, mask)| *word &= mask);
        for degree in &self.degrees {
            let value = if let MonomialOrder::Weights(_) = self.order() {
                let weighted = |index: usize| {
                    self.order().weight(Variable::new(index)) * self.exponents[index].read(words)
                };
                degree.variables.clone().map(weighted).sum::<u32>().into()
            } else {
                // The sum is at most a degree of `a`, so it fits a field, and one multiplication adds all fields.
                let fields: u64 = zip(&*words, &degree.masks).map(|(word, mask)| word & mask).sum();
                fields.wrapping_mul(self.guards >> (self.bits - 1)) >> (64 - self.bits)
            };
            words[degree.place.word as usize] |= value << degree.place.shift;
        }
        excess
    }

    /// Whether `a : b` is a multiple of `divisor`.
    #[inline]
    pub fn divides_colon(&self, divisor: &Packed, a: &Packed, b: &Packed) -> bool {
        zip(zip(divisor, &self.exponent_masks), zip(a, b)).all(|((divisor, mask), (&a, &b))| {
            self.excess(a, b).wrapping_sub(divisor & mask) & self.guards == 0
        })
    }

    /// Whether `multiple`, a common multiple of `a` and `b`, is their least.
    #[inline]
    pub fn is_lcm(&self, multiple: &Packed, a: &Packed, b: &Packed) -> bool {
        zip(zip(multiple, &self.exponent_masks), zip(a, b))
            .all(|((multiple, mask), (&a, &b))| (multiple ^ (self.excess(a, b) + b)) & mask == 0)
    }

    /// A *ceiling*: words that every monomial divides, though they are no monomial themselves.
    pub fn ceiling(&self) -> PackedBuf {
        PackedBuf::from_elem(!self.guards, self.words())
    }

    /// If `power` has just one variable, lowers `ceiling` so that the `a` which divide it are those
    /// that did, less those for which `a : b` is a multiple of `power`.
    pub fn lower_ceiling(&self, ceiling: &mut Packed, power: &Packed, b: &Packed) {
        if let Ok((variable, exponent)) = self.powers(power).exactly_one() {
            let place = self.exponents[variable];
            let excess = place.read(ceiling).saturating_sub(exponent + place.read(b) - 1);
            ceiling[place.word as usize] -= u64::from(excess) << place.shift;
        }
    }

    /// Subtracts field by field, stopping at zero.
    #[inline]
    fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards).wrapping_sub(b);
        let unborrowed = difference & self.guards;
        difference & (unborrowed - (unborrowed >> (self.bits - 1)))
    }
}

#[inline]
fn combine(a: &Packed, b: &Packed, operation: impl Fn(u64, u64) -> u64) -> PackedBuf {
    let words = zip(a, b).map(|(&a, &b)| operation(a, b));
    if a.len() > 4 {
        return words.collect();
    }
    let mut inline = [0; 4];
    zip(&mut inline, words).for_each(|(slot, word)| *slot = word);
    PackedBuf::from_buf_and_len(inline, a.len())
}
