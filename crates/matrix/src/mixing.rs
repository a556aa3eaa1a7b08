use sigbasis_field::lanes::{Coefficient, LaneSet, Lanes, Square, Vector};

/// The reductions of one lane by another that a sweep has made, as a matrix `T` across the lanes.
///
/// They are never applied to the block. Instead the true value of a column is `T` times its stored
/// value, and a reducer's factors go through the inverse of `T` before they are used. This leaves
/// panels that are half subtracted valid.
#[derive(Debug)]
pub(crate) struct Mixing<C: Coefficient> {
    /// The lanes that have reduced another. `T` is the identity in every other column.
    sources: LaneSet,
    forward: Deviation<C>,
    backward: Deviation<C>,
}

/// The identity less a matrix.
#[derive(Debug)]
struct Deviation<C: Coefficient> {
    columns: Vec<Vector<C>>,
    square: Square<C>,
}

impl<C: Coefficient> Deviation<C> {
    fn new() -> Self {
        Self { columns: vec![Vector::ZERO; C::LANES], square: Square::default() }
    }

    fn add(&mut self, lanes: &Lanes<C>, lane: usize, vector: &Vector<C>, factor: C) {
        self.columns[lane] = lanes.multiply_add(self.columns[lane], vector, &Vector::splat(factor));
        self.square.set(lanes, lane, &self.columns[lane]);
    }
}

impl<C: Coefficient> Mixing<C> {
    pub(crate) fn new() -> Self {
        Self { sources: LaneSet::EMPTY, forward: Deviation::new(), backward: Deviation::new() }
    }

    /// Takes a stored value, non-zero in the `live` lanes, to the true one. Returns its live lanes.
    #[inline]
    pub(crate) fn to_true(
        &self,
        lanes: &Lanes<C>,
        value: &mut Vector<C>,
        live: LaneSet,
    ) -> LaneSet {
        if (live & self.sources).is_empty() {
            live
        } else {
            self.forward.square.subtract_product(lanes, value)
        }
    }

    /// The inverse of [`to_true`](Self::to_true).
    #[inline]
    pub(crate) fn to_stored(&self, lanes: &Lanes<C>, value: &mut Vector<C>, live: LaneSet) {
        if !(live & self.sources).is_empty() {
            self.backward.square.subtract_product(lanes, value);
        }
    }

    /// Records that each lane has had its entry of `factors` times lane `source` subtracted.
    /// A lane is a source at most once, and its own factor is zero.
    pub(crate) fn record(&mut self, lanes: &Lanes<C>, source: usize, factors: &Vector<C>) {
        // With f the factors and e the source's unit vector, T becomes (1 − f eᵀ) T, and T⁻¹ becomes T⁻¹ (1 + f eᵀ).
        let mut stored = *factors;
        self.to_stored(lanes, &mut stored, LaneSet::ALL);
        self.backward.add(lanes, source, &stored, lanes.negated(C::ONE));
        for lane in self.sources.iter() {
            let entry = self.forward.columns[lane].get(source);
            if entry != C::default() {
                self.forward.add(lanes, lane, factors, lanes.negated(entry));
            }
        }
        self.forward.add(lanes, source, factors, C::ONE);
        self.sources = self.sources | LaneSet::only(source);
    }
}
