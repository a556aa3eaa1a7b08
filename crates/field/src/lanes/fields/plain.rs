//! Lanes for fields whose elements are too wide for vector instructions. The lanes take turns, and
//! what is gained is the delayed reduction, and one pass over a reducer for several rows.

use std::array;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::zip;

use crate::lanes::LaneSet;
use crate::lanes::isa::prefetch_column;
use crate::lanes::seam::{FieldLanes, LaneArithmetic, Stretch};
use crate::multiplier::{Multiplier, Native, with_multiplier};
use crate::{Field, FiniteField, Kernel};

/// Products dwarf the cost of a pass, so more lanes would only crowd the cache.
const LANES: usize = 4;

/// The rows that go by in one pass. They and their factors stay in the first-level cache.
const PASS_ROWS: usize = 16;

type Element<S> = <<S as Scalars>::Field as Field>::Element;

/// The arithmetic of one lane.
pub trait Scalars: Clone + Debug + Send + Sync + 'static {
    type Field: FiniteField;
    /// A stored element. The default is zero.
    type Entry: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static;
    /// An entry in the form that multiplies fastest.
    type Operand: Copy + Debug + Send + Sync;
    /// An entry plus any number of products.
    type Sum: Copy + Debug + Send + Sync + 'static;

    const ZERO: Self::Sum;

    /// `None` if the field does not suit these entries.
    fn new(field: &Self::Field) -> Option<Self>;
    fn entry(&self, element: &Element<Self>) -> Self::Entry;
    fn element(&self, entry: Self::Entry) -> Element<Self>;
    fn operand(&self, entry: &Self::Entry) -> Self::Operand;
    fn negated(&self, entry: Self::Entry) -> Self::Entry;
    fn widen(&self, entry: Self::Entry) -> Self::Sum;
    /// It is quick on a sum that has had no product added.
    fn reduce(&self, multiplier: impl Multiplier, sum: &Self::Sum) -> Self::Entry;
    fn add_product(
        &self,
        multiplier: impl Multiplier,
        sum: &mut Self::Sum,
        a: &Self::Operand,
        b: &Self::Operand,
    );
}

/// The lane arithmetic that [`Scalars`] give.
#[derive(Clone, Debug)]
pub struct Plain<S: Scalars> {
    field: S::Field,
    scalars: S,
    native: Option<Native>,
}

/// The negated factor of each lane, unless it is zero.
type Factor<S> = [Option<<S as Scalars>::Operand>; LANES];

impl<S: Scalars> FieldLanes for Plain<S> {
    type Field = S::Field;

    fn new(field: S::Field, kernel: Kernel) -> Option<Self> {
        let is_portable = kernel.supported().ok()? == Kernel::Portable;
        let native = Native::detect().filter(|_| !is_portable);
        Some(Self { scalars: S::new(&field)?, field, native })
    }

    fn field(&self) -> &S::Field {
        &self.field
    }

    fn entry(&self, element: &Element<S>) -> S::Entry {
        self.scalars.entry(element)
    }

    fn element(&self, entry: S::Entry) -> Element<S> {
        self.scalars.element(entry)
    }
}

impl<S: Scalars> LaneArithmetic for Plain<S> {
    type Entry = S::Entry;
    type Vector = [S::Sum; LANES];
    type Factors = Vec<Factor<S>>;
    type Scratch = ();

    const LANES: usize = LANES;
    const ZERO: Self::Vector = [S::ZERO; LANES];

    fn one(&self) -> S::Entry {
        self.entry(&self.field.one())
    }

    fn negated(&self, entry: S::Entry) -> S::Entry {
        self.scalars.negated(entry)
    }

    fn product(&self, a: S::Entry, b: S::Entry) -> S::Entry {
        self.plus_product(S::ZERO, a, b)
    }

    fn inverse(&self, entry: S::Entry) -> S::Entry {
        self.field.inverse(&self.element(entry)).map_or(entry, |inverse| self.entry(&inverse))
    }

