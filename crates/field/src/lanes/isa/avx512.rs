#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::Isa;
use crate::Kernel;
use crate::lanes::coefficient::Modulus;
use crate::lanes::vector::Bits;
use crate::lanes::{Coefficient, LaneSet, Vector};

/// Proof that the processor has AVX-512 with BW, DQ, VL and VNNI. A vector is two registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        Kernel::Avx512.is_supported().then_some(Self(()))
    }
}

impl<C: Coefficient> Isa<C> for Avx512 {
    type Registers = [__m512i; 2];
    const COLUMNS: usize = 4;

    #[inline(always)]
    fn run<R>(self, task: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512bw,avx512dq,avx512vl,avx512vnni")]
        fn enabled<R>(task: impl FnOnce() -> R) -> R {
            task()
        }
        // SAFETY: `self` proves that the processor has these extensions.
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
            // SAFETY: `self` proves that the processor has AVX-512 with VNNI.
            *sum = unsafe {
                let word = _mm512_set1_epi32(word.into() as i32);
                match size_of::<C>() {
                    2 => _mm512_dpwssd_epi32(*sum, slot, word),
                    _ => _mm512_add_epi64(*sum, _mm512_mul_epi32(slot, word)),
                }
            };
        }
        sums
    }

    #[inline(always)]
    fn fold(self, mut sums: Self::Registers, modulus: &Modulus) -> Self::Registers {
        for sum in &mut sums {
            // SAFETY: `self` proves that the processor has AVX-512 with VNNI.
            *sum = unsafe {
                if size_of::<C>() == 2 {
                    let low = _mm512_and_si512(*sum, _mm512_set1_epi32(0xffff));
                    _mm512_dpwssd_epi32(low, *sum, _mm512_set1_epi32((modulus.wrap as i32) << 16))
                } else {
                    let high = _mm512_mul_epi32(
                        _mm512_srli_epi64::<32>(*sum),
                        _mm512_set1_epi32(modulus.wrap as i32),
                    );
                    _mm512_add_epi64(high, _mm512_and_si512(*sum, _mm512_set1_epi64(0xffff_ffff)))
                }
            };
        }
        sums
    }

    #[inline(always)]
    fn non_zero(self, vector: &Vector<C>) -> LaneSet {
        let [low, high] = self.load(vector);
        // SAFETY: `self` proves that the processor has AVX-512.
        let (low, high): (u32, u32) = unsafe {
            match size_of::<C>() {
                2 => (
                    _mm512_test_epi32_mask(low, low).into(),
                    _mm512_test_epi32_mask(high, high).into(),
                ),
                _ => (
                    _mm512_test_epi64_mask(low, low).into(),
                    _mm512_test_epi64_mask(high, high).into(),
                ),
            }
        };
        LaneSet((low | high << (C::LANES / 2)).into())
    }
}
