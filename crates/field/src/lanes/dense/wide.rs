//! Tiles modulo any prime below 2^64.

use std::array;
use std::iter::zip;

use bytemuck::cast;

use super::slices::FixedFactor;
use super::tiles::{Band, TILE_COLUMNS, Width};
use crate::lanes::isa::Registers;
use crate::{PrimeField, Residue};

/// Any prime. An entry `a + 2^32 · b` times `x` is `a · x + b · (2^32 · x mod p)`, and each of the
/// two factors is cut into three limbs. A product is then below 2^54.
pub(super) struct Wide {
    field: PrimeField,
    shift: FixedFactor,
}

impl Wide {
    const LIMB_BITS: usize = 22;
    /// Each tile adds 16 products to a sum, so this many tiles fit a word.
    const TILES_PER_WORD: usize = 64;

    pub(super) fn new(field: PrimeField) -> Self {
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
    fn band_product<I: Registers>(
        &self,
        isa: I,
        band: &Band<[u64; 4]>,
        factors: &[[Self::Factor; TILE_COLUMNS]],
    ) -> [Residue; 4] {
        // Each stretch adds less than 2^109, and no row has 2^19 stretches.
        let mut totals = [0u128; 4];
        let places = band.places.chunks(Self::TILES_PER_WORD);
        for (tiles, places) in zip(band.tiles.chunks(Self::TILES_PER_WORD), places) {
            let mut sums: [I::Register; 3] = [cast([0u64; 4]); 3];
            for (tile, &place) in zip(tiles, places) {
                for (&column, [plain, shifted]) in zip(&tile.0, &factors[place as usize]) {
                    let entries = cast(column);
                    for k in 0..3 {
                        sums[k] = isa.add_product(sums[k], entries, plain[k]);
                        sums[k] = isa.add_product(sums[k], isa.high_halves(entries), shifted[k]);
                    }
                }
            }
            for (k, sums) in sums.into_iter().enumerate() {
                for (total, sum) in zip(&mut totals, cast::<_, [u64; 4]>(sums)) {
                    *total += u128::from(sum) << (k * Self::LIMB_BITS);
                }
            }
        }
        totals.map(|total| self.field.residue_wide(total))
    }
}
