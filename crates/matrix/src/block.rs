use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::{Coefficient, Sums, Vector};

use crate::Column;

/// A dense block of rows. It is all zero between uses.
#[derive(Debug, Default)]
pub(crate) struct Block<C: Coefficient> {
    pub(crate) sums: Sums<C>,
    /// For each column, whether it may be non-zero: 0 or 1, padded to a multiple of 32.
    touched: Vec<u8>,
}

impl<C: Coefficient> Block<C> {
    /// Makes room for this many columns.
    pub(crate) fn widen(&mut self, width: usize, control: &Control) -> Result<(), Stopped> {
        control.check_room(width.saturating_sub(self.touched.len()) * size_of::<Vector<C>>())?;
        self.sums.grow(width);
        self.touched.resize(width.next_multiple_of(32).max(self.touched.len()), 0);
        Ok(())
    }

    /// Puts terms in a lane.
    pub(crate) fn load(&mut self, lane: usize, columns: &[Column], coefficients: &[C]) {
        self.touch(columns);
        columns
            .iter()
            .zip(coefficients)
            .for_each(|(&column, &coefficient)| self.sums[column].set(lane, coefficient));
    }

    #[inline]
    pub(crate) fn touch(&mut self, columns: &[Column]) {
        let touched = self.touched.as_mut_slice();
        columns.iter().for_each(|&column| touched[column as usize] = 1);
    }

    /// Finds the first touched column, given that none lies before `start`, and clears its mark.
    #[inline]
    pub(crate) fn next_touched(&mut self, start: usize, end: usize) -> Option<Column> {
        let mut column = start;
        if *self.touched.get(start)? == 0 {
            let chunks =
                &self.touched[..end.next_multiple_of(32)].as_chunks::<32>().0[start / 32..];
            let index = chunks.iter().position(|chunk| *chunk != [0; 32])?;
            let marks = chunks[index].as_chunks().0.iter().rev();
            let marks = marks.fold(0, |marks, &bytes| {
                marks << 8 | u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
            });
            column = (start / 32 + index) * 32 + marks.trailing_zeros() as usize;
        }
        self.touched[column] = 0;
        Some(column as Column)
    }
}
