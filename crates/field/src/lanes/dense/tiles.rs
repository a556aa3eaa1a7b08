//! The product of a fixed matrix and a vector.
//!
//! The matrix is cut into *bands* of a few rows, with one row in each lane, and a band into *tiles*
//! of eight columns. A tile of zeros is not stored. Each entry of the vector is then copied to all
//! lanes, so no sum runs across them.

use std::iter::zip;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Residue;
use crate::lanes::isa::{Chosen, Registers, with_registers};

pub(super) const TILE_COLUMNS: usize = 8;

/// How the entries of one width are stored and multiplied, in bands of `ROWS` rows.
pub(super) trait Width<const ROWS: usize> {
    /// One column of a tile.
    type Column: Copy;
    /// One entry of the vector.
    type Factor: Copy + Default;

    fn column(&self, entries: [Residue; ROWS]) -> Self::Column;
    fn factor(&self, entry: Residue) -> Self::Factor;
    fn band_product<I: Registers>(
        &self,
        isa: I,
        band: &Band<Self::Column>,
        factors: &[[Self::Factor; TILE_COLUMNS]],
    ) -> [Residue; ROWS];
}

#[repr(align(64))]
pub(super) struct Tile<C>(pub(super) [C; TILE_COLUMNS]);

pub(super) struct Band<C> {
    pub(super) tiles: Vec<Tile<C>>,
    /// For each tile, how many tiles would fit to its left.
    pub(super) places: Vec<u32>,
}

pub(super) struct Tiled<W: Width<ROWS>, const ROWS: usize> {
    width: W,
    rows: usize,
    bands: Vec<Band<W::Column>>,
    /// Products take the bands forwards and backwards in turn, so each starts with what is cached.
    goes_backwards: AtomicBool,
}

impl<W: Width<ROWS>, const ROWS: usize> Tiled<W, ROWS> {
    pub(super) fn new(width: W, rows: &[Vec<Residue>]) -> Self {
        let bands = rows.chunks(ROWS).map(|rows| Self::band(&width, rows)).collect();
        Self { width, rows: rows.len(), bands, goes_backwards: AtomicBool::new(false) }
    }

    fn band(width: &W, rows: &[Vec<Residue>]) -> Band<W::Column> {
        let count = rows.iter().map(Vec::len).max().unwrap_or(0).div_ceil(TILE_COLUMNS);
        let mut band = Band { tiles: Vec::with_capacity(count), places: Vec::new() };
        for place in 0..count {
            let mut columns = [[Residue(0); ROWS]; TILE_COLUMNS];
            for (lane, row) in rows.iter().enumerate() {
                let stretch = row.get(place * TILE_COLUMNS..).unwrap_or_default();
                zip(&mut columns, stretch).for_each(|(column, &entry)| column[lane] = entry);
            }
            if columns != [[Residue(0); ROWS]; TILE_COLUMNS] {
                band.tiles.push(Tile(columns.map(|entries| width.column(entries))));
                band.places.push(place as u32);
            }
        }
        band
    }

    pub(super) fn mul(&self, kernel: Chosen, vector: &[Residue]) -> Vec<Residue> {
        let tiles = vector.len().div_ceil(TILE_COLUMNS);
        let mut factors = vec![[W::Factor::default(); TILE_COLUMNS]; tiles];
        let mut product = vec![[Residue(0); ROWS]; self.bands.len()];
        let goes_backwards = self.goes_backwards.fetch_not(Ordering::Relaxed);
        with_registers!(kernel, |isa| {
            for (factor, &entry) in zip(factors.as_flattened_mut(), vector) {
                *factor = self.width.factor(entry);
            }
            for turn in 0..self.bands.len() {
                let band = if goes_backwards { self.bands.len() - 1 - turn } else { turn };
                product[band] = self.width.band_product(isa, &self.bands[band], &factors);
            }
        });
        let mut product = product.into_flattened();
        product.truncate(self.rows);
        product
    }
}
