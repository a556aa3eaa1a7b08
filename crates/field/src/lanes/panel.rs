use std::array;
use std::iter::zip;
use std::ops::{Index, IndexMut};

use super::arithmetic::accumulate;
use super::coefficient::Modulus;
use super::isa::{Isa, dispatch, prefetch};
use super::{Coefficient, Lanes, Vector};

/// A tile's words and the factors that multiply them stay in the first-level cache.
const TILE_SLOTS: usize = 16;
const TILE_COLUMNS: usize = 64;

/// The bytes of a cache line.
const LINE: usize = 64;

/// How many columns ahead a sum is asked for.
const LOOKAHEAD: usize = 12;

type Tile<W> = [[W; TILE_COLUMNS]; TILE_SLOTS];

/// A dense block of rows, as one vector for each column.
#[derive(Debug)]
pub struct Sums<C: Coefficient> {
    vectors: Vec<Vector<C>>,
    tile: Box<Tile<C::Word>>,
}

impl<C: Coefficient> Default for Sums<C> {
    fn default() -> Self {
        Self {
            vectors: Vec::new(),
            tile: Box::new([[C::Word::default(); TILE_COLUMNS]; TILE_SLOTS]),
        }
    }
}

impl<C: Coefficient> Sums<C> {
    /// Appends columns of zeros until there are this many.
    pub fn grow(&mut self, columns: usize) {
        if columns > self.vectors.capacity()
            && self.vectors.iter().all(|vector| vector.sums() == Vector::<C>::ZERO.sums())
        {
            // Growing in place would copy the zeros, and hold both copies meanwhile.
            self.vectors = Vec::new();
            self.vectors.reserve_exact(2 * columns);
        }
        self.vectors.resize(columns.max(self.vectors.len()), Vector::ZERO);
    }
}

impl<C: Coefficient> Index<u32> for Sums<C> {
    type Output = Vector<C>;

    #[inline]
    fn index(&self, column: u32) -> &Vector<C> {
        &self.vectors[column as usize]
    }
}

impl<C: Coefficient> IndexMut<u32> for Sums<C> {
    #[inline]
    fn index_mut(&mut self, column: u32) -> &mut Vector<C> {
        &mut self.vectors[column as usize]
    }
}

/// Dense rows that end in the same column, each with a factor for every lane.
///
/// Subtracting them together loads and stores each sum once for many products.
#[derive(Debug, Default)]
pub struct Panel<'a, C> {
    rows: Vec<&'a [C]>,
    slots: Vec<Vector<C>>,
}

impl<'a, C: Coefficient> Panel<'a, C> {
    /// Adds a row, with its settled factors.
    #[inline]
    pub fn push(&mut self, lanes: &Lanes<C>, factor: &Vector<C>, row: &'a [C]) {
        if self.rows.len() == self.slots.len() * C::PER_WORD {
            self.slots.push(Vector::ZERO);
        }
        let (slots, index) = (&mut self.slots, self.rows.len());
        prefetch(row, 0);
        prefetch(row, LINE);
        dispatch!(lanes.isa, C, |_isa| lanes.place(slots, index, factor));
        self.rows.push(row);
    }

    /// Removes every row.
    #[inline]
    pub fn clear(&mut self) {
        self.rows.clear();
    }

    /// Subtracts a stretch of every row, times its factors, from these distinct columns.
    ///
    /// The stretch starts `remaining` entries before the rows end. It panics if a row does not
    /// cover it, or if `sums` lacks a column.
    #[inline]
    pub fn subtract_from(
        &self,
        lanes: &Lanes<C>,
        sums: &mut Sums<C>,
        columns: &[u32],
        remaining: usize,
    ) {
        let (modulus, slots) =
            (&lanes.modulus, &self.slots[..self.rows.len().div_ceil(C::PER_WORD)]);
        if let [slot] = slots {
            let rows = stretches(&self.rows, remaining, columns.len());
            return dispatch!(lanes.isa, C, |isa| add_slot(
                isa,
                *modulus,
                &mut sums.vectors,
                columns,
                slot,
                rows
            ));
        }
        for (slots, rows) in
            slots.chunks(TILE_SLOTS).zip(self.rows.chunks(TILE_SLOTS * C::PER_WORD))
        {
            dispatch!(lanes.isa, C, |isa| add_tiles(
                isa, *modulus, sums, columns, slots, rows, remaining
            ));
        }
    }
}

