//! Tiles modulo a prime below 2^31.

use std::array;
use std::iter::zip;
use std::ops::Range;

use bytemuck::cast;

use super::tiles::{Band, TILE_COLUMNS, Width};
use crate::lanes::isa::{Chosen, Registers, with_registers};
use crate::{Field, PrimeField, Residue};

/// A prime below 2^31. Entries are centred, so a product is below 2^60 in size, and the eight of a
/// tile's row fit a signed word.
pub(super) struct Narrow(PrimeField);

impl Width<16> for Narrow {
    /// Four rows in the low halves of the first quad, four in its high halves, and so on.
    type Column = [[u64; 4]; 2];
    type Factor = u32;

    fn column(&self, entries: [Residue; 16]) -> Self::Column {
        let half = |row: usize| u64::from(self.factor(entries[row]));
        [0, 8].map(|first| array::from_fn(|lane| half(first + lane) | half(first + lane + 4) << 32))
    }

    #[inline(always)]
    fn factor(&self, entry: Residue) -> u32 {
        let prime = self.0.characteristic() as u32;
        let entry = entry.0 as u32;
        entry.wrapping_sub(if entry > prime / 2 { prime } else { 0 })
    }

    #[inline(always)]
    fn band_product<I: Registers>(
        &self,
        isa: I,
        band: &Band<Self::Column>,
        factors: &[[u32; TILE_COLUMNS]],
    ) -> [Residue; 16] {
        let tiles = zip(&band.tiles, &band.places);
        self.sum_tiles(
            isa,
            tiles.map(|(tile, &place)| (|index: usize| tile.0[index], &factors[place as usize])),
        )
    }
}

impl Narrow {
    pub(super) fn new(field: PrimeField) -> Option<Self> {
        (field.characteristic() < 1 << 31).then_some(Self(field))
    }

    /// These coefficients of the product of two polynomials. It is the product of a matrix whose rows
    /// are shifts of `a`, so every tile is read from one short array.
    pub(super) fn convolution(
        &self,
        kernel: Chosen,
        a: &[Residue],
        b: &[Residue],
        exponents: Range<usize>,
    ) -> Vec<Residue> {
        /// The words that the columns of a tile lie in.
        const WINDOW: usize = TILE_COLUMNS + 11;
        let mut factors = vec![[0; TILE_COLUMNS]; b.len() / TILE_COLUMNS + 1];
        for (factor, &entry) in zip(factors.as_flattened_mut().iter_mut().rev(), b) {
            *factor = self.factor(entry);
        }
        // Row `k` of the matrix is `padded[k..]`.
        let padding = factors.len() * TILE_COLUMNS - 1;
        let mut padded = vec![0; exponents.end + padding + 2 * WINDOW];
        for (half, &entry) in zip(&mut padded[padding..], a) {
            *half = u64::from(self.factor(entry));
        }
        let words: Vec<u64> =
            zip(&padded, &padded[4..]).map(|(low, high)| low | high << 32).collect();
        let mut product = Vec::with_capacity(exponents.len() + 16);
        with_registers!(kernel, |isa| for row in exponents.clone().step_by(16) {
            let first = padding.saturating_sub(row + 15) / TILE_COLUMNS;
            let end = (padding + a.len()).saturating_sub(row).div_ceil(TILE_COLUMNS);
            let tile = |place: usize| {
                let window = &words[row + place * TILE_COLUMNS..][..WINDOW];
                let quad =
                    move |at: usize| [window[at], window[at + 1], window[at + 2], window[at + 3]];
                (move |index: usize| [quad(index), quad(index + 8)], &factors[place])
            };
            product.extend(self.sum_tiles(isa, (first..end.min(factors.len())).map(tile)));
        });
        product.truncate(exponents.len());
        product
    }

    /// Each tile is given as the function that reads its columns, with its factors.
    #[inline(always)]
    fn sum_tiles<'a, I: Registers>(
        &self,
        isa: I,
        tiles: impl Iterator<Item = (impl Fn(usize) -> [[u64; 4]; 2], &'a [u32; TILE_COLUMNS])>,
    ) -> [Residue; 16] {
        // Starting from a multiple of p near 2^63 keeps each tile's sum positive and below 2^64: the
        // eight products are at most 2^63 − 2^33 in size.
        let offset = (1 << 63) - self.0.residue(1 << 63).0;
        let mut wrapped: [I::Register; 4] = [cast([0u64; 4]); 4];
        let mut high = wrapped;
        for (column, factors) in tiles {
            let mut sums = [cast([offset; 4]); 4];
            for (index, &factor) in factors.iter().enumerate() {
                let column = column(index);
                for part in 0..2 {
                    let entries = cast(column[part]);
                    sums[2 * part] = isa.add_signed_product(sums[2 * part], entries, factor);
                    let others = isa.high_halves(entries);
                    sums[2 * part + 1] = isa.add_signed_product(sums[2 * part + 1], others, factor);
                }
            }
            for part in 0..4 {
                wrapped[part] = isa.wrapping_add(wrapped[part], sums[part]);
                high[part] = isa.wrapping_add(high[part], isa.high_halves(sums[part]));
            }
        }
        let wrapped: [[u64; 4]; 4] = wrapped.map(cast);
        let high: [[u64; 4]; 4] = high.map(cast);
        array::from_fn(|row| {
            let high = high[row / 4][row % 4];
            let low = wrapped[row / 4][row % 4].wrapping_sub(high << 32);
            self.0.residue((self.0.residue(high).0 << 32) + low)
        })
    }
}
