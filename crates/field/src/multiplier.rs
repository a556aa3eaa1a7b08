//! Carry-less products of words, by the processor's instruction or without it.

#![allow(unsafe_code)]

/// A value of the type proves that the processor has the instructions.
pub(crate) trait Multiplier: Copy {
    /// Adds the carry-less product of two words to `sum`.
    fn add_carryless(self, sum: &mut u128, a: u64, b: u64);
}

/// Carry-less products by shifts, for any processor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shifts;

impl Multiplier for Shifts {
    #[inline]
    fn add_carryless(self, sum: &mut u128, a: u64, mut b: u64) {
        while b != 0 {
            *sum ^= u128::from(a) << b.trailing_zeros();
            b &= b - 1;
        }
    }
}

/// Proof that the processor has PCLMULQDQ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Native(());

impl Native {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("pclmulqdq") {
            return Some(Self(()));
        }
        None
    }

    /// Runs `task`, which must be inlined, compiled for these instructions.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(crate) fn run<R>(self, task: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "pclmulqdq")]
        fn enabled<R>(task: impl FnOnce() -> R) -> R {
            task()
        }
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { enabled(task) }
    }
}

#[cfg(target_arch = "x86_64")]
impl Multiplier for Native {
    #[inline(always)]
    fn add_carryless(self, sum: &mut u128, a: u64, b: u64) {
        use std::arch::x86_64::{_mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_xor_si128};
        // SAFETY: `self` proves that the processor has the instructions.
        *sum = bytemuck::cast(unsafe {
            let product =
                _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            _mm_xor_si128(bytemuck::cast(*sum), product)
        });
    }
}

/// Evaluates `$body` with `$multiplier` bound to the [`Multiplier`] that an `Option<Native>` allows.
macro_rules! with_multiplier {
    ($native:expr, |$multiplier:ident| $body:expr) => {
        match $native {
            #[cfg(target_arch = "x86_64")]
            Some($multiplier) => $multiplier.run(
                #[inline(always)]
                || $body,
            ),
            _ => {
                let $multiplier = $crate::multiplier::Shifts;
                $body
            }
        }
    };
}

pub(crate) use with_multiplier;