    fn get(&self, vector: &Self::Vector, lane: usize) -> S::Entry {
        self.reduce(&vector[lane])
    }

    fn set(&self, vector: &mut Self::Vector, lane: usize, entry: S::Entry) {
        vector[lane] = self.scalars.widen(entry);
    }

    fn settle(&self, vector: &mut Self::Vector) -> LaneSet {
        let settle_lane = |&lane: &usize| {
            let entry = self.reduce(&vector[lane]);
            self.set(vector, lane, entry);
            entry != S::Entry::default()
        };
        (0..LANES).filter(settle_lane).collect()
    }

    fn split(&self, vector: &mut Self::Vector, lanes: LaneSet) -> Self::Vector {
        array::from_fn(|lane| {
            if lanes.contains(lane) {
                std::mem::replace(&mut vector[lane], S::ZERO)
            } else {
                S::ZERO
            }
        })
    }

    fn multiply_add(&self, sum: Self::Vector, a: &Self::Vector, b: &Self::Vector) -> Self::Vector {
        array::from_fn(|lane| {
            self.scalars.widen(self.plus_product(sum[lane], self.get(a, lane), self.get(b, lane)))
        })
    }

    fn set_factor(&self, factors: &mut Self::Factors, index: usize, factor: &Self::Vector) {
        let factor = array::from_fn(|lane| {
            let entry = Some(self.get(factor, lane)).filter(|&entry| entry != S::Entry::default());
            entry.map(|entry| self.scalars.operand(&self.negated(entry)))
        });
        super::put(factors, index, factor);
    }

    fn subtract(
        &self,
        sums: &mut [Self::Vector],
        columns: &[u32],
        factors: &Self::Factors,
        stretch: Stretch<'_, S::Entry>,
        (): &mut (),
    ) {
        with_multiplier!(self.native, |multiplier| {
            for (factors, rows) in zip(factors.chunks(PASS_ROWS), stretch.rows.chunks(PASS_ROWS)) {
                let stretch = Stretch { rows, ..stretch };
                for (place, &column) in columns.iter().enumerate() {
                    prefetch_column(sums, columns, place);
                    let vector = &mut sums[column as usize];
                    for (row, factor) in zip(0..rows.len(), factors) {
                        self.add_multiple(multiplier, vector, factor, &stretch.row(row)[place]);
                    }
                }
            }
        });
    }

    fn subtract_across(&self, vector: &mut Self::Vector, factors: &Self::Factors) -> LaneSet {
        let entries: [_; LANES] = array::from_fn(|lane| [self.get(vector, lane)]);
        let stretch = Stretch { rows: &entries.each_ref().map(|row| &row[..]), remaining: 1 };
        self.subtract(std::slice::from_mut(vector), &[0], factors, stretch, &mut ());
        self.settle(vector)
    }
}

impl<S: Scalars> Plain<S> {
    #[inline(never)]
    fn reduce(&self, sum: &S::Sum) -> S::Entry {
        with_multiplier!(self.native, |multiplier| self.scalars.reduce(multiplier, sum))
    }

    #[inline(never)]
    fn plus_product(&self, mut sum: S::Sum, a: S::Entry, b: S::Entry) -> S::Entry {
        let [a, b] = [a, b].map(|entry| self.scalars.operand(&entry));
        with_multiplier!(self.native, |multiplier| {
            self.scalars.add_product(multiplier, &mut sum, &a, &b);
        });
        self.reduce(&sum)
    }

    #[inline(always)]
    fn add_multiple(
        &self,
        multiplier: impl Multiplier,
        vector: &mut [S::Sum; LANES],
        factor: &Factor<S>,
        entry: &S::Entry,
    ) {
        if *entry == S::Entry::default() {
            return;
        }
        let entry = self.scalars.operand(entry);
        for (sum, factor) in zip(vector, factor) {
            if let Some(factor) = factor {
                self.scalars.add_product(multiplier, sum, factor, &entry);
            }
        }
    }
}
