//! GF(2^k) for k ≤ 8, with a byte in each lane. A sum is an exclusive or, so nothing overflows or
//! needs settling.
//!
//! Multiplying by an entry is linear over GF(2), so the product of a factor is the sum of those of
//! its two nibbles. Each is looked up in a table of 16 bytes, by one shuffle for 32 lanes.

use std::array;
use std::iter::zip;
use std::sync::Arc;

use bytemuck::{Pod, Zeroable, cast};

use crate::lanes::LaneSet;
use crate::lanes::isa::{Chosen, Registers, with_registers};
use crate::lanes::seam::{Entry, FieldLanes, LaneArithmetic, Stretch};
use crate::{ExtensionElement, ExtensionField, Field, FiniteField, Kernel};

const LANES: usize = 64;

/// The columns whose sums stay in registers while the rows go by.
const COLUMNS: usize = 4;

/// The rows that go by in one pass. They and their factors stay in the first-level cache.
const PASS_ROWS: usize = 32;

/// An element of GF(2^k), with bit i for the coefficient of a^i.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Byte(u8);

/// A byte for each lane.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct ByteVector([u8; LANES]);

/// The low nibbles of a vector, and the high ones.
type Nibbles = [ByteVector; 2];

/// For each entry, its products with the low nibbles and with the high ones.
#[derive(Debug)]
#[repr(align(64))]
struct Products([[[u8; 16]; 2]; 256]);

/// The lane arithmetic of GF(2^k) for k ≤ 8.
#[derive(Clone, Debug)]
pub struct ByteLanes {
    field: ExtensionField,
    products: Arc<Products>,
    isa: Chosen,
}

impl Entry for Byte {
    type Field = ExtensionField;
    type Arithmetic = ByteLanes;
}

impl FieldLanes for ByteLanes {
    type Field = ExtensionField;

    fn new(field: ExtensionField, kernel: Kernel) -> Option<Self> {
        let isa = Chosen::new(kernel)?;
        if field.characteristic() != 2 || field.degree() > 8 {
            return None;
        }
        // Bytes that are no element get some product, which is never used.
        let element = |bits: usize| field.wrap([bits as u64 % (1 << field.degree()), 0, 0]);
        let table = |entry: usize, shift: usize| {
            let product = |nibble: usize| field.mul(&element(entry), &element(nibble << shift));
            array::from_fn(|nibble| product(nibble).packed[0] as u8)
        };
        let products = Products(array::from_fn(|entry| [table(entry, 0), table(entry, 4)]));
        Some(Self { field, products: Arc::new(products), isa })
    }

    #[inline]
    fn field(&self) -> &ExtensionField {
        &self.field
    }

    #[inline]
    fn entry(&self, element: &ExtensionElement) -> Byte {
        Byte(element.packed[0] as u8)
    }

    #[inline]
    fn element(&self, entry: Byte) -> ExtensionElement {
        self.field.wrap([entry.0.into(), 0, 0])
    }

    fn random(&self, random_word: &mut impl FnMut() -> u64) -> ByteVector {
        let mask = u64::from_le_bytes([u8::MAX >> (8 - self.field.degree()); 8]);
        cast::<[u64; LANES / 8], _>(array::from_fn(|_| random_word() & mask))
    }
}

impl LaneArithmetic for ByteLanes {
    type Entry = Byte;
    type Vector = ByteVector;
    type Factors = Vec<Nibbles>;
    type Scratch = ();

    const LANES: usize = LANES;
    const ZERO: ByteVector = ByteVector([0; LANES]);

    #[inline]
    fn one(&self) -> Byte {
        Byte(1)
    }

    #[inline]
    fn negated(&self, entry: Byte) -> Byte {
        entry
    }

    #[inline]
    fn product(&self, a: Byte, b: Byte) -> Byte {
        let [low, high] = &self.products.0[usize::from(a.0)];
        Byte(low[usize::from(b.0 & 15)] ^ high[usize::from(b.0 >> 4)])
    }

    fn inverse(&self, entry: Byte) -> Byte {
        self.field.inverse(&self.element(entry)).map_or(entry, |inverse| self.entry(&inverse))
    }

    #[inline]
    fn get(&self, vector: &ByteVector, lane: usize) -> Byte {
        Byte(vector.0[lane])
    }

    #[inline]
    fn set(&self, vector: &mut ByteVector, lane: usize, entry: Byte) {
        vector.0[lane] = entry.0;
    }

    #[inline]
    fn splat(&self, entry: Byte) -> ByteVector {
        ByteVector([entry.0; LANES])
    }

