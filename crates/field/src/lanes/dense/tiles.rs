//! The product of a fixed matrix and a vector.
//!
//! The matrix is cut into *bands* of a few rows, with one row in each lane, and a band into *tiles*
//! of eight columns. A tile of zeros is not stored. Each entry of the vector is then copied to all
//! lanes, so no sum runs across them.

use std::array;
use std::iter::zip;

use super::quads::{KERNEL, Quads, with_quads};
use super::slices::FixedFactor;
use crate::{Field, Kernel, LinearMap, PrimeField, Residue};

const TILE_COLUMNS: usize = 8;

/// The product by the matrix with these rows. A short row ends in zeros.
pub(crate) fn linear_map(field: PrimeField, rows: &[Vec<Residue>]) -> LinearMap<Residue> {
    linear_map_on(*KERNEL, field, rows)
}

fn linear_map_on(kernel: Kernel, field: PrimeField, rows: &[Vec<Residue>]) -> LinearMap<Residue> {
    if field.characteristic() < 1 << 31 {
        let matrix = Tiled::new(Narrow(field), rows);
        Box::new(move |vector| matrix.mul(kernel, vector))
    } else {
        let matrix = Tiled::new(Wide::new(field), rows);
        Box::new(move |vector| matrix.mul(kernel, vector))
    }
}

/// How the entries of one width are stored and multiplied, in bands of `ROWS` rows.
trait Width<const ROWS: usize> {
    /// One column of a tile.
    type Column: Copy;
    /// One entry of the vector.
    type Factor: Copy + Default;

    fn column(&self, entries: [Residue; ROWS]) -> Self::Column;
    fn factor(&self, entry: Residue) -> Self::Factor;
    fn band_product<I: Quads>(
        &self,
        isa: I,
        band: &Band<Self::Column>,
        factors: &[[Self::Factor; TILE_COLUMNS]],
    ) -> [Residue; ROWS];
}

#[repr(align(64))]
struct Tile<C>([C; TILE_COLUMNS]);

struct Band<C> {
    tiles: Vec<Tile<C>>,
    /// For each tile, how many tiles would fit to its left.
    places: Vec<u32>,
}

struct Tiled<W: Width<ROWS>, const ROWS: usize> {
    width: W,
    rows: usize,
    bands: Vec<Band<W::Column>>,
}

impl<W: Width<ROWS>, const ROWS: usize> Tiled<W, ROWS> {
    fn new(width: W, rows: &[Vec<Residue>]) -> Self {
        let bands = rows.chunks(ROWS).map(|rows| Self::band(&width, rows)).collect();
        Self { width, rows: rows.len(), bands }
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

    fn mul(&self, kernel: Kernel, vector: &[Residue]) -> Vec<Residue> {
        let tiles = vector.len().div_ceil(TILE_COLUMNS);
        let mut factors = vec![[W::Factor::default(); TILE_COLUMNS]; tiles];
        let mut product = Vec::with_capacity(self.bands.len() * ROWS);
        with_quads!(kernel, |isa| {
            for (factor, &entry) in zip(factors.as_flattened_mut(), vector) {
                *factor = self.width.factor(entry);
            }
            for band in &self.bands {
                product.extend(self.width.band_product(isa, band, &factors));
            }
        });
        product.truncate(self.rows);
        product
    }
}

/// A prime below 2^31. Entries are centred, so a product is below 2^60 in size, and the eight of a
/// tile's row fit a signed word.
struct Narrow(PrimeField);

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
    fn band_product<I: Quads>(
        &self,
        isa: I,
        band: &Band<Self::Column>,
        factors: &[[u32; TILE_COLUMNS]],
    ) -> [Residue; 16] {
        // Starting from a multiple of p near 2^63 keeps each tile's sum positive and below 2^64: the
        // eight products are at most 2^63 − 2^33 in size.
        let offset = (1 << 63) - self.0.residue(1 << 63).0;
        let mut wrapped = [isa.load([0; 4]); 4];
        let mut high = wrapped;
        for (tile, &place) in zip(&band.tiles, &band.places) {
            let mut sums = [isa.load([offset; 4]); 4];
            for (column, &factor) in zip(&tile.0, &factors[place as usize]) {
                let factor = isa.splat(factor);
                for part in 0..2 {
                    let entries = isa.load(column[part]);
                    sums[2 * part] = isa.add(sums[2 * part], isa.mul_signed(entries, factor));
                    let product = isa.mul_signed(isa.high(entries), factor);
                    sums[2 * part + 1] = isa.add(sums[2 * part + 1], product);
                }
            }
            for part in 0..4 {
                wrapped[part] = isa.add(wrapped[part], sums[part]);
                high[part] = isa.add(high[part], isa.high(sums[part]));
            }
        }
        let wrapped = wrapped.map(|quad| isa.store(quad));
        let high = high.map(|quad| isa.store(quad));
        array::from_fn(|row| {
            let high = high[row / 4][row % 4];
            let low = wrapped[row / 4][row % 4].wrapping_sub(high << 32);
            self.0.residue((self.0.residue(high).0 << 32) + low)
        })
    }
}

