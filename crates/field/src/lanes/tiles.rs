//! The kernel for primes that fit a machine word: adding a panel of rows to a block, tile by tile.
//!
//! One multiplication takes a *word*, which is the entries of one or two rows in a column, and a
//! *slot*, which is the factors of those rows in every lane.

use std::array;
use std::iter::zip;

use super::coefficient::Modulus;
use super::isa::{CACHE_LINE, Chosen, Isa, dispatch, prefetch, prefetch_column};
use super::seam::Stretch;
use super::{Coefficient, Vector};

/// A tile's words and the slots that multiply them stay in the first-level cache.
const TILE_SLOTS: usize = 16;
const TILE_COLUMNS: usize = 64;

/// The words of a few rows and columns of a panel, side by side.
#[derive(Debug)]
pub struct Tile<C: Coefficient>(Box<[[C::Word; TILE_COLUMNS]; TILE_SLOTS]>);

impl<C: Coefficient> Default for Tile<C> {
    fn default() -> Self {
        Self(Box::new([[C::Word::default(); TILE_COLUMNS]; TILE_SLOTS]))
    }
}

impl<C: Coefficient> Tile<C> {
    /// Copies in the first `width` columns of a stretch.
    #[inline(always)]
    fn fill(&mut self, stretch: Stretch<'_, C>, width: usize) {
        for (words, rows) in zip(&mut *self.0, stretch.rows.chunks(C::PER_WORD)) {
            for_each_word(Stretch { rows, ..stretch }, width, |place, word| words[place] = word);
        }
    }
}

/// Adds each row of a stretch, times its factors in `slots`, to these distinct columns.
#[inline]
pub(super) fn add_panel<C: Coefficient>(
    chosen: Chosen,
    modulus: &Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    slots: &[Vector<C>],
    stretch: Stretch<'_, C>,
    tile: &mut Tile<C>,
) {
    if let [slot] = slots {
        return dispatch!(chosen, C, |isa| add_slot(isa, *modulus, sums, columns, slot, stretch));
    }
    for (slots, rows) in
        zip(slots.chunks(TILE_SLOTS), stretch.rows.chunks(TILE_SLOTS * C::PER_WORD))
    {
        let stretch = Stretch { rows, ..stretch };
        dispatch!(chosen, C, |isa| add_tiles(isa, *modulus, sums, columns, slots, stretch, tile));
    }
}

/// Calls `visit` with the place and the word of the first `width` columns of one word's rows.
#[inline(always)]
fn for_each_word<C: Coefficient>(
    stretch: Stretch<'_, C>,
    width: usize,
    mut visit: impl FnMut(usize, C::Word),
) {
    let first = &stretch.row(0)[..width];
    if C::PER_WORD > 1 && stretch.rows.len() > 1 {
        let second = &stretch.row(1)[..width];
        for place in 0..width {
            visit(place, C::word(first[place], second[place]));
        }
    } else {
        for (place, &entry) in first.iter().enumerate() {
            visit(place, C::word(entry, C::default()));
        }
    }
}

/// A panel of one slot needs no tile.
#[inline(always)]
fn add_slot<C: Coefficient, I: Isa<C>>(
    isa: I,
    modulus: Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    slot: &Vector<C>,
    stretch: Stretch<'_, C>,
) {
    let slot = isa.load(slot);
    for_each_word(
        stretch,
        columns.len(),
        #[inline(always)]
        |place, word| {
            prefetch_column(sums, columns, place);
            let sum = &mut sums[columns[place] as usize];
            let total = isa.multiply_add(isa.load(sum), slot, word, &modulus);
            isa.store(isa.fold(total, &modulus), sum);
        },
    );
}

#[inline(always)]
fn add_tiles<C: Coefficient, I: Isa<C>>(
    isa: I,
    modulus: Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    slots: &[Vector<C>],
    stretch: Stretch<'_, C>,
    tile: &mut Tile<C>,
) {
    for start in (0..columns.len()).step_by(TILE_COLUMNS) {
        let ahead = &columns[start..];
        let stretch = Stretch { remaining: stretch.remaining - start, ..stretch };
        tile.fill(stretch, ahead.len().min(TILE_COLUMNS));
        prefetch_next_tile(stretch);
        let done = match I::COLUMNS {
            4 => add_columns::<C, I, 4>(isa, &modulus, sums, ahead, 0, slots, tile),
            2 => add_columns::<C, I, 2>(isa, &modulus, sums, ahead, 0, slots, tile),
            _ => 0,
        };
        add_columns::<C, I, 1>(isa, &modulus, sums, ahead, done, slots, tile);
    }
}

/// A panel has too many rows for the processor to see that each is read in order.
#[inline(always)]
fn prefetch_next_tile<C>(stretch: Stretch<'_, C>) {
    if stretch.remaining > TILE_COLUMNS {
        let tile_bytes = TILE_COLUMNS * size_of::<C>();
        for row in (0..stretch.rows.len()).map(|index| stretch.row(index)) {
            for line in (tile_bytes..2 * tile_bytes).step_by(CACHE_LINE) {
                prefetch(row, line + CACHE_LINE - 1);
            }
        }
    }
}

/// Adds the tile to `N` columns at a time from `start` on, and returns where it had to stop.
#[inline(always)]
fn add_columns<C: Coefficient, I: Isa<C>, const N: usize>(
    isa: I,
    modulus: &Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    mut start: usize,
    slots: &[Vector<C>],
    tile: &Tile<C>,
) -> usize {
    let slots = &slots[..slots.len().min(TILE_SLOTS)];
    while start + N <= columns.len().min(TILE_COLUMNS) {
        (0..N).for_each(|k| prefetch_column(sums, columns, start + k));
        let mut registers: [_; N] =
            array::from_fn(|k| isa.load(&sums[columns[start + k] as usize]));
        let words = |slot: usize| array::from_fn(|k| tile.0[slot][start + k]);
        accumulate(isa, modulus, &mut registers, slots, words);
        for (k, registers) in registers.into_iter().enumerate() {
            isa.store(registers, &mut sums[columns[start + k] as usize]);
        }
        start += N;
    }
    start
}

/// Adds `slots[s] · words(s)[k]`, over every `s`, to each `sums[k]`. This is the innermost loop.
#[inline(always)]
pub(super) fn accumulate<C: Coefficient, I: Isa<C>, const N: usize>(
    isa: I,
    modulus: &Modulus,
    sums: &mut [I::Registers; N],
    slots: &[Vector<C>],
    words: impl Fn(usize) -> [C::Word; N],
) {
    let mut index = 0;
    while index < slots.len() {
        let next_fold = slots.len().min(index.saturating_add(modulus.period));
        while index < next_fold {
            let slot = isa.load(&slots[index]);
            let words = words(index);
            for k in 0..N {
                sums[k] = isa.multiply_add(sums[k], slot, words[k], modulus);
            }
            index += 1;
        }
        for sum in &mut *sums {
            *sum = isa.fold(*sum, modulus);
        }
    }
}
