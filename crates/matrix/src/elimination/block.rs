use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::LaneArithmetic;

use super::kept::Kept;
use crate::row::Column;

/// Marks are searched this many at a time.
const CHUNK: usize = 32;

/// Looking at a column that is zero costs about as much as setting this many marks.
const MARKS_PER_COLUMN: usize = 6;

/// A dense block of rows: one vector for each column. It is all zero between uses.
#[derive(Debug)]
pub(crate) struct Block<A: LaneArithmetic> {
    pub(super) sums: Vec<A::Vector>,
    pub(super) touched: Touched,
    pub(super) kept: Kept<A>,
    pub(super) scratch: A::Scratch,
}

impl<A: LaneArithmetic> Default for Block<A> {
    fn default() -> Self {
        Self {
            sums: Vec::new(),
            touched: Touched::default(),
            kept: Kept::default(),
            scratch: A::Scratch::default(),
        }
    }
}

impl<A: LaneArithmetic> Block<A> {
    /// Makes room for this many columns.
    pub(super) fn widen(&mut self, width: usize, control: &Control) -> Result<(), Stopped> {
        self.touched.resize(width);
        let Some(more) = width.checked_sub(self.sums.len()) else { return Ok(()) };
        control.check_room(more * size_of::<A::Vector>())?;
        if width > self.sums.capacity() {
            // Growing in place would copy the zeros, and hold both copies meanwhile.
            self.sums = Vec::new();
            self.sums.reserve_exact(2 * width);
        }
        self.sums.resize(width, A::ZERO);
        Ok(())
    }

    /// Puts entries in a lane of a settled block.
    #[inline]
    pub(super) fn load(
        &mut self,
        lanes: &A,
        lane: usize,
        columns: &[Column],
        entries: &[A::Entry],
    ) {
        self.touched.extend(columns);
        for (&column, &entry) in columns.iter().zip(entries) {
            lanes.set(&mut self.sums[column as usize], lane, entry);
        }
    }
}

/// The columns that may not be zero.
///
/// A mark is a whole byte, since setting it is then one store. A bit would need a load too, and
/// neighbouring columns would wait for each other.
#[derive(Debug, Default)]
pub(super) struct Touched {
    marks: Vec<u8>,
    width: usize,
    /// How many more marks are worth setting. Once there is none, every column counts as touched.
    allowance: usize,
}

impl Touched {
    /// It must be empty.
    fn resize(&mut self, width: usize) {
        self.marks.resize(self.marks.len().max(width.next_multiple_of(CHUNK)), 0);
        self.width = width;
        self.allowance = MARKS_PER_COLUMN * width;
    }

    #[inline]
    pub(super) fn extend(&mut self, columns: &[Column]) {
        self.allowance = self.allowance.saturating_sub(columns.len());
        if self.allowance > 0 {
            let marks = self.marks.as_mut_slice();
            columns.iter().for_each(|&column| marks[column as usize] = 1);
        }
    }

    /// Removes the first column, given that none lies before `start`. After the last it is empty.
    #[inline]
    pub(super) fn pop_first(&mut self, start: usize) -> Option<Column> {
        let is_next = start < self.width && (self.allowance == 0 || self.marks[start] == 1);
        let Some(column) = is_next.then_some(start).or_else(|| self.search(start)) else {
            self.allowance = MARKS_PER_COLUMN * self.width;
            return None;
        };
        self.marks[column] = 0;
        Some(column as Column)
    }

    #[inline]
    fn search(&self, start: usize) -> Option<usize> {
        let (chunks, _) = self.marks[..self.width.next_multiple_of(CHUNK)].as_chunks::<CHUNK>();
        let skipped = chunks[start / CHUNK..].iter().position(|chunk| *chunk != [0; CHUNK])?;
        let index = start / CHUNK + skipped;
        Some(index * CHUNK + as_bits(&chunks[index]).trailing_zeros() as usize)
    }
}

/// A bit for each mark. One multiplication gathers the low bits of eight bytes in the top byte.
#[inline]
fn as_bits(marks: &[u8; CHUNK]) -> u64 {
    let gather =
        |bytes: [u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    marks.as_chunks().0.iter().rev().fold(0, |bits, &bytes| bits << 8 | gather(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drained(touched: &mut Touched) -> Vec<Column> {
        let mut start = 0;
        let pop = || touched.pop_first(start).inspect(|&column| start = column as usize + 1);
        std::iter::from_fn(pop).collect()
    }

    #[test]
    fn touched_columns_come_out_once_and_in_order() {
        let mut touched = Touched::default();
        touched.resize(128);
        touched.extend(&[127, 31, 0, 32, 31, 9, 100]);
        assert_eq!(drained(&mut touched), [0, 9, 31, 32, 100, 127]);
        assert_eq!(drained(&mut touched), []);
    }

    #[test]
    fn after_many_marks_every_column_comes_out_for_one_sweep() {
        let mut touched = Touched::default();
        touched.resize(5);
        (0..5 * MARKS_PER_COLUMN).for_each(|_| touched.extend(&[3]));
        touched.extend(&[1]);
        assert_eq!(drained(&mut touched), [0, 1, 2, 3, 4]);
        touched.extend(&[2]);
        assert_eq!(drained(&mut touched), [2]);
    }
}