/// Any prime. An entry `a + 2^32 · b` times `x` is `a · x + b · (2^32 · x mod p)`, and each of the
/// two factors is cut into three limbs. A product is then below 2^54.
struct Wide {
    field: PrimeField,
    shift: FixedFactor,
}

impl Wide {
    const LIMB_BITS: usize = 22;
    /// Each tile adds 16 products to a sum, so this many tiles fit a word.
    const TILES_PER_WORD: usize = 64;

    fn new(field: PrimeField) -> Self {
        Self { field, shift: FixedFactor::new(&field, field.residue(1 << 32)) }
    }
}

impl Width<4> for Wide {
    type Column = [u64; 4];
    type Factor = [[u32; 3]; 2];

    fn column(&self, entries: [Residue; 4]) -> [u64; 4] {
        entries.map(Residue::value)
    }

    #[inline(always)]
    fn factor(&self, entry: Residue) -> Self::Factor {
        let limb = |value: u64, k| (value >> (k * Self::LIMB_BITS)) as u32 % (1 << Self::LIMB_BITS);
        [entry, self.shift.mul(entry)].map(|factor| array::from_fn(|k| limb(factor.0, k)))
    }

    #[inline(always)]
    fn band_product<I: Quads>(
        &self,
        isa: I,
        band: &Band<[u64; 4]>,
        factors: &[[Self::Factor; TILE_COLUMNS]],
    ) -> [Residue; 4] {
        // Each stretch adds less than 2^109, and no row has 2^19 stretches.
        let mut totals = [0u128; 4];
        let places = band.places.chunks(Self::TILES_PER_WORD);
        for (tiles, places) in zip(band.tiles.chunks(Self::TILES_PER_WORD), places) {
            let mut sums = [isa.load([0; 4]); 3];
            for (tile, &place) in zip(tiles, places) {
                for (&column, [plain, shifted]) in zip(&tile.0, &factors[place as usize]) {
                    let entries = isa.load(column);
                    for k in 0..3 {
                        let low = isa.mul_unsigned(entries, isa.splat(plain[k]));
                        let high = isa.mul_unsigned(isa.high(entries), isa.splat(shifted[k]));
                        sums[k] = isa.add(sums[k], isa.add(low, high));
                    }
                }
            }
            for (k, sums) in sums.into_iter().enumerate() {
                for (total, sum) in zip(&mut totals, isa.store(sums)) {
                    *total += u128::from(sum) << (k * Self::LIMB_BITS);
                }
            }
        }
        totals.map(|total| self.field.residue_wide(total))
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub(in crate::lanes::dense) const PRIMES: [u64; 7] =
        [2, 32003, (1 << 31) - 1, (1 << 31) + 11, (1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58];

    /// Residues of which half are the largest or the smallest, centred or not.
    pub(in crate::lanes::dense) fn extremes(
        field: &PrimeField,
        length: usize,
        seed: u64,
    ) -> Vec<Residue> {
        let prime = field.characteristic();
        let mut random = fastrand::Rng::with_seed(seed);
        let mut draw = || match random.usize(..8) {
            choice @ ..4 => [0, prime / 2, prime / 2 + 1, prime - 1][choice],
            _ => random.u64(..),
        };
        (0..length).map(|_| field.residue(draw())).collect()
    }

    #[test]
    fn products_agree_with_scalar_arithmetic() {
        const LENGTH: usize = 1101;
        for field in PRIMES.map(|prime| PrimeField::new(prime).unwrap()) {
            let prime = field.characteristic();
            let constant = |value| vec![field.residue(value); LENGTH];
            let mut rows = [prime / 2, prime / 2 + 1, prime - 1].map(constant).to_vec();
            rows.extend((0..32).map(|row| extremes(&field, 35 * row, row as u64)));
            rows.iter_mut().skip(16).for_each(|row| row[100..200].fill(Residue(0)));
            let vectors = [&rows[0], &rows[1], &rows[2], &extremes(&field, LENGTH, 0)];
            for vector in vectors {
                let add = |sum, (a, b)| field.add(&sum, &field.mul(a, b));
                let expected: Vec<_> =
                    rows.iter().map(|row| zip(row, vector).fold(field.zero(), add)).collect();
                for kernel in Kernel::available() {
                    assert_eq!(linear_map_on(kernel, field, &rows)(vector), expected, "{prime}");
                }
            }
        }
    }
}
