use std::marker::PhantomData;

use super::Coefficient;

/// Two cache lines: the storage of a vector of any width.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Bits([u64; 16]);

/// One double-width sum in each of [`Coefficient::LANES`] lanes.
///
/// It is *settled* when each sum is as small as a coefficient.
#[derive(Clone, Copy, Debug)]
pub struct Vector<C> {
    pub(crate) bits: Bits,
    width: PhantomData<C>,
}

impl<C: Coefficient> Vector<C> {
    /// Zero in every lane.
    pub const ZERO: Self = Self { bits: Bits([0; 16]), width: PhantomData };

    /// One value in every lane.
    #[inline]
    pub fn splat(value: C) -> Self {
        let mut vector = Self::ZERO;
        vector.sums_mut().fill(value.widen());
        vector
    }

    /// The value in a lane of a settled vector. It panics if there is no such lane.
    #[inline]
    pub fn get(&self, lane: usize) -> C {
        C::narrow(self.sums()[lane])
    }

    /// Replaces the value in a lane. It panics if there is no such lane.
    #[inline]
    pub fn set(&mut self, lane: usize, value: C) {
        self.sums_mut()[lane] = value.widen();
    }

    /// The values of a settled vector, lane by lane.
    #[inline]
    pub fn values(&self) -> impl Iterator<Item = C> {
        self.sums().iter().map(|&sum| C::narrow(sum))
    }

    #[inline(always)]
    pub(crate) fn sums(&self) -> &[C::Sum] {
        bytemuck::cast_slice(std::slice::from_ref(&self.bits))
    }

    #[inline(always)]
    pub(crate) fn sums_mut(&mut self) -> &mut [C::Sum] {
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.bits))
    }
}
