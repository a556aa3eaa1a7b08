use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

use super::montgomery::{Montgomery, Wide};
use super::primality::is_probable_prime;
use super::residue::{LargeResidue, MAX_WORDS, resized, words_of};
use crate::{Field, FiniteField};

/// GF(p), for a prime `p` between 2^64 and 2^1024 chosen at run time. Cloning it is cheap.
///
/// Its [`Field::characteristic`] is `u64::MAX`, and [`FiniteField::prime`] is the true one.
///
/// ```
/// use sigbasis_field::{Field, LargePrimeField, UBig};
///
/// let field = LargePrimeField::new((UBig::ONE << 255) - 19_u8)?;
/// assert_eq!(field.pow(&field.integer(2), 256).to_string(), "38");
/// # Ok::<(), sigbasis_field::LargePrimeError>(())
/// ```
#[derive(Clone)]
pub struct LargePrimeField(Arc<Constants>);

struct Constants {
    prime: UBig,
    divisor: ConstDivisor,
    arithmetic: Box<dyn Arithmetic>,
}

/// A number is not the size of a [`LargePrimeField`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LargePrimeError {
    /// It is composite.
    #[error("{0} is not a prime")]
    NotPrime(UBig),
    /// It is below 2^64, where [`PrimeField`](crate::PrimeField) serves.
    #[error("{0} is below 2^64, so its field is a `PrimeField`")]
    TooSmall(u64),
    /// It has this many bits, which is more than [`LargePrimeField::MAX_BITS`].
    #[error("the characteristic is too large: it has {0} bits, and the limit is 1024")]
    TooLarge(usize),
}

impl LargePrimeField {
    /// The most bits that the prime may have.
    pub const MAX_BITS: usize = 64 * MAX_WORDS;

    /// The field with `prime` elements. Primality is decided by the Baillie–PSW test.
    pub fn new(prime: UBig) -> Result<Self, LargePrimeError> {
        if let Ok(small) = u64::try_from(&prime) {
            return Err(LargePrimeError::TooSmall(small));
        } else if prime.bit_len() > Self::MAX_BITS {
            return Err(LargePrimeError::TooLarge(prime.bit_len()));
        } else if !is_probable_prime(&prime) {
            return Err(LargePrimeError::NotPrime(prime));
        }
        let arithmetic: Box<dyn Arithmetic> = match prime.bit_len().div_ceil(64) {
            ..=2 => Box::new(Montgomery::<2>::new(&prime)),
            3..=4 => Box::new(Montgomery::<4>::new(&prime)),
            5..=6 => Box::new(Montgomery::<6>::new(&prime)),
            7..=9 => Box::new(Montgomery::<9>::new(&prime)),
            _ => Box::new(Montgomery::<MAX_WORDS>::new(&prime)),
        };
        let divisor = ConstDivisor::new(prime.clone());
        Ok(Self(Arc::new(Constants { prime, divisor, arithmetic })))
    }

    /// The class of the integer with these 64-bit words, lowest first. There may be any number.
    pub fn residue_of_words(&self, words: &[u64]) -> LargeResidue {
        self.0.arithmetic.residue_of_words(words)
    }

    /// The same, more quickly, for a sum of fewer than 2^64 products of residues.
    pub(crate) fn residue_of_sum(&self, words: &[u64]) -> LargeResidue {
        self.0.arithmetic.residue_of_sum(words)
    }
}

impl Field for LargePrimeField {
    type Element = LargeResidue;

    fn characteristic(&self) -> u64 {
        u64::MAX
    }

    fn integer(&self, value: i64) -> LargeResidue {
        let magnitude = LargeResidue::from_words(&[value.unsigned_abs()]);
        if value < 0 { self.neg(&magnitude) } else { magnitude }
    }

    fn contains(&self, element: &LargeResidue) -> bool {
        element.value() < self.0.prime
    }

    #[inline]
    fn is_zero(&self, element: &LargeResidue) -> bool {
        element.words().iter().all(|&word| word == 0)
    }

    fn add(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        self.0.arithmetic.sum(a, b)
    }

    fn sub(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        self.0.arithmetic.difference(a, b)
    }

    fn neg(&self, a: &LargeResidue) -> LargeResidue {
        self.sub(&LargeResidue::default(), a)
    }

    fn mul(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn inverse(&self, a: &LargeResidue) -> Option<LargeResidue> {
        let inverse = self.0.divisor.reduce(a.value()).inv()?;
        Some(LargeResidue::from_words(&words_of(&inverse.residue())))
    }
}

impl FiniteField for LargePrimeField {
    fn prime(&self) -> UBig {
        self.0.prime.clone()
    }

    fn degree(&self) -> usize {
        1
    }

    fn index(&self, element: &LargeResidue) -> UBig {
        element.value()
    }

    fn element(&self, index: &UBig) -> LargeResidue {
        self.residue_of_words(&words_of(index))
    }

    fn dot(&self, a: &[LargeResidue], b: &[LargeResidue]) -> LargeResidue {
        self.0.arithmetic.dot(a, b)
    }
}

/// The operations whose speed depends on knowing the number of words.
trait Arithmetic: Send + Sync + std::panic::RefUnwindSafe {
    fn sum(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue;
    fn difference(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue;
    fn dot(&self, a: &[LargeResidue], b: &[LargeResidue]) -> LargeResidue;
    fn residue_of_words(&self, words: &[u64]) -> LargeResidue;
    fn residue_of_sum(&self, words: &[u64]) -> LargeResidue;
}

impl<const N: usize> Arithmetic for Montgomery<N> {
    fn sum(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        LargeResidue::from_words(&self.add(&a.to_array(), &b.to_array()))
    }

    fn difference(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        LargeResidue::from_words(&self.sub(&a.to_array(), &b.to_array()))
    }

    fn dot(&self, a: &[LargeResidue], b: &[LargeResidue]) -> LargeResidue {
        let mut sum = Wide::ZERO;
        for (a, b) in a.iter().zip(b) {
            sum.add_product(&a.to_array(), &b.to_array());
        }
        LargeResidue::from_words(&self.reduce(sum))
    }

    fn residue_of_words(&self, words: &[u64]) -> LargeResidue {
        let horner = |high, chunk| self.reduce(Wide::new(resized(chunk), high));
        LargeResidue::from_words(&words.chunks(N).rev().fold([0; N], horner))
    }

    fn residue_of_sum(&self, words: &[u64]) -> LargeResidue {
        LargeResidue::from_words(&self.reduce(Wide::from_words(words)))
    }
}

impl PartialEq for LargePrimeField {
    fn eq(&self, other: &Self) -> bool {
        self.0.prime == other.0.prime
    }
}

impl Eq for LargePrimeField {}

impl Hash for LargePrimeField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.prime.hash(state);
    }
}

impl fmt::Debug for LargePrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LargePrimeField({})", self.0.prime)
    }
}
