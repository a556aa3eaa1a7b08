//! What happens in one lane, for each width of coefficient.
//!
//! Why no sum overflows: a 16- or 32-bit coefficient is centred, so a product is at most ⌊p/2⌋² in
//! size. A *fold* replaces the high half `h` of a sum by `h · (2^bits mod p)`, which leaves at most
//! `2^(bits−1) · |2^bits mod p| + 2^bits`. [`Modulus::new`] works out how many words of products
//! fit on top of that, and the kernels fold that often and before they store. At least one fits,
//! since `2^bits mod p` is small just when `p` is near `2^bits`. A 64-bit sum is never folded:
//! `halves` has its kernel and its bound.

use std::fmt::Debug;
use std::hash::Hash;

use crate::{Field, PrimeField, Residue};

/// A machine integer that stores residues: `i16` for primes below 2^16, `i32` below 2^32, `u64` for all.
pub trait Coefficient:
    Arithmetic + Copy + Debug + Default + Eq + Hash + Send + Sync + 'static
{
    /// The number of lanes in a vector.
    const LANES: usize = 64 / size_of::<Self>();

    /// The residue 1.
    const ONE: Self;
}

impl Coefficient for i16 {
    const ONE: Self = 1;
}

impl Coefficient for i32 {
    const ONE: Self = 1;
}

impl Coefficient for u64 {
    const ONE: Self = 1;
}

/// The constants of one prime at one width.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    pub(crate) field: PrimeField,
    /// The centred residue of 2^bits.
    pub(crate) wrap: i64,
    /// How many words of products may be added between folds.
    pub(crate) period: usize,
    /// 1 / p.
    pub(crate) inverse: f64,
}

impl Modulus {
    pub(crate) fn new<C: Coefficient>(field: PrimeField) -> Option<Self> {
        let prime = field.characteristic();
        let bits = 8 * size_of::<C>() as u32;
        let inverse = 1.0 / prime as f64;
        if bits == 64 {
            return Some(Self { field, wrap: 0, period: usize::MAX, inverse });
        } else if prime >> bits != 0 {
            return None;
        }
        let wrap = centred(field.residue(1 << bits), prime);
        let folded = (u64::from(wrap.unsigned_abs() as u32) << (bits - 1)) + (1 << bits);
        let room = (1 << (2 * bits - 1)) - 1 - folded;
        let period = room / (C::PER_WORD as u64 * (prime / 2).pow(2));
        Some(Self { field, wrap, period: period.min(1 << 16) as usize, inverse })
    }

    #[inline(always)]
    fn prime(&self) -> u64 {
        self.field.characteristic()
    }
}

#[inline(always)]
fn centred(residue: Residue, prime: u64) -> i64 {
    residue.0 as i64 - if residue.0 > prime / 2 { prime as i64 } else { 0 }
}

/// The private half of [`Coefficient`].
pub trait Arithmetic: Sized {
    /// Twice as wide as the coefficient.
    type Sum: bytemuck::Pod + Default + Eq;
    /// The coefficients that one multiplication takes.
    type Word: Copy + Debug + Default + Into<i128> + Send + Sync;
    /// How many those are.
    const PER_WORD: usize = 1;
    /// Whether a sum is two words, worth `low + high · 2^32`, with a kernel of its own.
    const IN_HALVES: bool = false;

    fn from_residue(residue: Residue, modulus: &Modulus) -> Self;
    fn to_residue(self, modulus: &Modulus) -> Residue;
    fn widen(self) -> Self::Sum;
    fn narrow(sum: Self::Sum) -> Self;
    fn negated(self, modulus: &Modulus) -> Self;
    /// `second` is ignored where a word has one coefficient.
    fn word(first: Self, second: Self) -> Self::Word;
    /// Stores the factor that is to multiply coefficient `part` of each word.
    fn place(slot: Self::Sum, part: usize, factor: Self) -> Self::Sum;
    fn multiply_add(
        sum: Self::Sum,
        slot: Self::Sum,
        word: Self::Word,
        modulus: &Modulus,
    ) -> Self::Sum;
    fn fold(sum: Self::Sum, modulus: &Modulus) -> Self::Sum;
    /// Takes a folded sum to a coefficient's range.
    fn settle(sum: Self::Sum, modulus: &Modulus) -> Self::Sum;
}

/// The methods that the two centred widths share.
macro_rules! centred_methods {
    () => {
        #[inline(always)]
        fn from_residue(residue: Residue, modulus: &Modulus) -> Self {
            centred(residue, modulus.prime()) as Self
        }

        #[inline(always)]
        fn to_residue(self, modulus: &Modulus) -> Residue {
            // A mask, since a branch on the sign would be mispredicted half the time.
            Residue((self as u64).wrapping_add(modulus.prime() & (i64::from(self) >> 63) as u64))
        }

        #[inline(always)]
        fn widen(self) -> Self::Sum {
            self.into()
        }

        #[inline(always)]
        fn narrow(sum: Self::Sum) -> Self {
            sum as Self
        }

        #[inline(always)]
        fn negated(self, _: &Modulus) -> Self {
            self.wrapping_neg()
        }

        #[inline(always)]
        fn fold(sum: Self::Sum, modulus: &Modulus) -> Self::Sum {
            let high = (sum >> Self::BITS).wrapping_mul((modulus.wrap as Self).into());
            high.wrapping_add(sum & ((1 << Self::BITS) - 1))
        }

        #[inline(always)]
        fn settle(sum: Self::Sum, modulus: &Modulus) -> Self::Sum {
            let prime = modulus.prime() as Self::Sum;
            let rest = sum.wrapping_sub(Self::quotient(sum, modulus.inverse).wrapping_mul(prime));
            let excess = if rest > prime / 2 { prime } else { 0 }
                - if rest < -(prime / 2) { prime } else { 0 };
            rest.wrapping_sub(excess)
        }
    };
}

