#![allow(unsafe_code)]

use std::array;

use super::Portable;

/// Four 64-bit integers.
pub(crate) type Quad = [i64; 4];

/// Arithmetic on four 64-bit integers, for lanes that each have a prime of their own.
pub(crate) trait QuadIsa: Copy {
    /// `sum + a · b`, where only the low halves of `a` and `b` count, as signed numbers.
    fn add_product(self, sum: Quad, a: Quad, b: Quad) -> Quad;

    /// The high halves, as unsigned numbers.
    fn high(self, quad: Quad) -> Quad;

    /// The low halves, as unsigned numbers.
    fn low(self, quad: Quad) -> Quad;
}

impl QuadIsa for Portable {
    #[inline(always)]
    fn add_product(self, sum: Quad, a: Quad, b: Quad) -> Quad {
        array::from_fn(|k| sum[k].wrapping_add(i64::from(a[k] as i32) * i64::from(b[k] as i32)))
    }

    #[inline(always)]
    fn high(self, quad: Quad) -> Quad {
        quad.map(|value| (value as u64 >> 32) as i64)
    }

    #[inline(always)]
    fn low(self, quad: Quad) -> Quad {
        quad.map(|value| value & 0xffff_ffff)
    }
}

/// AVX-512 runs the same 256-bit instructions.
#[cfg(target_arch = "x86_64")]
macro_rules! quads_in_avx2 {
    ($($isa:ty),*) => {$(
        impl QuadIsa for $isa {
            #[inline(always)]
            fn add_product(self, sum: Quad, a: Quad, b: Quad) -> Quad {
                use std::arch::x86_64::{_mm256_add_epi64, _mm256_mul_epi32};
                use bytemuck::cast;
                // SAFETY: `self` proves that the processor has AVX2.
                cast(unsafe { _mm256_add_epi64(cast(sum), _mm256_mul_epi32(cast(a), cast(b))) })
            }

            #[inline(always)]
            fn high(self, quad: Quad) -> Quad {
                use std::arch::x86_64::_mm256_srli_epi64;
                // SAFETY: as in `add_product`.
                bytemuck::cast(unsafe { _mm256_srli_epi64::<32>(bytemuck::cast(quad)) })
            }

            #[inline(always)]
            fn low(self, quad: Quad) -> Quad {
                use std::arch::x86_64::{_mm256_and_si256, _mm256_set1_epi64x};
                // SAFETY: as in `add_product`.
                bytemuck::cast(unsafe {
                    _mm256_and_si256(bytemuck::cast(quad), _mm256_set1_epi64x(0xffff_ffff))
                })
            }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
quads_in_avx2!(super::Avx2, super::Avx512);
