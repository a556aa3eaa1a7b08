use std::marker::PhantomData;

use super::coefficient::Modulus;
use super::isa::{Chosen, Isa, dispatch};
use super::{Coefficient, LaneSet, Vector};
use crate::{Kernel, PrimeField, Residue};

/// The vector arithmetic of one prime field, at one width, on one kernel.
#[derive(Clone, Copy, Debug)]
pub struct Lanes<C> {
    pub(crate) modulus: Modulus,
    pub(crate) isa: Chosen,
    width: PhantomData<C>,
}

impl<C: Coefficient> Lanes<C> {
    /// `None` if the prime is too large for `C`, or the processor lacks the kernel.
    pub fn new(field: PrimeField, kernel: Kernel) -> Option<Self> {
        Some(Self {
            modulus: Modulus::new::<C>(field)?,
            isa: Chosen::new(kernel)?,
            width: PhantomData,
        })
    }

    /// The field.
    #[inline]
    pub fn field(&self) -> &PrimeField {
        &self.modulus.field
    }

    /// A residue in its stored form.
    #[inline]
    pub fn coefficient(&self, residue: Residue) -> C {
        C::from_residue(residue, &self.modulus)
    }

    /// The residue that a coefficient stands for.
    #[inline]
    pub fn residue(&self, coefficient: C) -> Residue {
        coefficient.to_residue(&self.modulus)
    }

    /// The negative of a coefficient.
    #[inline]
    pub fn negated(&self, coefficient: C) -> C {
        coefficient.negated(&self.modulus)
    }

    /// Reduces each lane to a coefficient, and returns the lanes that are not zero.
    #[inline]
    pub fn settle(&self, vector: &mut Vector<C>) -> LaneSet {
        dispatch!(self.isa, C, |isa| self.settle_on(isa, vector))
    }

    /// Moves some lanes out of `vector`, leaving zeros there.
    #[inline]
    pub fn split(&self, vector: &mut Vector<C>, lanes: LaneSet) -> Vector<C> {
        dispatch!(self.isa, C, |_isa| {
            let mut taken = Vector::ZERO;
            for (lane, (sum, taken)) in
                vector.sums_mut().iter_mut().zip(taken.sums_mut()).enumerate()
            {
                let zero = C::Sum::default();
                (*sum, *taken) =
                    if lanes.0 & (1 << lane) == 0 { (*sum, zero) } else { (zero, *sum) };
            }
            taken
        })
    }

    /// `sum + a · b`, lane by lane. The operands and the result are settled.
    #[inline]
    pub fn multiply_add(&self, mut sum: Vector<C>, a: &Vector<C>, b: &Vector<C>) -> Vector<C> {
        let modulus = self.modulus;
        dispatch!(self.isa, C, |_isa| {
            for ((sum, &a), b) in sum.sums_mut().iter_mut().zip(a.sums()).zip(b.values()) {
                let total = C::multiply_add(*sum, a, C::word(b, C::default()), &modulus);
                *sum = C::settle(C::fold(total, &modulus), &modulus);
            }
        });
        sum
    }

    #[inline(always)]
    pub(crate) fn settle_on(&self, isa: impl Isa<C>, vector: &mut Vector<C>) -> LaneSet {
        let modulus = self.modulus;
        for sum in vector.sums_mut() {
            *sum = C::settle(*sum, &modulus);
        }
        isa.non_zero(vector)
    }

    /// Stores the negated `factor` as number `index` of those that `slots` holds.
    #[inline(always)]
    pub(crate) fn place(&self, slots: &mut [Vector<C>], index: usize, factor: &Vector<C>) {
        let (slot, factor) = (&mut slots[index / C::PER_WORD], *factor);
        let mut placed = *slot;
        for (sum, factor) in placed.sums_mut().iter_mut().zip(factor.values()) {
            *sum = C::place(*sum, index % C::PER_WORD, factor.negated(&self.modulus));
        }
        *slot = placed;
    }
}

/// Adds `slots[s] · words(s)[k]`, over every `s`, to each `sums[k]`. This is the innermost loop.
#[inline(always)]
pub(crate) fn accumulate<C: Coefficient, I: Isa<C>, const N: usize>(
    isa: I,
    modulus: &Modulus,
    sums: &mut [I::Registers; N],
    slots: &[Vector<C>],
    words: impl Fn(usize) -> [C::Word; N],
) {
    let mut index = 0;
    while index < slots.len() {
        let end = slots.len().min(index.saturating_add(modulus.period));
        while index < end {
            let (slot, words) = (isa.load(&slots[index]), words(index));
            for k in 0..N {
                sums[k] = isa.multiply_add(sums[k], slot, words[k], modulus);
            }
            index += 1;
        }
        for sum in &mut *sums {
            *sum = isa.fold(*sum, modulus);
        }
    }
}
