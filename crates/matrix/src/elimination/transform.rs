//! Reducing one lane by another without touching the block.
//!
//! When a lane finds its lead, it must be subtracted from later lanes in every column to come, and
//! in every panel that is half subtracted. Instead these row operations are collected in a square
//! matrix `T`. The *true* value of a column is `T` times its *stored* value, and a pivot's factors
//! go through the inverse of `T` before they are used.

use sigbasis_field::lanes::{LaneArithmetic, LaneSet};

use super::panels::Factors;

/// The settled value of the column that a sweep is at.
pub(super) struct Value<A: LaneArithmetic> {
    /// It means nothing once no lane is live.
    pub(super) vector: A::Vector,
    /// The lanes that are not zero.
    pub(super) live: LaneSet,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Stored,
    True,
}

impl<A: LaneArithmetic> Value<A> {
    pub(super) const ZERO: Self =
        Self { vector: A::ZERO, live: LaneSet::EMPTY, form: Form::Stored };

    /// Becomes the settled form of a `stored` value, and leaves zero there. Vectors are large, so
    /// one value serves a whole sweep.
    #[inline]
    pub(super) fn take_from(&mut self, lanes: &A, stored: &mut A::Vector) {
        self.live = lanes.take_settled(stored, &mut self.vector);
        self.form = Form::Stored;
    }
}

/// A square matrix, held as the identity less these columns.
struct Square<A: LaneArithmetic> {
    columns: Vec<A::Vector>,
    factors: A::Factors,
}

impl<A: LaneArithmetic> Square<A> {
    fn identity(lanes: &A) -> Self {
        let mut factors = A::Factors::default();
        (0..A::LANES).for_each(|lane| lanes.set_factor(&mut factors, lane, &A::ZERO));
        Self { columns: vec![A::ZERO; A::LANES], factors }
    }

    /// Subtracts `scale` times `vector` from one column of the matrix.
    fn subtract(&mut self, lanes: &A, column: usize, vector: &A::Vector, scale: A::Entry) {
        self.columns[column] =
            lanes.multiply_add(self.columns[column], vector, &lanes.splat(scale));
        lanes.set_factor(&mut self.factors, column, &self.columns[column]);
    }
}

/// The matrix `T` and its inverse. Both are lower triangular, with ones on the diagonal.
pub(super) struct Transform<A: LaneArithmetic> {
    /// The lanes that have reduced another. `T` is the identity in every other column.
    sources: LaneSet,
    forward: Square<A>,
    backward: Square<A>,
}

impl<A: LaneArithmetic> Transform<A> {
    pub(super) fn identity(lanes: &A) -> Self {
        Self {
            sources: LaneSet::EMPTY,
            forward: Square::identity(lanes),
            backward: Square::identity(lanes),
        }
    }

    /// Takes a stored value to the true one.
    #[inline]
    pub(super) fn make_true(&self, lanes: &A, value: &mut Value<A>) {
        if value.form == Form::Stored && !(value.live & self.sources).is_empty() {
            value.live = lanes.subtract_across(&mut value.vector, &self.forward.factors);
        }
        value.form = Form::True;
    }

