//! The instruction sets, behind one interface. No other module of the project knows of them.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;
mod quad;
mod register;

pub(crate) use portable::Portable;
pub(crate) use quad::{Quad, QuadIsa};
pub(crate) use register::{Registers, with_registers};
#[cfg(target_arch = "x86_64")]
pub(crate) use {avx2::Avx2, avx2::REGISTERS, avx512::Avx512};

use super::coefficient::Modulus;
use super::{Coefficient, LaneSet, Vector};
use crate::Kernel;

/// The vector forms of [`Arithmetic`](super::coefficient::Arithmetic) that compilers do not find
/// by themselves. A value of the type proves that the processor has the instructions.
pub(crate) trait Isa<C: Coefficient>: Copy {
    /// A vector, held in registers.
    type Registers: Copy;
    /// How many columns to work on at once: 1, 2 or 4.
    const COLUMNS: usize;

    /// Runs `task`, which must be inlined, compiled for this instruction set.
    fn run<R>(self, task: impl FnOnce() -> R) -> R;
    fn load(self, vector: &Vector<C>) -> Self::Registers;
    fn store(self, registers: Self::Registers, vector: &mut Vector<C>);
    /// Asks for what [`load`](Self::load) reads of a column.
    #[inline(always)]
    fn prefetch(self, sums: &[Vector<C>], column: u32) {
        prefetch_whole(sums, column);
    }
    fn multiply_add(
        self,
        sums: Self::Registers,
        slot: Self::Registers,
        word: C::Word,
        modulus: &Modulus,
    ) -> Self::Registers;
    fn fold(self, sums: Self::Registers, modulus: &Modulus) -> Self::Registers;
    fn non_zero(self, vector: &Vector<C>) -> LaneSet;
}

/// The bytes of a cache line.
pub const CACHE_LINE: usize = 64;

/// The column some way after `place` in `columns`, whose sum is to be asked for.
#[inline(always)]
pub(crate) fn column_ahead(columns: &[u32], place: usize) -> Option<u32> {
    const LOOKAHEAD: usize = 12;
    columns.get(place + LOOKAHEAD).copied()
}

/// Asks for the sum whose column comes some way after `place` in `columns`.
#[inline(always)]
pub(crate) fn prefetch_column<V>(sums: &[V], columns: &[u32], place: usize) {
    if let Some(column) = column_ahead(columns, place) {
        prefetch_whole(sums, column);
    }
}

#[inline(always)]
fn prefetch_whole<V>(sums: &[V], column: u32) {
    for line in (0..size_of::<V>()).step_by(CACHE_LINE) {
        prefetch(sums, column as usize * size_of::<V>() + line);
    }
}

/// Asks for the cache line that is `offset` bytes into `values`, which need not reach it.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[inline(always)]
pub fn prefetch<T>(values: &[T], offset: usize) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: every x86-64 processor has the instruction, and it reads nothing, so any address will do.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(values.as_ptr().wrapping_byte_add(offset).cast()) }
}

/// Does nothing on this processor.
#[cfg(not(target_arch = "x86_64"))]
pub fn prefetch<T>(_: &[T], _: usize) {}

/// The instruction set chosen at run time.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Chosen {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Chosen {
    pub(crate) fn new(kernel: Kernel) -> Option<Self> {
        match kernel {
            Kernel::Portable => Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => Avx512::detect().map(Self::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }
}

/// Evaluates `$body` with `$isa` bound to the chosen instruction set, and compiled for it.
/// 64-bit coefficients have a kernel of their own, in `halves`.
macro_rules! dispatch {
    ($chosen:expr, $coefficient:ty, |$isa:ident| $body:expr) => {{
        use $crate::lanes::isa;
        match $chosen {
            #[cfg(target_arch = "x86_64")]
            isa::Chosen::Avx2($isa) if const { size_of::<$coefficient>() < 8 } => dispatch!(@run $coefficient, $isa, $body),
            #[cfg(target_arch = "x86_64")]
            isa::Chosen::Avx512($isa) if const { size_of::<$coefficient>() < 8 } => dispatch!(@run $coefficient, $isa, $body),
            _ => {
                let $isa = isa::Portable;
                dispatch!(@run $coefficient, $isa, $body)
            }
        }
    }};
    (@run $coefficient:ty, $isa:ident, $body:expr) => {
        $crate::lanes::isa::Isa::<$coefficient>::run($isa, #[inline(always)] || $body)
    };
}

/// As [`dispatch`], but with an `$isa` that may leave out registers which have no `$live` lane.
macro_rules! dispatch_live {
    ($chosen:expr, $coefficient:ty, $live:expr, |$isa:ident| $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        use $crate::lanes::isa::REGISTERS;
        #[cfg(target_arch = "x86_64")]
        let registers = $live.span::<REGISTERS>(<$coefficient>::LANES);
        match $chosen {
            #[cfg(target_arch = "x86_64")]
            chosen if const { size_of::<$coefficient>() < 8 }
                && registers.len() <= REGISTERS / 2
                && let Some(avx2) = chosen.avx2() =>
            {
                if registers.len() <= 1 {
                    let $isa = avx2.part::<1>(registers.start);
                    dispatch!(@run $coefficient, $isa, $body)
                } else {
                    let $isa = avx2.part::<2>(registers.start);
                    dispatch!(@run $coefficient, $isa, $body)
                }
            }
            chosen => dispatch!(chosen, $coefficient, |$isa| $body),
        }
    }};
}

pub(crate) use {dispatch, dispatch_live};
