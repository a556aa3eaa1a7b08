//! The kernel for primes that fit a machine word: adding a panel of rows to a block, tile by tile.
//!
//! One multiplication takes a *word*, which is the entries of one or two rows in a column, and a
//! *slot*, which is the factors of those rows in every lane.

use std::array;
use std::iter::zip;

use super::coefficient::Modulus;
use super::isa::{CACHE_LINE, Chosen, Isa, column_ahead, dispatch, dispatch_live, prefetch};
use super::seam::Stretch;
use super::{Coefficient, Vector};

/// A tile's words and the slots that multiply them stay in the first-level cache. The number of
/// slots is a multiple of the periods that are most used: 4 for 32003, and 7 near 2^31.
const TILE_SLOTS: usize = 28;
const TILE_COLUMNS: usize = 64;

/// A tile is filled this many columns at a time. Fewer are read from the rows in place.
const RUN: usize = 8;

/// The words of a few rows and columns of a panel, side by side.
#[derive(Debug)]
pub struct Tile<C: Coefficient>(Box<[[C::Word; TILE_COLUMNS]; TILE_SLOTS]>);

impl<C: Coefficient> Default for Tile<C> {
    fn default() -> Self {
        Self(Box::new([[C::Word::default(); TILE_COLUMNS]; TILE_SLOTS]))
    }
}

impl<C: Coefficient> Tile<C> {
    /// Copies in the first columns of a stretch: this many runs of them.
    #[inline(always)]
    fn fill(&mut self, stretch: Stretch<'_, C>, runs: usize) {
        for (tile_row, rows) in zip(&mut *self.0, stretch.rows.chunks(C::PER_WORD)) {
            let (tile_runs, _) = tile_row.as_chunks_mut::<RUN>();
            for (run, tile_run) in tile_runs.iter_mut().enumerate().take(runs) {
                *tile_run = words(rows, stretch.remaining - run * RUN);
            }
        }
    }
}

/// The words of one slot's `rows` in `N` columns, which start `remaining` entries before the end.
#[inline(always)]
fn words<C: Coefficient, const N: usize>(rows: &[&[C]], remaining: usize) -> [C::Word; N] {
    let entries = |row: &[C]| -> [C; N] {
        *row[row.len() - remaining..].first_chunk().expect("a row covers its stretch")
    };
    let first = entries(rows[0]);
    let second = match rows.get(1) {
        Some(row) if C::PER_WORD > 1 => entries(row),
        _ => [C::default(); N],
    };
    array::from_fn(|k| C::word(first[k], second[k]))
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
        return dispatch_live!(chosen, C, stretch.live, |isa| {
            add_slot(isa, *modulus, sums, columns, slot, stretch);
        });
    }
    for (slots, rows) in
        zip(slots.chunks(TILE_SLOTS), stretch.rows.chunks(TILE_SLOTS * C::PER_WORD))
    {
        let stretch = Stretch { rows, ..stretch };
        dispatch_live!(chosen, C, stretch.live, |isa| {
            let mut adder = Adder { isa, modulus: *modulus, sums, slots };
            adder.add_stretch(columns, stretch, tile);
        });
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
    let first = &stretch.row(0)[..columns.len()];
    // A loop for each case, so that neither has a branch.
    if C::PER_WORD > 1 && stretch.rows.len() > 1 {
        let words = zip(first, stretch.row(1)).map(|(&first, &second)| C::word(first, second));
        add_words(isa, modulus, sums, columns, slot, words);
    } else {
        let words = first.iter().map(|&first| C::word(first, C::default()));
        add_words(isa, modulus, sums, columns, slot, words);
    }
}

#[inline(always)]
fn add_words<C: Coefficient, I: Isa<C>>(
    isa: I,
    modulus: Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    slot: I::Registers,
    words: impl Iterator<Item = C::Word>,
) {
    for (place, (&column, word)) in zip(columns, words).enumerate() {
        if let Some(ahead) = column_ahead(columns, place) {
            isa.prefetch(sums, ahead);
        }
        let sum = &mut sums[column as usize];
        let total = isa.multiply_add(isa.load(sum), slot, word, &modulus);
        isa.store(isa.fold(total, &modulus), sum);
    }
}

/// Adds multiples of at most a tile's slots to a block.
struct Adder<'a, C, I> {
    isa: I,
    modulus: Modulus,
    sums: &'a mut [Vector<C>],
    slots: &'a [Vector<C>],
}

impl<C: Coefficient, I: Isa<C>> Adder<'_, C, I> {
    /// Whole runs of columns go through the tile, and the rest are read in place.
    #[inline(always)]
    fn add_stretch(
        &mut self,
        mut columns: &[u32],
        mut stretch: Stretch<'_, C>,
        tile: &mut Tile<C>,
    ) {
        while columns.len() >= RUN {
            let runs = columns.len().min(TILE_COLUMNS) / RUN;
            tile.fill(stretch, runs);
            prefetch_next_tile(stretch);
            match I::COLUMNS {
                4 => self.add_tile::<4>(columns, runs * RUN, tile),
                2 => self.add_tile::<2>(columns, runs * RUN, tile),
                _ => self.add_tile::<1>(columns, runs * RUN, tile),
            }
            columns = &columns[runs * RUN..];
            stretch.remaining -= runs * RUN;
        }
        let (pairs, last) = columns.as_chunks::<2>();
        for &pair in pairs {
            self.add_in_place(pair, stretch);
            stretch.remaining -= 2;
        }
        if let &[column] = last {
            self.add_in_place([column], stretch);
        }
    }

    /// Adds the tile to the first `width` of `columns`, `N` at a time.
    #[inline(always)]
    fn add_tile<const N: usize>(&mut self, columns: &[u32], width: usize, tile: &Tile<C>) {
        self.slots = &self.slots[..self.slots.len().min(TILE_SLOTS)];
        let (groups, _) = columns[..width.min(TILE_COLUMNS)].as_chunks::<N>();
        for (start, &group) in zip((0..TILE_COLUMNS).step_by(N), groups) {
            for ahead in (0..N).filter_map(|k| column_ahead(columns, start + k)) {
                self.isa.prefetch(self.sums, ahead);
            }
            self.add(group, |slot| array::from_fn(|k| tile.0[slot][start + k]));
        }
    }

    /// Adds the first entries of a stretch.
    #[inline(always)]
    fn add_in_place<const N: usize>(&mut self, columns: [u32; N], stretch: Stretch<'_, C>) {
        self.add(
            columns,
            #[inline(always)]
            |slot| words(&stretch.rows[slot * C::PER_WORD..], stretch.remaining),
        );
    }

    #[inline(always)]
    fn add<const N: usize>(&mut self, columns: [u32; N], words: impl Fn(usize) -> [C::Word; N]) {
        let isa = self.isa;
        let mut registers: [_; N] = array::from_fn(|k| isa.load(&self.sums[columns[k] as usize]));
        accumulate(isa, &self.modulus, &mut registers, self.slots, words);
        for (column, registers) in zip(columns, registers) {
            isa.store(registers, &mut self.sums[column as usize]);
        }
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
