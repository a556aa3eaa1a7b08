//! Operations on 32 bytes at once, for the kernels of bytes, of 64-bit primes and of limbs.

#![allow(unsafe_code)]

use std::array;

use bytemuck::{Pod, cast};

use super::Portable;

/// A value of the type proves that the processor has the instructions.
pub(crate) trait Registers: Copy {
    /// 32 bytes, or four 64-bit words.
    type Register: Pod;

    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn or(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// The entry of `table` for each byte of `nibbles`, which is below 16.
    fn look_up(self, table: &[u8; 16], nibbles: Self::Register) -> Self::Register;

    /// `sums + halves · digit` in each word. Only the low 32 bits of a word of `halves` count.
    fn add_product(
        self,
        sums: Self::Register,
        halves: Self::Register,
        digit: u32,
    ) -> Self::Register;

    /// As `add_product` modulo 2^64, where `digit` and the low halves of `words` count as signed.
    fn add_signed_product(
        self,
        sums: Self::Register,
        words: Self::Register,
        digit: u32,
    ) -> Self::Register;

    /// The sums of the words, modulo 2^64.
    fn wrapping_add(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// The high half of each word.
    fn high_halves(self, words: Self::Register) -> Self::Register;

    /// Whether any word is 2^63 or more.
    fn has_top_bit(self, words: Self::Register) -> bool;
}

impl Registers for Portable {
    type Register = [u64; 4];

    #[inline(always)]
    fn xor(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|k| a[k] ^ b[k])
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], nibbles: [u64; 4]) -> [u64; 4] {
        cast(cast::<_, [u8; 32]>(nibbles).map(|nibble| table[usize::from(nibble & 15)]))
    }

    #[inline(always)]
    fn add_product(self, sums: [u64; 4], halves: [u64; 4], digit: u32) -> [u64; 4] {
        array::from_fn(|k| sums[k] + u64::from(halves[k] as u32) * u64::from(digit))
    }

    #[inline(always)]
    fn add_signed_product(self, sums: [u64; 4], words: [u64; 4], digit: u32) -> [u64; 4] {
        let product = |word: u64| i64::from(word as i32) * i64::from(digit as i32);
        array::from_fn(|k| sums[k].wrapping_add_signed(product(words[k])))
    }

    #[inline(always)]
    fn wrapping_add(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|k| a[k].wrapping_add(b[k]))
    }

    #[inline(always)]
    fn high_halves(self, words: [u64; 4]) -> [u64; 4] {
        array::from_fn(|k| words[k] >> 32)
    }

    #[inline(always)]
    fn or(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|k| a[k] | b[k])
    }

    #[inline(always)]
    fn has_top_bit(self, words: [u64; 4]) -> bool {
        words.iter().fold(0, |any, word| any | word) >> 63 == 1
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::super::Avx2;
    use super::{Registers, cast};

    impl Registers for Avx2 {
        type Register = __m256i;

        #[inline(always)]
        fn xor(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_xor_si256(a, b) }
        }

        #[inline(always)]
        fn look_up(self, table: &[u8; 16], nibbles: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cast(*table)), nibbles) }
        }

        #[inline(always)]
        fn add_product(self, sums: __m256i, halves: __m256i, digit: u32) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe {
                _mm256_add_epi64(sums, _mm256_mul_epu32(halves, _mm256_set1_epi32(digit as i32)))
            }
        }

        #[inline(always)]
        fn add_signed_product(self, sums: __m256i, words: __m256i, digit: u32) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe {
                _mm256_add_epi64(sums, _mm256_mul_epi32(words, _mm256_set1_epi32(digit as i32)))
            }
        }

        #[inline(always)]
        fn wrapping_add(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_add_epi64(a, b) }
        }

        #[inline(always)]
        fn high_halves(self, words: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_srli_epi64::<32>(words) }
        }

        #[inline(always)]
        fn or(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_or_si256(a, b) }
        }

        #[inline(always)]
        fn has_top_bit(self, words: __m256i) -> bool {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_movemask_pd(_mm256_castsi256_pd(words)) != 0 }
        }
    }
}

/// Evaluates `$body` with `$isa` bound to the [`Registers`] of a chosen instruction set, and
/// compiled for it. A processor with AVX-512 runs the AVX2 form.
macro_rules! with_registers {
    ($chosen:expr, |$isa:ident| $body:expr) => {{
        use $crate::lanes::isa::{Isa, Portable};
        match $chosen {
            #[cfg(target_arch = "x86_64")]
            chosen if let Some($isa) = chosen.avx2() => Isa::<i32>::run(
                $isa,
                #[inline(always)]
                || $body,
            ),
            _ => {
                let $isa = Portable;
                Isa::<i32>::run(
                    $isa,
                    #[inline(always)]
                    || $body,
                )
            }
        }
    }};
}

pub(crate) use with_registers;

#[cfg(target_arch = "x86_64")]
impl super::Chosen {
    #[inline(always)]
    pub(crate) fn avx2(self) -> Option<super::Avx2> {
        match self {
            Self::Portable => None,
            Self::Avx2(avx2) => Some(avx2),
            Self::Avx512(_) => super::Avx2::detect(),
        }
    }
}
