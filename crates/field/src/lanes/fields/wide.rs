//! What the lanes of fields with wide elements have in common. Such a field gives its sums and its
//! kernel, and all that is rare goes lane by lane through the scalars.

use std::array;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::zip;

use crate::lanes::LaneSet;
use crate::lanes::isa::prefetch_column;
use crate::lanes::seam::{FieldLanes, LaneArithmetic, Stretch};
use crate::{Field, FiniteField, Kernel};

/// Products dwarf the cost of a pass, so more lanes would only crowd the cache.
pub(super) const LANES: usize = 4;

/// The rows that go by in one pass. They and their factors stay in the first-level cache.
const PASS_ROWS: usize = 16;

pub(super) type Element<S> = <<S as Storage>::Field as Field>::Element;

/// How the elements of a field are stored.
pub trait Storage: Clone + Debug + Send + Sync + 'static {
    type Field: FiniteField;
    /// The default is zero.
    type Entry: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static;

    /// `None` if the field does not suit these entries.
    fn new(field: Self::Field, kernel: Kernel) -> Option<Self>;
    fn field(&self) -> &Self::Field;
    fn entry(&self, element: &Element<Self>) -> Self::Entry;
    fn element(&self, entry: Self::Entry) -> Element<Self>;
}

/// Unreduced sums of products of entries, in each lane.
pub trait Sums: Storage {
    type Vector: Copy + Debug + Send + Sync + 'static;
    /// An entry for each lane, in the form that multiplies fastest.
    type Factor: Debug + Send;

    const ZERO: Self::Vector;

    /// The entry in a settled lane.
    fn get(&self, vector: &Self::Vector, lane: usize) -> Self::Entry;
    /// Replaces a lane, settled or not.
    fn set(&self, vector: &mut Self::Vector, lane: usize, entry: Self::Entry);
    /// The entry that a lane is worth.
    fn reduce(&self, vector: &Self::Vector, lane: usize) -> Self::Entry;
    fn factor(&self, entries: [Self::Entry; LANES]) -> Self::Factor;
    /// Adds each row of the stretch, times its factor, to these columns.
    fn add_panel(
        &self,
        sums: &mut [Self::Vector],
        columns: &[u32],
        factors: &[Self::Factor],
        stretch: Stretch<'_, Self::Entry>,
    );
}

/// Calls `add` with the sum, the factor and the entry of each product of a panel.
#[inline(always)]
pub(super) fn for_each_product<V, F, E>(
    sums: &mut [V],
    columns: &[u32],
    factors: &[F],
    stretch: Stretch<'_, E>,
    mut add: impl FnMut(&mut V, &F, &E),
) {
    for (factors, rows) in zip(factors.chunks(PASS_ROWS), stretch.rows.chunks(PASS_ROWS)) {
        for (place, &column) in columns.iter().enumerate() {
            // A longer vector takes long enough for the processor to fetch the rest by itself.
            if size_of::<V>() <= 1024 {
                prefetch_column(sums, columns, place);
            }
            let vector = &mut sums[column as usize];
            for (factor, row) in zip(factors, rows) {
                add(vector, factor, &row[row.len() - stretch.remaining + place]);
            }
        }
    }
}

/// The lane arithmetic that [`Sums`] give.
#[derive(Clone, Debug)]
pub struct WideLanes<S>(S);

impl<S: Sums> FieldLanes for WideLanes<S> {
    type Field = S::Field;

    fn new(field: S::Field, kernel: Kernel) -> Option<Self> {
        S::new(field, kernel.supported().ok()?).map(Self)
    }

    fn field(&self) -> &S::Field {
        self.0.field()
    }

    fn entry(&self, element: &Element<S>) -> S::Entry {
        self.0.entry(element)
    }

    fn element(&self, entry: S::Entry) -> Element<S> {
        self.0.element(entry)
    }
}

impl<S: Sums> LaneArithmetic for WideLanes<S> {
    type Entry = S::Entry;
    type Vector = S::Vector;
    /// They are negated.
    type Factors = Vec<S::Factor>;
    type Scratch = ();

    const LANES: usize = LANES;
    const ZERO: S::Vector = S::ZERO;

    fn one(&self) -> S::Entry {
        self.entry(&self.field().one())
    }

    fn negated(&self, entry: S::Entry) -> S::Entry {
        self.entry(&self.field().neg(&self.element(entry)))
    }

    fn product(&self, a: S::Entry, b: S::Entry) -> S::Entry {
        self.entry(&self.field().mul(&self.element(a), &self.element(b)))
    }

    fn inverse(&self, entry: S::Entry) -> S::Entry {
        self.field().inverse(&self.element(entry)).map_or(entry, |inverse| self.entry(&inverse))
    }

    fn get(&self, vector: &S::Vector, lane: usize) -> S::Entry {
        self.0.get(vector, lane)
    }

    fn set(&self, vector: &mut S::Vector, lane: usize, entry: S::Entry) {
        self.0.set(vector, lane, entry);
    }

    fn settle(&self, vector: &mut S::Vector) -> LaneSet {
        let settle_lane = |&lane: &usize| {
            let entry = self.0.reduce(vector, lane);
            self.set(vector, lane, entry);
            entry != S::Entry::default()
        };
        (0..LANES).filter(settle_lane).collect()
    }

    fn split(&self, vector: &mut S::Vector, lanes: LaneSet) -> S::Vector {
        let mut taken = S::ZERO;
        for lane in (0..LANES).filter(|&lane| lanes.contains(lane)) {
            self.set(&mut taken, lane, self.get(vector, lane));
            self.set(vector, lane, S::Entry::default());
        }
        taken
    }

    fn multiply_add(&self, mut sum: S::Vector, a: &S::Vector, b: &S::Vector) -> S::Vector {
        let field = self.field();
        for lane in 0..LANES {
            let [start, a, b] = [&sum, a, b].map(|vector| self.element(self.get(vector, lane)));
            self.set(&mut sum, lane, self.entry(&field.add(&start, &field.mul(&a, &b))));
        }
        sum
    }

    fn set_factor(&self, factors: &mut Self::Factors, index: usize, factor: &S::Vector) {
        let negated = array::from_fn(|lane| self.negated(self.get(factor, lane)));
        super::put(factors, index, self.0.factor(negated));
    }

    fn subtract(
        &self,
        sums: &mut [S::Vector],
        columns: &[u32],
        factors: &Self::Factors,
        stretch: Stretch<'_, S::Entry>,
        (): &mut (),
    ) {
        self.0.add_panel(sums, columns, factors, stretch);
    }

    fn subtract_across(&self, vector: &mut S::Vector, factors: &Self::Factors) -> LaneSet {
        let entries: [_; LANES] = array::from_fn(|lane| self.get(vector, lane));
        let stretch = Stretch {
            rows: &entries.each_ref().map(std::slice::from_ref),
            remaining: 1,
            live: LaneSet::ALL,
        };
        self.0.add_panel(std::slice::from_mut(vector), &[0], factors, stretch);
        self.settle(vector)
    }
}
