use super::seam::LaneArithmetic;
use super::{Coefficient, LaneSet, Lanes, Vector};

/// A square matrix that acts across the lanes of a vector. It starts as zero.
#[derive(Clone, Debug)]
pub struct Square<C> {
    slots: Vec<Vector<C>>,
}

impl<C: Coefficient> Default for Square<C> {
    fn default() -> Self {
        Self { slots: vec![Vector::ZERO; C::LANES / C::PER_WORD] }
    }
}

impl<C: Coefficient> Square<C> {
    /// Replaces the column that `lane` multiplies with a settled vector. It panics if there is no such lane.
    pub fn set(&mut self, lanes: &Lanes<C>, lane: usize, column: &Vector<C>) {
        assert!(lane < C::LANES, "there is no lane {lane}");
        lanes.set_factor(&mut self.slots, lane, column);
    }

    /// Subtracts from a settled vector its product with this matrix. Settles the result, and
    /// returns its lanes that are not zero.
    pub fn subtract_product(&self, lanes: &Lanes<C>, vector: &mut Vector<C>) -> LaneSet {
        lanes.subtract_across(vector, &self.slots)
    }
}
