//! GF(2), with a bit in each lane. A sum is an exclusive or, so nothing overflows or needs settling.
//!
//! Panels use the method of the Four Russians: the factors of a few rows are tabulated with all
//! their sums, and the entries of those rows in a column pick one sum out of the table.

use std::iter::zip;

use bytemuck::{Pod, Zeroable, cast, cast_slice};

use crate::lanes::LaneSet;
use crate::lanes::isa::Chosen;
use crate::lanes::seam::{Entry, FieldLanes, LaneArithmetic, Stretch};
use crate::{Field, Kernel, PrimeField, Residue};

/// The rows of one table. Larger tables cost more to fill than short rows repay.
const TABLE_ROWS: usize = 4;

/// The columns whose sums stay in registers while the tables go by.
const COLUMNS: usize = 8;

/// The tables that go by in one pass. Their rows stay in the first-level cache.
const PASS_TABLES: usize = 16;

/// An element of GF(2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Bit(u8);

/// A bit for each lane. As two words it compiles to vector instructions, and as a `u128` it does not.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C, align(16))]
pub struct BitVector([u64; 2]);

impl BitVector {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }

    #[inline(always)]
    fn bits(self) -> u128 {
        cast(self)
    }
}

/// Sum number `s` is that of the factors whose bits are set in `s`.
type Table = [BitVector; 1 << TABLE_ROWS];

/// The lane arithmetic of GF(2).
#[derive(Clone, Copy, Debug)]
pub struct BitLanes(PrimeField);

impl Entry for Bit {
    type Field = PrimeField;
    type Arithmetic = BitLanes;
}

impl FieldLanes for BitLanes {
    type Field = PrimeField;

    fn new(field: PrimeField, kernel: Kernel) -> Option<Self> {
        Chosen::new(kernel).filter(|_| field.characteristic() == 2).map(|_| Self(field))
    }

    #[inline]
    fn field(&self) -> &PrimeField {
        &self.0
    }

    #[inline]
    fn entry(&self, element: &Residue) -> Bit {
        Bit(element.0 as u8 & 1)
    }

    #[inline]
    fn element(&self, entry: Bit) -> Residue {
        Residue(entry.0.into())
    }

    fn random(&self, random_word: &mut impl FnMut() -> u64) -> BitVector {
        BitVector([random_word(), random_word()])
    }
}

impl LaneArithmetic for BitLanes {
    type Entry = Bit;
    type Vector = BitVector;
    type Factors = Vec<Table>;
    type Scratch = ();

    const LANES: usize = LaneSet::CAPACITY;
    const ZERO: BitVector = BitVector([0; 2]);

    #[inline]
    fn one(&self) -> Bit {
        Bit(1)
    }

    #[inline]
    fn negated(&self, entry: Bit) -> Bit {
        entry
    }

    #[inline]
    fn product(&self, a: Bit, b: Bit) -> Bit {
        Bit(a.0 & b.0)
    }

    #[inline]
    fn inverse(&self, entry: Bit) -> Bit {
        entry
    }

    #[inline]
    fn get(&self, vector: &BitVector, lane: usize) -> Bit {
        Bit((vector.bits() >> lane) as u8 & 1)
    }

    #[inline]
    fn set(&self, vector: &mut BitVector, lane: usize, entry: Bit) {
        *vector = cast(vector.bits() & !(1 << lane) | u128::from(entry.0) << lane);
    }

    #[inline]
    fn splat(&self, entry: Bit) -> BitVector {
        BitVector([u64::from(entry.0).wrapping_neg(); 2])
    }

    #[inline]
    fn settle(&self, vector: &mut BitVector) -> LaneSet {
        LaneSet(vector.bits())
    }

    #[inline]
    fn split(&self, vector: &mut BitVector, lanes: LaneSet) -> BitVector {
        let taken = cast(vector.bits() & lanes.0);
        *vector = vector.plus(taken);
        taken
    }

    #[inline]
    fn multiply_add(&self, sum: BitVector, a: &BitVector, b: &BitVector) -> BitVector {
        sum.plus(cast(a.bits() & b.bits()))
    }

