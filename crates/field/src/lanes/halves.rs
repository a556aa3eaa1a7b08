//! The kernel for 64-bit primes, whose products no vector instruction gives whole.
//!
//! An entry is cut into three digits of 22 bits. A factor f is kept three times, as f, f · 2^22 and
//! f · 2^44 modulo p, so that its product with the entry is the sum of three products with a digit.
//! A sum is two words, worth `low + high · 2^32`, and each takes the products of one 32-bit half.
//!
//! Why no word overflows: between passes every word is below 2^63. A pass adds three products
//! below 2^54 for each of at most [`PASS_ROWS`] rows, which is less than 2^63 more. If a word has
//! then reached 2^63, which takes hundreds of rows, the vector is settled.

use std::iter::zip;
use std::ops::Range;

use bytemuck::{Zeroable, cast, cast_mut};

use super::coefficient::Modulus;
use super::isa::{CACHE_LINE, Chosen, Registers, prefetch, with_registers};
use super::seam::Stretch;
use super::{Coefficient, Vector};
use crate::{PrimeField, Residue};

const DIGITS: usize = 3;
const DIGIT_BITS: usize = 22;

/// The rows that go by in one pass. They and their factors stay in the first-level cache.
const PASS_ROWS: usize = 16;

/// How many columns ahead a sum is asked for.
const LOOKAHEAD: usize = 16;

const _: () = assert!(((PASS_ROWS * DIGITS) as u64) << (DIGIT_BITS + 32) < 1 << 63);

/// Makes the three slots of factor number `index`.
#[inline]
pub(super) fn set_factor<C: Coefficient>(
    modulus: &Modulus,
    slots: &mut Vec<Vector<C>>,
    index: usize,
    factor: &Vector<C>,
) {
    slots.resize(slots.len().max(DIGITS * (index + 1)), Vector::ZERO);
    let slots = &mut slots[DIGITS * index..][..DIGITS];
    for (lane, value) in factor.values().enumerate() {
        let negated = value.negated(modulus).to_residue(modulus);
        for (slot, multiple) in zip(&mut *slots, multiples(&modulus.field, negated)) {
            slot.set(lane, C::from_residue(multiple, modulus));
        }
    }
}

#[inline(always)]
fn multiples(field: &PrimeField, factor: Residue) -> [Residue; DIGITS] {
    let shifted = |digit| field.residue_wide(u128::from(factor.0) << (digit * DIGIT_BITS));
    [factor, shifted(1), shifted(2)]
}

/// Adds each row of a stretch, times its factors in `slots`, to these distinct columns.
pub(super) fn add_panel<C: Coefficient>(
    chosen: Chosen,
    modulus: &Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    slots: &[Vector<C>],
    stretch: Stretch<'_, C>,
) {
    let factors = &slots.as_chunks::<DIGITS>().0[..stretch.rows.len()];
    // A cache line holds four lanes. A reducer often serves only those of one line.
    let lines = stretch.live.span::<2>(C::LANES);
    with_registers!(chosen, |isa| match (lines.contains(&0), lines.contains(&1)) {
        (true, true) => add_registers::<C, _, 0, 4>(isa, modulus, sums, columns, factors, stretch),
        (true, false) => add_registers::<C, _, 0, 2>(isa, modulus, sums, columns, factors, stretch),
        (false, _) => add_registers::<C, _, 2, 4>(isa, modulus, sums, columns, factors, stretch),
    });
}

/// Adds a panel to the registers `START..END` of each vector.
#[inline(always)]
fn add_registers<C: Coefficient, I: Registers, const START: usize, const END: usize>(
    isa: I,
    modulus: &Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    factors: &[[Vector<C>; DIGITS]],
    stretch: Stretch<'_, C>,
) {
    let ask_for = |sums: &[Vector<C>], column: &u32| {
        for line in START / 2..END / 2 {
            prefetch(sums, *column as usize * size_of::<Vector<C>>() + line * CACHE_LINE);
        }
    };
    columns.iter().take(LOOKAHEAD).for_each(|column| ask_for(sums, column));
    // Most panels of sparse matrices have one row, and it pays to know so.
    if let [factor] = factors {
        for (place, (&column, &entry)) in zip(columns, stretch.row(0)).enumerate() {
            columns.get(place + LOOKAHEAD).inspect(|column| ask_for(sums, column));
            add_terms(isa, modulus, &mut sums[column as usize], START..END, [(factor, entry)]);
        }
        return;
    }
    for (factors, rows) in zip(factors.chunks(PASS_ROWS), stretch.rows.chunks(PASS_ROWS)) {
        for (place, &column) in columns.iter().enumerate() {
            columns.get(place + LOOKAHEAD).inspect(|column| ask_for(sums, column));
            let entries = rows.iter().map(|row| row[row.len() - stretch.remaining + place]);
            add_terms(isa, modulus, &mut sums[column as usize], START..END, zip(factors, entries));
        }
    }
}

/// Adds to a settled vector each factor, times the entry that the vector has in that lane.
pub(super) fn add_across<C: Coefficient>(
    chosen: Chosen,
    modulus: &Modulus,
    vector: &mut Vector<C>,
    slots: &[Vector<C>],
) {
    let entries = *vector;
    let terms = zip(slots.as_chunks().0, entries.values());
    with_registers!(chosen, |isa| add_terms(isa, modulus, vector, 0..4, terms));
}

/// One pass over one column.
#[inline(always)]
fn add_terms<'a, C: Coefficient, I: Registers>(
    isa: I,
    modulus: &Modulus,
    vector: &mut Vector<C>,
    registers: Range<usize>,
    terms: impl IntoIterator<Item = (&'a [Vector<C>; DIGITS], C)>,
) {
    let mut sums: [I::Register; 4] = cast(vector.bits);
    for (slots, entry) in terms {
        let entry = entry.to_residue(modulus).0;
        for (digit, slot) in slots.iter().enumerate() {
            let digit = (entry >> (digit * DIGIT_BITS)) as u32 & ((1 << DIGIT_BITS) - 1);
            let slot: [I::Register; 4] = cast(slot.bits);
            for k in registers.clone() {
                sums[k] = isa.add_product(sums[k], slot[k], digit);
            }
        }
    }
    let mut any = I::Register::zeroed();
    for k in registers {
        cast_mut::<_, [I::Register; 4]>(&mut vector.bits)[k] = sums[k];
        any = isa.or(any, sums[k]);
    }
    if isa.has_top_bit(any) {
        settle(modulus, vector);
    }
}

#[cold]
fn settle<C: Coefficient>(modulus: &Modulus, vector: &mut Vector<C>) {
    for sum in vector.sums_mut() {
        *sum = C::settle(*sum, modulus);
    }
}
