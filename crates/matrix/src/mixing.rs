use sigbasis_field::Field;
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

/// The settled value of one column.
pub(crate) struct Value<C> {
    /// It means nothing once no lane is live.
    pub(crate) vector: Vector<C>,
    /// The lanes that are not zero.
    pub(crate) live: LaneSet,
    is_true: bool,
}

impl<C: Coefficient> Value<C> {
    /// Settles a stored value.
    #[inline]
    pub(crate) fn new(lanes: &Lanes<C>, vector: Vector<C>) -> Self {
        let mut value = Self { vector, live: LaneSet::EMPTY, is_true: false };
        value.live = lanes.settle(&mut value.vector);
        value
    }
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

    /// Takes a stored value to the true one.
    #[inline]
    pub(crate) fn make_true(&self, lanes: &Lanes<C>, value: &mut Value<C>) {
        if !std::mem::replace(&mut value.is_true, true) && !(value.live & self.sources).is_empty() {
            value.live = self.forward.square.subtract_product(lanes, &mut value.vector);
        }
    }

    /// Clears the true value in the `taken` lanes. `subtract` gets the factors of the reducer that
    /// does so, unless they are all zero.
    #[inline]
    pub(crate) fn take(
        &self,
        lanes: &Lanes<C>,
        value: &mut Value<C>,
        taken: LaneSet,
        subtract: impl FnOnce(Option<&Vector<C>>),
    ) {
        // Mixing only moves values to later lanes, so it cannot matter if all or none of those are taken.
        let reach = value.live.first().map_or(LaneSet::EMPTY, LaneSet::starting_at);
        if (reach & taken).is_empty() || !value.is_true && (reach - taken).is_empty() {
            subtract((!(value.live & taken).is_empty()).then_some(&value.vector));
        } else {
            self.make_true(lanes, value);
            let mut factors = lanes.split(&mut value.vector, taken);
            self.to_stored(lanes, &mut factors, value.live & taken);
            subtract((!(value.live & taken).is_empty()).then_some(&factors));
        }
        value.live = value.live - taken;
    }

    /// Clears a true value, by the live lane `pivot`, in the later lanes that are `reducing`.
    /// Returns the inverse of the pivot's entry.
    pub(crate) fn eliminate(
        &mut self,
        lanes: &Lanes<C>,
        value: &mut Value<C>,
        pivot: usize,
        reducing: LaneSet,
    ) -> C {
        let inverse = lanes.field().inverse(&lanes.residue(value.vector.get(pivot)));
        let inverse = lanes.coefficient(inverse.expect("a live lane is not zero"));
        let later = value.live & reducing & LaneSet::starting_at(pivot + 1);
        if !later.is_empty() {
            let entries = lanes.split(&mut value.vector, later);
            self.record(
                lanes,
                pivot,
                &lanes.multiply_add(Vector::ZERO, &entries, &Vector::splat(inverse)),
            );
            value.live = value.live - later;
        }
        inverse
    }

    #[inline]
    fn to_stored(&self, lanes: &Lanes<C>, vector: &mut Vector<C>, live: LaneSet) {
        if !(live & self.sources).is_empty() {
            self.backward.square.subtract_product(lanes, vector);
        }
    }

    /// Records that each lane has had its entry of `factors` times lane `source` subtracted.
    /// A lane is a source at most once, and its own factor is zero.
    fn record(&mut self, lanes: &Lanes<C>, source: usize, factors: &Vector<C>) {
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