    #[inline]
    fn set_factor(&self, tables: &mut Vec<Table>, index: usize, factor: &BitVector) {
        if index == tables.len() * TABLE_ROWS {
            tables.push(Table::default());
        }
        let bit = 1 << (index % TABLE_ROWS);
        for pair in tables[index / TABLE_ROWS].chunks_exact_mut(2 * bit) {
            let (without, with) = pair.split_at_mut(bit);
            zip(with, without).for_each(|(with, without)| *with = without.plus(*factor));
        }
    }

    #[inline]
    fn subtract(
        &self,
        sums: &mut [BitVector],
        columns: &[u32],
        tables: &Vec<Table>,
        stretch: Stretch<'_, Bit>,
        (): &mut (),
    ) {
        let table = &tables[0];
        match stretch.rows.len() {
            1 => add_short::<1>(sums, columns, table, stretch),
            2 => add_short::<2>(sums, columns, table, stretch),
            3 => add_short::<3>(sums, columns, table, stretch),
            4 => add_short::<4>(sums, columns, table, stretch),
            _ => add_tall(sums, columns, tables, stretch),
        }
    }

    #[inline]
    fn subtract_across(&self, vector: &mut BitVector, tables: &Vec<Table>) -> LaneSet {
        let bytes = vector.bits().to_le_bytes();
        for (byte, [low, high]) in zip(bytes.map(usize::from), tables.as_chunks().0) {
            *vector = vector.plus(low[byte & 15]).plus(high[byte >> 4]);
        }
        LaneSet(vector.bits())
    }
}

/// Adds a panel of one table.
fn add_short<const ROWS: usize>(
    sums: &mut [BitVector],
    columns: &[u32],
    table: &Table,
    stretch: Stretch<'_, Bit>,
) {
    let rows: [&[Bit]; ROWS] = std::array::from_fn(|row| &stretch.row(row)[..columns.len()]);
    for place in 0..columns.len() {
        let choice = (0..ROWS).fold(0, |choice, row| choice | rows[row][place].0 << row);
        let sum = &mut sums[columns[place] as usize];
        *sum = sum.plus(table[usize::from(choice & 15)]);
    }
}

/// Adds a panel of several tables.
fn add_tall(sums: &mut [BitVector], columns: &[u32], tables: &[Table], stretch: Stretch<'_, Bit>) {
    const WIDTH: usize = 16 * COLUMNS;
    let mut choices = [[0; WIDTH]; PASS_TABLES];
    for (tables, rows) in
        zip(tables.chunks(PASS_TABLES), stretch.rows.chunks(PASS_TABLES * TABLE_ROWS))
    {
        let tables = &tables[..rows.len().div_ceil(TABLE_ROWS)];
        for (start, columns) in zip((0..).step_by(WIDTH), columns.chunks(WIDTH)) {
            for (choices, rows) in zip(&mut choices, rows.chunks(TABLE_ROWS)) {
                let stretch = Stretch { rows, remaining: stretch.remaining - start, ..stretch };
                gather_choices(&mut choices[..columns.len()], stretch);
            }
            for (group, columns) in columns.chunks(COLUMNS).enumerate() {
                let mut totals = [BitVector::default(); COLUMNS];
                for (table, choices) in zip(tables, &choices) {
                    for (total, choice) in zip(&mut totals, choices.as_chunks::<COLUMNS>().0[group])
                    {
                        *total = total.plus(table[usize::from(choice & 15)]);
                    }
                }
                for (&column, total) in zip(columns, totals) {
                    sums[column as usize] = sums[column as usize].plus(total);
                }
            }
        }
    }
}

/// For each column, the number whose bits are the entries of the rows of one table.
#[inline(always)]
fn gather_choices(choices: &mut [u8], stretch: Stretch<'_, Bit>) {
    // A missing row is read as the last one, and masked out, so that one loop vectorises for all.
    let last = stretch.rows.len() - 1;
    let mask = (2 << last) - 1;
    let [a, b, c, d]: [&[u8]; TABLE_ROWS] =
        std::array::from_fn(|row| cast_slice(&stretch.row(row.min(last))[..choices.len()]));
    for place in 0..choices.len() {
        choices[place] = (a[place] | b[place] << 1 | c[place] << 2 | d[place] << 3) & mask;
    }
}
