#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::Isa;
use crate::Kernel;
use crate::lanes::coefficient::Modulus;
use crate::lanes::vector::Bits;
use crate::lanes::{Coefficient, LaneSet, Vector};

/// Proof that the processor has AVX2. A vector is four registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        Kernel::Avx2.is_supported().then_some(Self(()))
    }
}

impl<C: Coefficient> Isa<C> for Avx2 {
    type Registers = [__m256i; 4];
    const COLUMNS: usize = 2;

    #[inline(always)]
    fn run<R>(self, task: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        fn enabled<R>(task: impl FnOnce() -> R) -> R {
            task()
        }
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { enabled(task) }
    }

    #[inline(always)]
    fn load(self, vector: &Vector<C>) -> Self::Registers {
        // SAFETY: both types are 128 bytes, with any bit pattern valid.
        unsafe { transmute::<Bits, Self::Registers>(vector.bits) }
    }

    #[inline(always)]
    fn store(self, registers: Self::Registers, vector: &mut Vector<C>) {
        // SAFETY: as in `load`.
        vector.bits = unsafe { transmute::<Self::Registers, Bits>(registers) };
    }

    #[inline(always)]
    fn multiply_add(
        self,
        mut sums: Self::Registers,
        slot: Self::Registers,
        word: C::Word,
        _: &Modulus,
    ) -> Self::Registers {
        for (sum, slot) in sums.iter_mut().zip(slot) {
            // SAFETY: `self` proves that the processor has AVX2.
            *sum = unsafe {
                let word = _mm256_set1_epi32(word.into() as i32);
                match size_of::<C>() {
                    2 => _mm256_add_epi32(*sum, _mm256_madd_epi16(slot, word)),
                    _ => _mm256_add_epi64(*sum, _mm256_mul_epi32(slot, word)),
                }
            };
        }
        sums
    }

    #[inline(always)]
    fn fold(self, mut sums: Self::Registers, modulus: &Modulus) -> Self::Registers {
        for sum in &mut sums {
            // SAFETY: `self` proves that the processor has AVX2.
            *sum = unsafe {
                if size_of::<C>() == 2 {
                    let high =
                        _mm256_madd_epi16(*sum, _mm256_set1_epi32((modulus.wrap as i32) << 16));
                    _mm256_add_epi32(high, _mm256_and_si256(*sum, _mm256_set1_epi32(0xffff)))
                } else {
                    let high = _mm256_mul_epi32(
                        _mm256_srli_epi64::<32>(*sum),
                        _mm256_set1_epi32(modulus.wrap as i32),
                    );
                    _mm256_add_epi64(high, _mm256_and_si256(*sum, _mm256_set1_epi64x(0xffff_ffff)))
                }
            };
        }
        sums
    }

    #[inline(always)]
    fn non_zero(self, vector: &Vector<C>) -> LaneSet {
        let mut set = 0;
        for (index, sum) in self.load(vector).into_iter().enumerate() {
            // SAFETY: `self` proves that the processor has AVX2.
            let part = unsafe {
                let zero = _mm256_setzero_si256();
                match size_of::<C>() {
                    2 => {
                        0xff ^ _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(
                            sum, zero,
                        )))
                    }
                    _ => {
                        0xf ^ _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(sum, zero)))
                    }
                }
            };
            set |= (part as u32) << (index * C::LANES / 4);
        }
        LaneSet(set.into())
    }
}
