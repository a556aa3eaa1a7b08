//! Four 64-bit lanes, and the few operations on them that the dense kernels need.

use std::array;
use std::sync::LazyLock;

use crate::Kernel;

/// The kernel of the whole process, since a field carries none.
pub(super) static KERNEL: LazyLock<Kernel> =
    LazyLock::new(|| Kernel::detect().unwrap_or(Kernel::Portable));

/// An instruction set. A value of the type proves that the processor has it.
pub(super) trait Quads: Copy {
    type Quad: Copy;

    /// Runs `task`, which must be inlined, compiled for this instruction set.
    fn run<R>(self, task: impl FnOnce() -> R) -> R;
    fn load(self, words: [u64; 4]) -> Self::Quad;
    fn store(self, quad: Self::Quad) -> [u64; 4];
    /// `half` in the low half of each lane, and anything in the high half.
    fn splat(self, half: u32) -> Self::Quad;
    /// The high halves, moved down.
    fn high(self, quad: Self::Quad) -> Self::Quad;
    /// The sums modulo 2^64.
    fn add(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    /// The products of the low halves, read as signed.
    fn mul_signed(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    /// The products of the low halves, read as unsigned.
    fn mul_unsigned(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
}

/// Evaluates `$body` with `$isa` bound to the instruction set of a kernel, and compiled for it.
macro_rules! with_quads {
    ($kernel:expr, |$isa:ident| $body:expr) => {
        match $crate::lanes::dense::quads::Vectors::new($kernel) {
            Some($isa) => $isa.run(
                #[inline(always)]
                || $body,
            ),
            None => {
                let $isa = $crate::lanes::dense::quads::Scalars;
                $body
            }
        }
    };
}

pub(super) use with_quads;

/// Plain loops, for any processor.
#[derive(Clone, Copy)]
pub(super) struct Scalars;

impl Quads for Scalars {
    type Quad = [u64; 4];

    #[inline(always)]
    fn run<R>(self, task: impl FnOnce() -> R) -> R {
        task()
    }

    #[inline(always)]
    fn load(self, words: [u64; 4]) -> [u64; 4] {
        words
    }

    #[inline(always)]
    fn store(self, quad: [u64; 4]) -> [u64; 4] {
        quad
    }

    #[inline(always)]
    fn splat(self, half: u32) -> [u64; 4] {
        [half.into(); 4]
    }

    #[inline(always)]
    fn high(self, quad: [u64; 4]) -> [u64; 4] {
        array::from_fn(|lane| quad[lane] >> 32)
    }

    #[inline(always)]
    fn add(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }

    #[inline(always)]
    fn mul_signed(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|lane| (i64::from(a[lane] as i32) * i64::from(b[lane] as i32)) as u64)
    }

    #[inline(always)]
    fn mul_unsigned(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|lane| u64::from(a[lane] as u32) * u64::from(b[lane] as u32))
    }
}

#[cfg(not(target_arch = "x86_64"))]
pub(super) struct Vectors;

#[cfg(not(target_arch = "x86_64"))]
impl Vectors {
    pub(super) fn new(_: Kernel) -> Option<Scalars> {
        None
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) use avx2::Vectors;

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Kernel, Quads};

    /// AVX2. It serves the AVX-512 kernel too, since these loops wait for memory already.
    #[derive(Clone, Copy)]
    pub(in crate::lanes::dense) struct Vectors(());

    impl Vectors {
        #[inline]
        pub(in crate::lanes::dense) fn new(kernel: Kernel) -> Option<Self> {
            (kernel != Kernel::Portable && is_x86_feature_detected!("avx2")).then_some(Self(()))
        }
    }

    impl Quads for Vectors {
        type Quad = __m256i;

        #[inline(always)]
        fn run<R>(self, task: impl FnOnce() -> R) -> R {
            #[target_feature(enable = "avx2")]
            fn compiled_for_avx2<R>(task: impl FnOnce() -> R) -> R {
                task()
            }
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { compiled_for_avx2(task) }
        }

        #[inline(always)]
        fn load(self, words: [u64; 4]) -> __m256i {
            // SAFETY: both types are 32 bytes, with any bit pattern valid.
            unsafe { transmute::<[u64; 4], __m256i>(words) }
        }

        #[inline(always)]
        fn store(self, quad: __m256i) -> [u64; 4] {
            // SAFETY: as in `load`.
            unsafe { transmute::<__m256i, [u64; 4]>(quad) }
        }

        #[inline(always)]
        fn splat(self, half: u32) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_set1_epi32(half as i32) }
        }

        #[inline(always)]
        fn high(self, quad: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_srli_epi64::<32>(quad) }
        }

        #[inline(always)]
        fn add(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_add_epi64(a, b) }
        }

        #[inline(always)]
        fn mul_signed(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_mul_epi32(a, b) }
        }

        #[inline(always)]
        fn mul_unsigned(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves that the processor has AVX2.
            unsafe { _mm256_mul_epu32(a, b) }
        }
    }
}
