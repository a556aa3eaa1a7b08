//! Arithmetic on four words, for lanes that each have a prime of their own.

#![allow(unsafe_code)]

use std::array;

use bytemuck::cast;

use super::Portable;

/// Four words, or their eight halves.
pub(crate) type Quad = [u64; 4];

/// A value of the type proves that the processor has the instructions.
pub(crate) trait QuadIsa: Copy {
    /// `sum + a · b` in each word, where only the low halves of `a` and `b` count.
    fn add_product(self, sum: Quad, a: Quad, b: Quad) -> Quad;

    /// Each high half, moved to the low one.
    fn lowered(self, quad: Quad) -> Quad;

    /// Each low half, moved to the high one.
    fn raised(self, quad: Quad) -> Quad;

    /// The low halves of `low`, with the high halves of `high`.
    fn joined(self, low: Quad, high: Quad) -> Quad;

    /// `a - b` modulo 2^32, half by half.
    fn difference(self, a: Quad, b: Quad) -> Quad;

    /// The lesser, half by half.
    fn least(self, a: Quad, b: Quad) -> Quad;

    fn is_zero(self, quad: Quad) -> bool;
}

#[inline(always)]
fn by_halves(a: Quad, b: Quad, operation: impl Fn(u32, u32) -> u32) -> Quad {
    let a: [u32; 8] = cast(a);
    let b: [u32; 8] = cast(b);
    cast::<[u32; 8], _>(array::from_fn(|k| operation(a[k], b[k])))
}

impl QuadIsa for Portable {
    #[inline(always)]
    fn add_product(self, sum: Quad, a: Quad, b: Quad) -> Quad {
        array::from_fn(|k| sum[k] + u64::from(a[k] as u32) * u64::from(b[k] as u32))
    }

    #[inline(always)]
    fn lowered(self, quad: Quad) -> Quad {
        array::from_fn(|k| quad[k] >> 32)
    }

    #[inline(always)]
    fn raised(self, quad: Quad) -> Quad {
        array::from_fn(|k| quad[k] << 32)
    }

    #[inline(always)]
    fn joined(self, low: Quad, high: Quad) -> Quad {
        array::from_fn(|k| u64::from(low[k] as u32) | high[k] >> 32 << 32)
    }

    #[inline(always)]
    fn difference(self, a: Quad, b: Quad) -> Quad {
        by_halves(a, b, u32::wrapping_sub)
    }

    #[inline(always)]
    fn least(self, a: Quad, b: Quad) -> Quad {
        by_halves(a, b, u32::min)
    }

    #[inline(always)]
    fn is_zero(self, quad: Quad) -> bool {
        quad[0] | quad[1] | quad[2] | quad[3] == 0
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::super::Avx2;
    use super::{Quad, QuadIsa, cast};

    impl QuadIsa for Avx2 {
        #[inline(always)]
        fn add_product(self, sum: Quad, a: Quad, b: Quad) -> Quad {
            // SAFETY: `self` proves that the processor has AVX2.
            cast(unsafe { _mm256_add_epi64(cast(sum), _mm256_mul_epu32(cast(a), cast(b))) })
        }

        #[inline(always)]
        fn lowered(self, quad: Quad) -> Quad {
            // SAFETY: `self` proves that the processor has AVX2.
            cast(unsafe { _mm256_srli_epi64::<32>(cast(quad)) })
        }

        #[inline(always)]
        fn raised(self, quad: Quad) -> Quad {
            // SAFETY: `self` proves that the processor has AVX2.
            cast(unsafe { _mm256_slli_epi64::<32>(cast(quad)) })
        }

        #[inline(always)]
        fn joined(self, low: Quad, high: Quad) -> Quad {
            // SAFETY: `self` proves that the processor has AVX2.
            cast(unsafe { _mm256_blend_epi32::<0b1010_1010>(cast(low), cast(high)) })
        }

        #[inline(always)]
        fn difference(self, a: Quad, b: Quad) -> Quad {
            // SAFETY: `self` proves that the processor has AVX2.
            cast(unsafe { _mm256_sub_epi32(cast(a), cast(b)) })
        }

        #[inline(always)]
        fn least(self, a: Quad, b: Quad) -> Quad {
            // SAFETY: `self` proves that the processor has AVX2.
            cast(unsafe { _mm256_min_epu32(cast(a), cast(b)) })
        }

        #[inline(always)]
        fn is_zero(self, quad: Quad) -> bool {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_testz_si256(cast(quad), cast(quad)) != 0 }
        }
    }
}