/// The nearest integer to `sum / p`, or its neighbour, for a folded sum.
///
/// Adding 1.5 · 2^(mantissa bits) leaves the rounded value in the low bits of a float, and unlike
/// a cast it vectorises.
pub(crate) trait Quotient: Arithmetic {
    fn quotient(sum: Self::Sum, inverse: f64) -> Self::Sum;
}

impl Quotient for i16 {
    #[inline(always)]
    fn quotient(sum: i32, inverse: f64) -> i32 {
        const SHIFT: f32 = (3 << 22) as f32;
        (sum as f32 * inverse as f32 + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i32
    }
}

impl Quotient for i32 {
    #[inline(always)]
    fn quotient(sum: i64, inverse: f64) -> i64 {
        const SHIFT: f64 = (3_i64 << 51) as f64;
        // The same trick backwards converts each half, which AVX2 has no instruction for.
        let float = |half: u64| f64::from_bits(SHIFT.to_bits() + half);
        let high = float((sum as u64 >> 32) ^ (1 << 31)) - (SHIFT + (1_u64 << 31) as f64);
        let value = high * (1_u64 << 32) as f64 + (float(sum as u32 as u64) - SHIFT);
        (value * inverse + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i64
    }
}

impl Arithmetic for i16 {
    type Sum = i32;
    type Word = i32;
    const PER_WORD: usize = 2;

    centred_methods!();

    #[inline(always)]
    fn word(first: i16, second: i16) -> i32 {
        i32::from(first as u16) | i32::from(second) << 16
    }

    #[inline(always)]
    fn place(slot: i32, part: usize, factor: i16) -> i32 {
        if part == 0 {
            Self::word(factor, (slot >> 16) as i16)
        } else {
            Self::word(slot as i16, factor)
        }
    }

    #[inline(always)]
    fn multiply_add(sum: i32, slot: i32, word: i32, _: &Modulus) -> i32 {
        let low = i32::from(slot as i16) * i32::from(word as i16);
        sum.wrapping_add(low.wrapping_add((slot >> 16) * (word >> 16)))
    }
}

impl Arithmetic for i32 {
    type Sum = i64;
    type Word = i32;

    centred_methods!();

    #[inline(always)]
    fn word(first: i32, _: i32) -> i32 {
        first
    }

    #[inline(always)]
    fn place(_: i64, _: usize, factor: i32) -> i64 {
        factor.into()
    }

    #[inline(always)]
    fn multiply_add(sum: i64, slot: i64, word: i32, _: &Modulus) -> i64 {
        sum.wrapping_add(i64::from(slot as i32) * i64::from(word))
    }
}

impl Arithmetic for u64 {
    type Sum = u128;
    type Word = u64;
    const IN_HALVES: bool = true;

    #[inline(always)]
    fn from_residue(residue: Residue, _: &Modulus) -> u64 {
        residue.0
    }

    #[inline(always)]
    fn to_residue(self, _: &Modulus) -> Residue {
        Residue(self)
    }

    #[inline(always)]
    fn widen(self) -> u128 {
        u128::from(self >> 32) << 64 | u128::from(self as u32)
    }

    #[inline(always)]
    fn narrow(sum: u128) -> u64 {
        worth(sum) as u64
    }

    #[inline(always)]
    fn negated(self, modulus: &Modulus) -> u64 {
        modulus.field.neg(&Residue(self)).0
    }

    #[inline(always)]
    fn word(first: u64, _: u64) -> u64 {
        first
    }

    #[inline(always)]
    fn place(_: u128, _: usize, factor: u64) -> u128 {
        factor.widen()
    }

    #[inline(always)]
    fn multiply_add(sum: u128, slot: u128, word: u64, modulus: &Modulus) -> u128 {
        // The sum is settled, so it fits beside a product.
        let total = worth(sum) + worth(slot) * u128::from(word);
        modulus.field.residue_wide(total).0.widen()
    }

    #[inline(always)]
    fn fold(sum: u128, _: &Modulus) -> u128 {
        sum
    }

    #[inline(always)]
    fn settle(sum: u128, modulus: &Modulus) -> u128 {
        modulus.field.residue_wide(worth(sum)).0.widen()
    }
}

/// What a sum in halves is worth.
#[inline(always)]
fn worth(sum: u128) -> u128 {
    u128::from(sum as u64) + (sum >> 64 << 32)
}
