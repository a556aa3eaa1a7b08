#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::array;

use bytemuck::{cast_mut, cast_ref};

use super::{Isa, prefetch};
use crate::Kernel;
use crate::lanes::coefficient::Modulus;
use crate::lanes::{Coefficient, LaneSet, Vector};

/// The registers that a vector takes.
pub(crate) const REGISTERS: usize = 4;

/// Proof that the processor has AVX2. It works on `N` registers of each vector.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2<const N: usize = REGISTERS> {
    first: u8,
}

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        Kernel::Avx2.is_supported().then_some(Self { first: 0 })
    }

    /// Works on `N` registers from this one on, and leaves the other lanes alone.
    #[inline(always)]
    pub(crate) fn part<const N: usize>(self, first: usize) -> Avx2<N> {
        Avx2 { first: first as u8 }
    }
}

impl<const N: usize> Avx2<N> {
    /// The bound lets the compiler drop its checks, and the offset of a whole vector.
    #[inline(always)]
    fn first(self) -> usize {
        usize::from(self.first).min(REGISTERS - N)
    }
}

impl<C: Coefficient, const N: usize> Isa<C> for Avx2<N> {
    type Registers = [__m256i; N];
    const COLUMNS: usize = if N > 2 { 2 } else { 4 };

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
        let all: &[__m256i; REGISTERS] = cast_ref(&vector.bits);
        array::from_fn(|k| all[self.first() + k])
    }

    #[inline(always)]
    fn store(self, registers: Self::Registers, vector: &mut Vector<C>) {
        let all: &mut [__m256i; REGISTERS] = cast_mut(&mut vector.bits);
        all[self.first()..][..N].copy_from_slice(&registers);
    }

    #[inline(always)]
    fn prefetch(self, sums: &[Vector<C>], column: u32) {
        let register = size_of::<__m256i>();
        let start = column as usize * size_of::<Vector<C>>() + self.first() * register;
        prefetch(sums, start);
        if N > 1 {
            prefetch(sums, start + (N - 1) * register);
        }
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
            set |= (part as u32) << ((self.first() + index) * C::LANES / REGISTERS);
        }
        LaneSet(set.into())
    }
}
