//! The kernel for images: adding a panel of rows to some lanes of a block.

use std::array;
use std::iter::zip;

use super::montgomery::{Moduli, Wide, add_products};
use super::{ImageVector, Images, ROWS};
use crate::lanes::isa::{QuadIsa, column_ahead, prefetch};
use crate::lanes::seam::Stretch;

/// The most rows of a panel that are read side by side.
const PANEL_ROWS: usize = 16;

/// Works on `N` lanes of each vector.
pub(super) struct Adder<I, const N: usize> {
    isa: I,
    moduli: Moduli,
    first_lane: usize,
}

impl<I: QuadIsa, const N: usize> Adder<I, N> {
    #[inline(always)]
    pub(super) fn new(isa: I, moduli: Moduli, first_lane: usize) -> Self {
        Self { isa, moduli, first_lane: first_lane.min(ROWS - N) }
    }

    /// Adds each row of a stretch, times its factors, to these distinct columns.
    #[inline(always)]
    pub(super) fn add(
        &self,
        sums: &mut [ImageVector],
        columns: &[u32],
        factors: &[ImageVector],
        stretch: Stretch<'_, Images>,
    ) {
        if stretch.rows.len() == 1 {
            return self.add_row(sums, columns, &factors[0], stretch.row(0));
        }
        for first in (0..stretch.rows.len()).step_by(PANEL_ROWS) {
            let mut rows: [&[Images]; PANEL_ROWS] = [&[]; PANEL_ROWS];
            let rows = &mut rows[..PANEL_ROWS.min(stretch.rows.len() - first)];
            zip(&mut *rows, first..).for_each(|(row, index)| *row = stretch.row(index));
            self.add_rows(sums, columns, &factors[first..][..rows.len()], rows);
        }
    }

    /// Most panels of sparse matrices have one row, whose factors can stay in registers.
    #[inline(always)]
    fn add_row(
        &self,
        sums: &mut [ImageVector],
        columns: &[u32],
        factor: &ImageVector,
        row: &[Images],
    ) {
        let factor = self.load(factor);
        for (place, (&column, &entry)) in zip(columns, row).enumerate() {
            self.prefetch(sums, columns, place);
            let stored = &mut sums[column as usize];
            let mut sum = self.load(stored);
            self.add_multiple(&mut sum, factor, entry);
            self.fold(&mut sum);
            self.store(sum, stored);
        }
    }

    #[inline(always)]
    fn add_rows(
        &self,
        sums: &mut [ImageVector],
        columns: &[u32],
        factors: &[ImageVector],
        rows: &[&[Images]],
    ) {
        for (place, &column) in columns.iter().enumerate() {
            self.prefetch(sums, columns, place);
            let stored = &mut sums[column as usize];
            let mut sum = self.load(stored);
            let mut index = 0;
            while index < rows.len() {
                let next_fold = rows.len().min(index + self.moduli.period);
                while index < next_fold {
                    self.add_multiple(&mut sum, self.load(&factors[index]), rows[index][place]);
                    index += 1;
                }
                self.fold(&mut sum);
            }
            self.store(sum, stored);
        }
    }

    #[inline(always)]
    fn load(&self, vector: &ImageVector) -> [Wide; N] {
        array::from_fn(|lane| vector.0[self.first_lane + lane])
    }

    #[inline(always)]
    fn store(&self, sum: [Wide; N], vector: &mut ImageVector) {
        vector.0[self.first_lane..][..N].copy_from_slice(&sum);
    }

    #[inline(always)]
    fn prefetch(&self, sums: &[ImageVector], columns: &[u32], place: usize) {
        if let Some(column) = column_ahead(columns, place) {
            for lane in self.first_lane..self.first_lane + N {
                prefetch(sums, (column as usize * ROWS + lane) * size_of::<Wide>());
            }
        }
    }

    #[inline(always)]
    fn add_multiple(&self, sum: &mut [Wide; N], factor: [Wide; N], entry: Images) {
        let entry = entry.spread(self.isa);
        for lane in 0..N {
            sum[lane] = add_products(self.isa, sum[lane], factor[lane], entry);
        }
    }

    #[inline(always)]
    fn fold(&self, sum: &mut [Wide; N]) {
        for sum in sum {
            *sum = self.moduli.fold(self.isa, *sum);
        }
    }
}