/// The stretches of the one or two rows of a word.
#[inline(always)]
fn stretches<'a, C>(
    rows: &[&'a [C]],
    remaining: usize,
    length: usize,
) -> (&'a [C], Option<&'a [C]>) {
    let stretch = |row: &'a [C]| &row[row.len() - remaining..][..length];
    (stretch(rows[0]), rows.get(1).map(|row| stretch(row)))
}

#[inline(always)]
fn add_slot<C: Coefficient, I: Isa<C>>(
    isa: I,
    modulus: Modulus,
    sums: &mut [Vector<C>],
    columns: &[u32],
    slot: &Vector<C>,
    (first, second): (&[C], Option<&[C]>),
) {
    let slot = isa.load(slot);
    if let Some(second) = second {
        for (place, (&column, (&a, &b))) in zip(columns, zip(first, second)).enumerate() {
            prefetch_sum(sums, columns, place);
            add_word(isa, &modulus, &mut sums[column as usize], slot, C::word(a, b));
        }
    } else {
        for (place, (&column, &a)) in zip(columns, first).enumerate() {
            prefetch_sum(sums, columns, place);
            add_word(isa, &modulus, &mut sums[column as usize], slot, C::word(a, C::default()));
        }
    }
}

/// Asks for the sum that is due some way after `place`.
#[inline(always)]
fn prefetch_sum<C>(sums: &[Vector<C>], columns: &[u32], place: usize) {
    if let Some(&column) = columns.get(place + LOOKAHEAD) {
        let offset = column as usize * size_of::<Vector<C>>();
        prefetch(sums, offset);
        prefetch(sums, offset + LINE);
    }
}

#[inline(always)]
fn add_word<C: Coefficient, I: Isa<C>>(
    isa: I,
    modulus: &Modulus,
    sum: &mut Vector<C>,
    slot: I::Registers,
    word: C::Word,
) {
    isa.store(isa.fold(isa.multiply_add(isa.load(sum), slot, word, modulus), modulus), sum);
}

#[inline(always)]
fn add_tiles<C: Coefficient, I: Isa<C>>(
    isa: I,
    modulus: Modulus,
    Sums { vectors, tile }: &mut Sums<C>,
    columns: &[u32],
    slots: &[Vector<C>],
    rows: &[&[C]],
    mut remaining: usize,
) {
    for ahead in (0..columns.len()).step_by(TILE_COLUMNS).map(|start| &columns[start..]) {
        let columns = &ahead[..ahead.len().min(TILE_COLUMNS)];
        for (words, rows) in tile.iter_mut().zip(rows.chunks(C::PER_WORD)) {
            match stretches(rows, remaining, columns.len()) {
                (first, Some(second)) => {
                    words
                        .iter_mut()
                        .zip(first)
                        .zip(second)
                        .for_each(|((word, &a), &b)| *word = C::word(a, b));
                }
                (first, None) => words
                    .iter_mut()
                    .zip(first)
                    .for_each(|(word, &a)| *word = C::word(a, C::default())),
            }
        }
        // There are too many rows for the processor to see that each is read in order.
        for row in rows.iter().filter(|_| remaining > columns.len()) {
            let next = (row.len() - remaining + columns.len()) * size_of::<C>();
            for line in (0..TILE_COLUMNS * size_of::<C>()).step_by(LINE) {
                prefetch(row, next + line + LINE - 1);
            }
        }
        let done = match I::COLUMNS {
            4 => add_columns::<C, I, 4>(isa, &modulus, vectors, ahead, 0, slots, tile),
            2 => add_columns::<C, I, 2>(isa, &modulus, vectors, ahead, 0, slots, tile),
            _ => 0,
        };
        add_columns::<C, I, 1>(isa, &modulus, vectors, ahead, done, slots, tile);
        remaining -= columns.len();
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
    tile: &Tile<C::Word>,
) -> usize {
    let slots = &slots[..slots.len().min(TILE_SLOTS)];
    while start + N <= columns.len().min(TILE_COLUMNS) {
        (0..N).for_each(|k| prefetch_sum(sums, columns, start + k));
        let mut registers: [_; N] =
            array::from_fn(|k| isa.load(&sums[columns[start + k] as usize]));
        accumulate(isa, modulus, &mut registers, slots, |slot| {
            array::from_fn(|k| tile[slot][start + k])
        });
        for (k, registers) in registers.into_iter().enumerate() {
            isa.store(registers, &mut sums[columns[start + k] as usize]);
        }
        start += N;
    }
    start
}