    /// Clears the true value in the `taken` lanes. `subtract` gets the factors of the pivot that
    /// does so, unless they are all zero.
    #[inline]
    pub(super) fn take(
        &self,
        lanes: &A,
        value: &mut Value<A>,
        taken: LaneSet,
        subtract: impl FnOnce(Option<Factors<'_, A>>),
    ) {
        // `T` only moves values to later lanes, so it cannot matter if all or none of those are taken.
        let reach = value.live.first().map_or(LaneSet::EMPTY, LaneSet::starting_at);
        if (reach & taken).is_empty() {
            subtract(None);
        } else if (reach - taken).is_empty() && value.form == Form::Stored {
            subtract(Some(Factors { vector: &value.vector, live: value.live }));
        } else {
            self.make_true(lanes, value);
            let mut vector = lanes.split(&mut value.vector, taken);
            let live = self.make_stored(lanes, &mut vector, value.live & taken);
            subtract((!live.is_empty()).then_some(Factors { vector: &vector, live }));
        }
        value.live = value.live - taken;
    }

    /// Clears a true value, by the live lane `source`, in the later lanes that are `reducing`.
    /// Returns the inverse of the source's entry.
    pub(super) fn eliminate(
        &mut self,
        lanes: &A,
        value: &mut Value<A>,
        source: usize,
        reducing: LaneSet,
    ) -> A::Entry {
        debug_assert!(value.form == Form::True && value.live.contains(source));
        let inverse = lanes.inverse(lanes.get(&value.vector, source));
        let later = value.live & reducing & LaneSet::starting_at(source + 1);
        if !later.is_empty() {
            let entries = lanes.split(&mut value.vector, later);
            let factors = lanes.multiply_add(A::ZERO, &entries, &lanes.splat(inverse));
            self.record(lanes, source, &factors);
            value.live = value.live - later;
        }
        inverse
    }

    /// Takes a true value with these `live` lanes to the stored one, and returns those of that.
    #[inline]
    fn make_stored(&self, lanes: &A, vector: &mut A::Vector, live: LaneSet) -> LaneSet {
        if (live & self.sources).is_empty() {
            return live;
        }
        lanes.subtract_across(vector, &self.backward.factors)
    }

    /// Records that each lane has had its entry of `factors` times lane `source` subtracted.
    ///
    /// With f the factors and e the source's unit vector, `T` becomes (1 − f eᵀ) T, and its inverse
    /// becomes T⁻¹ (1 + f eᵀ).
    fn record(&mut self, lanes: &A, source: usize, factors: &A::Vector) {
        debug_assert!(!self.sources.contains(source), "a lane has one lead");
        let mut stored = *factors;
        self.make_stored(lanes, &mut stored, LaneSet::ALL);
        self.backward.subtract(lanes, source, &stored, lanes.negated(lanes.one()));

        for column in self.sources.iter() {
            let entry = lanes.negated(lanes.get(&self.forward.columns[column], source));
            if entry != A::Entry::default() {
                self.forward.subtract(lanes, column, factors, entry);
            }
        }
        self.forward.subtract(lanes, source, factors, lanes.one());
        self.sources = self.sources | LaneSet::only(source);
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_field::lanes::{Lanes, Vector};

    use super::*;
    use crate::testing::lanes;

    fn value(lanes: &Lanes<i16>, entries: [i16; 3]) -> Value<Lanes<i16>> {
        let mut vector = Vector::ZERO;
        (0..3).for_each(|lane| vector.set(lane, entries[lane]));
        settled(lanes, vector)
    }

    fn settled(lanes: &Lanes<i16>, mut vector: Vector<i16>) -> Value<Lanes<i16>> {
        let mut value = Value::ZERO;
        value.take_from(lanes, &mut vector);
        value
    }

    /// Lane 1 loses twice lane 0 and lane 2 three times; then lane 2 loses twice lane 1.
    fn two_eliminations(lanes: &Lanes<i16>) -> Transform<Lanes<i16>> {
        let mut transform = Transform::identity(lanes);
        for (source, stored) in [(0, [1, 2, 3]), (1, [0, 1, 2])] {
            let mut column = value(lanes, stored);
            transform.make_true(lanes, &mut column);
            transform.eliminate(lanes, &mut column, source, LaneSet::ALL);
            assert_eq!(column.live, LaneSet::only(source));
        }
        transform
    }

    #[test]
    fn a_later_column_gets_the_same_row_operations() {
        let lanes = lanes(101);
        let mut column = value(&lanes, [5, 7, 11]);
        two_eliminations(&lanes).make_true(&lanes, &mut column);
        // 7 − 2·5, and 11 − 3·5 − 2·(−3).
        assert_eq!(column.vector.values().take(3).collect::<Vec<_>>(), [5, -3, 2]);
    }

    #[test]
    fn factors_for_some_lanes_leave_the_true_value_of_the_others() {
        let lanes = lanes(101);
        let transform = two_eliminations(&lanes);
        let mut factors = None;
        let mut column = value(&lanes, [5, 7, 11]);
        transform.take(&lanes, &mut column, LaneSet::only(1), |taken| {
            factors = taken.map(|it| *it.vector)
        });

        let mut subtracted = settled(&lanes, factors.unwrap());
        transform.make_true(&lanes, &mut subtracted);
        assert_eq!(subtracted.vector.values().take(3).collect::<Vec<_>>(), [0, -3, 0]);
        assert_eq!(column.live.iter().collect::<Vec<_>>(), [0, 2]);
    }
}
