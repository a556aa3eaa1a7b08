use super::Isa;
use crate::lanes::coefficient::Modulus;
use crate::lanes::{Coefficient, LaneSet, Vector};

/// Plain loops over the lanes, for the compiler to vectorise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

impl<C: Coefficient> Isa<C> for Portable {
    type Registers = Vector<C>;
    const COLUMNS: usize = 1;

    #[inline(never)]
    fn run<R>(self, task: impl FnOnce() -> R) -> R {
        task()
    }

    #[inline(always)]
    fn load(self, vector: &Vector<C>) -> Vector<C> {
        *vector
    }

    #[inline(always)]
    fn store(self, registers: Vector<C>, vector: &mut Vector<C>) {
        *vector = registers;
    }

    #[inline(always)]
    fn multiply_add(
        self,
        mut sums: Vector<C>,
        slot: Vector<C>,
        word: C::Word,
        modulus: &Modulus,
    ) -> Vector<C> {
        for (sum, &slot) in sums.sums_mut().iter_mut().zip(slot.sums()) {
            *sum = C::multiply_add(*sum, slot, word, modulus);
        }
        sums
    }

    #[inline(always)]
    fn fold(self, mut sums: Vector<C>, modulus: &Modulus) -> Vector<C> {
        for sum in sums.sums_mut() {
            *sum = C::fold(*sum, modulus);
        }
        sums
    }

    #[inline(always)]
    fn non_zero(self, vector: &Vector<C>) -> LaneSet {
        let mut bits = 0_u32;
        for (lane, &sum) in vector.sums().iter().enumerate() {
            bits |= u32::from(sum != C::Sum::default()) << lane;
        }
        LaneSet(bits.into())
    }
}