    #[inline]
    fn settle(&self, vector: &mut ByteVector) -> LaneSet {
        let flags = vector.0.map(|byte| u8::from(byte != 0));
        // The product gathers the lowest bit of each byte into the highest byte.
        let gather =
            |&flags: &[u8; 8]| u64::from_le_bytes(flags).wrapping_mul(0x0102_0408_1020_4080);
        let gathered = flags.as_chunks().0.iter().rev().map(gather);
        LaneSet(gathered.fold(0, |set, eight| set << 8 | eight >> 56).into())
    }

    fn split(&self, vector: &mut ByteVector, lanes: LaneSet) -> ByteVector {
        let mut taken = Self::ZERO;
        for lane in (lanes - LaneSet::starting_at(LANES)).iter() {
            taken.0[lane] = std::mem::take(&mut vector.0[lane]);
        }
        taken
    }

    /// Shift and add: each lane has two operands of its own, so no one table serves.
    fn multiply_add(&self, mut sum: ByteVector, a: &ByteVector, b: &ByteVector) -> ByteVector {
        let mut multiple = *a;
        let top = 1 << (self.field.degree() - 1);
        let past_top = self.product(Byte(top), Byte(2)).0;
        let mask = |byte: u8, bit: u8| u8::from(byte & bit != 0).wrapping_neg();
        for bit in (0..self.field.degree()).map(|power| 1 << power) {
            for ((sum, multiple), &b) in zip(zip(&mut sum.0, &mut multiple.0), &b.0) {
                *sum ^= *multiple & mask(b, bit);
                let overflow = past_top & mask(*multiple, top);
                *multiple = ((*multiple & !top) << 1) ^ overflow;
            }
        }
        sum
    }

    #[inline]
    fn set_factor(&self, factors: &mut Vec<Nibbles>, index: usize, factor: &ByteVector) {
        let nibbles = [0, 4].map(|shift| ByteVector(factor.0.map(|byte| byte >> shift & 15)));
        super::put(factors, index, nibbles);
    }

    fn subtract(
        &self,
        sums: &mut [ByteVector],
        columns: &[u32],
        factors: &Vec<Nibbles>,
        stretch: Stretch<'_, Byte>,
        (): &mut (),
    ) {
        let (groups, rest) = columns.as_chunks::<COLUMNS>();
        with_registers!(self.isa, |isa| {
            for (factors, rows) in zip(factors.chunks(PASS_ROWS), stretch.rows.chunks(PASS_ROWS)) {
                let mut stretch = Stretch { rows, ..stretch };
                for columns in groups {
                    self.add_columns(isa, sums, columns, factors, stretch);
                    stretch.remaining -= COLUMNS;
                }
                for &column in rest {
                    self.add_columns(isa, sums, &[column], factors, stretch);
                    stretch.remaining -= 1;
                }
            }
        });
    }

    fn subtract_across(&self, vector: &mut ByteVector, factors: &Vec<Nibbles>) -> LaneSet {
        with_registers!(self.isa, |isa| {
            let mut sum = cast(*vector);
            for (&entry, nibbles) in zip(&vector.0, factors) {
                sum = self.add_product(isa, sum, nibbles, Byte(entry));
            }
            *vector = cast(sum);
            self.settle(vector)
        })
    }
}

impl ByteLanes {
    #[inline(always)]
    fn add_columns<I: Registers, const N: usize>(
        &self,
        isa: I,
        sums: &mut [ByteVector],
        columns: &[u32; N],
        factors: &[Nibbles],
        stretch: Stretch<'_, Byte>,
    ) {
        let mut totals: [_; N] = array::from_fn(|k| cast(sums[columns[k] as usize]));
        for (row, nibbles) in zip(0..stretch.rows.len(), factors) {
            let entries = &stretch.row(row)[..N];
            for k in 0..N {
                totals[k] = self.add_product(isa, totals[k], nibbles, entries[k]);
            }
        }
        for k in 0..N {
            sums[columns[k] as usize] = cast(totals[k]);
        }
    }

    #[inline(always)]
    fn add_product<I: Registers>(
        &self,
        isa: I,
        mut sum: [I::Register; 2],
        nibbles: &Nibbles,
        entry: Byte,
    ) -> [I::Register; 2] {
        for (table, nibbles) in zip(&self.products.0[usize::from(entry.0)], nibbles) {
            let nibbles: [I::Register; 2] = cast(*nibbles);
            for k in 0..2 {
                sum[k] = isa.xor(sum[k], isa.look_up(table, nibbles[k]));
            }
        }
        sum
    }
}
