//! A slow lane arithmetic that is written from the seam's documentation alone.
//!
//! It is unlike every fast one: its prime has up to 128 bits, its lanes are three, and its entries
//! are not the residues themselves. It also panics when a caller breaks a rule of the seam.

use std::array;
use std::iter::zip;

use itertools::Itertools;
use sigbasis_field::lanes::seam::Stretch;
use sigbasis_field::lanes::{Entry, FieldLanes, LaneArithmetic, LaneSet};
use sigbasis_field::{Field, FiniteField, Kernel, LargePrimeField, LargeResidue};

const LANES: usize = 3;

/// A residue with its bits in reverse order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Mirrored(u128);

#[derive(Clone, Copy, Debug)]
pub(super) struct Vector {
    entries: [Mirrored; LANES],
    is_settled: bool,
}

impl Vector {
    fn new(entries: [Mirrored; LANES]) -> Self {
        Self { entries, is_settled: true }
    }

    fn settled(&self) -> [Mirrored; LANES] {
        assert!(self.is_settled, "a vector is read before it is settled");
        self.entries
    }
}

#[derive(Clone, Debug)]
pub(super) struct Reference(LargePrimeField);

impl Reference {
    fn subtract_product(&self, sum: &mut Vector, factor: &Vector, entry: Mirrored) {
        for (sum, factor) in zip(&mut sum.entries, factor.settled()) {
            let product = self.element(self.product(factor, entry));
            *sum = self.entry(&self.0.sub(&self.element(*sum), &product));
        }
        sum.is_settled = false;
    }
}

impl Entry for Mirrored {
    type Field = LargePrimeField;
    type Arithmetic = Reference;
}

impl FieldLanes for Reference {
    type Field = LargePrimeField;

    fn new(field: LargePrimeField, _: Kernel) -> Option<Self> {
        u128::try_from(field.prime()).ok().map(|_| Self(field))
    }

    fn field(&self) -> &LargePrimeField {
        &self.0
    }

    fn entry(&self, element: &LargeResidue) -> Mirrored {
        Mirrored(u128::try_from(element.value()).unwrap().reverse_bits())
    }

    fn element(&self, entry: Mirrored) -> LargeResidue {
        self.0.element(&entry.0.reverse_bits().into())
    }
}

impl LaneArithmetic for Reference {
    type Entry = Mirrored;
    type Vector = Vector;
    type Factors = Vec<Vector>;
    type Scratch = ();

    const LANES: usize = LANES;
    const ZERO: Vector = Vector { entries: [Mirrored(0); LANES], is_settled: true };

    fn one(&self) -> Mirrored {
        self.entry(&self.0.one())
    }

    fn negated(&self, entry: Mirrored) -> Mirrored {
        self.entry(&self.0.neg(&self.element(entry)))
    }

    fn product(&self, a: Mirrored, b: Mirrored) -> Mirrored {
        self.entry(&self.0.mul(&self.element(a), &self.element(b)))
    }

    fn inverse(&self, entry: Mirrored) -> Mirrored {
        self.entry(&self.0.inverse(&self.element(entry)).unwrap_or_default())
    }

    fn get(&self, vector: &Vector, lane: usize) -> Mirrored {
        vector.settled()[lane]
    }

    fn set(&self, vector: &mut Vector, lane: usize, entry: Mirrored) {
        let mut entries = vector.settled();
        entries[lane] = entry;
        *vector = Vector::new(entries);
    }

    fn settle(&self, vector: &mut Vector) -> LaneSet {
        vector.is_settled = true;
        vector.entries.iter().positions(|&entry| entry != Mirrored::default()).collect()
    }

    fn split(&self, vector: &mut Vector, lanes: LaneSet) -> Vector {
        let entries = vector.settled();
        let part = |lanes: LaneSet| {
            let entry = |lane| if lanes.contains(lane) { entries[lane] } else { Mirrored(0) };
            Vector::new(array::from_fn(entry))
        };
        *vector = part(LaneSet::ALL - lanes);
        part(lanes)
    }

    fn multiply_add(&self, sum: Vector, a: &Vector, b: &Vector) -> Vector {
        Vector::new(array::from_fn(|lane| {
            let [sum, a, b] = [&sum, a, b].map(|vector| self.element(self.get(vector, lane)));
            self.entry(&self.0.add(&sum, &self.0.mul(&a, &b)))
        }))
    }

    fn set_factor(&self, factors: &mut Vec<Vector>, index: usize, factor: &Vector) {
        if index == factors.len() {
            factors.push(Self::ZERO);
        }
        factors[index] = Vector::new(factor.settled());
    }

    fn subtract(
        &self,
        sums: &mut [Vector],
        columns: &[u32],
        factors: &Vec<Vector>,
        stretch: Stretch<'_, Mirrored>,
        (): &mut (),
    ) {
        assert!(columns.iter().all_unique());
        for (row, factor) in factors[..stretch.rows.len()].iter().enumerate() {
            for (&column, &entry) in zip(columns, &stretch.row(row)[..columns.len()]) {
                self.subtract_product(&mut sums[column as usize], factor, entry);
            }
        }
    }

    fn subtract_across(&self, vector: &mut Vector, factors: &Vec<Vector>) -> LaneSet {
        for (entry, factor) in vector.settled().into_iter().zip_eq(factors) {
            self.subtract_product(vector, factor, entry);
        }
        self.settle(vector)
    }
}
