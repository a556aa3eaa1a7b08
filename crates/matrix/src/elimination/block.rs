use sigbasis_control::{Control, Stopped};
use sigbasis_field::lanes::LaneArithmetic;

use crate::row::Column;

/// Marks are searched this many at a time.
const CHUNK: usize = 32;

/// A dense block of rows: one vector for each column. It is all zero between uses.
#[derive(Debug)]
pub(crate) struct Block<A: LaneArithmetic> {
    pub(super) sums: Vec<A::Vector>,
    pub(super) touched: Touched,
    pub(super) scratch: A::Scratch,
}

impl<A: LaneArithmetic> Default for Block<A> {
    fn default() -> Self {
        Self { sums: Vec::new(), touched: Touched::default(), scratch: A::Scratch::default() }
    }
}

impl<A: LaneArithmetic> Block<A> {
    /// Makes room for this many columns.
    pub(super) fn widen(&mut self, width: usize, control: &Control) -> Result<(), Stopped> {
        let Some(more) = width.checked_sub(self.sums.len()) else { return Ok(()) };
        control.check_room(more * size_of::<A::Vector>())?;
        if width > self.sums.capacity() {
            // Growing in place would copy the zeros, and hold both copies meanwhile.
            self.sums = Vec::new();
            self.sums.reserve_exact(2 * width);
        }
        self.sums.resize(width, A::ZERO);
        self.touched.widen(width);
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

    /// Takes out the vector of a column, and leaves zero.
    #[inline]
    pub(super) fn take(&mut self, column: Column) -> A::Vector {
        std::mem::replace(&mut self.sums[column as usize], A::ZERO)
    }
}

/// The columns that may not be zero.
///
/// A mark is a whole byte, since setting it is then one store. A bit would need a load too, and
/// neighbouring columns would wait for each other.
#[derive(Debug, Default)]
pub(super) struct Touched(Vec<u8>);

impl Touched {
    fn widen(&mut self, width: usize) {
        self.0.resize(width.next_multiple_of(CHUNK), 0);
    }

    #[inline]
    pub(super) fn extend(&mut self, columns: &[Column]) {
        let marks = self.0.as_mut_slice();
        columns.iter().for_each(|&column| marks[column as usize] = 1);
    }

    /// Removes the first column, given that none lies before `start`, or at `end` or after it.
    #[inline]
    pub(super) fn pop_first(&mut self, start: usize, end: usize) -> Option<Column> {
        let column = if *self.0.get(start)? == 1 { start } else { self.search(start, end)? };
        self.0[column] = 0;
        Some(column as Column)
    }

    #[inline]
    fn search(&self, start: usize, end: usize) -> Option<usize> {
        let (chunks, _) = self.0[..end.next_multiple_of(CHUNK)].as_chunks::<CHUNK>();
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

    #[test]
    fn touched_columns_come_out_once_and_in_order() {
        let mut touched = Touched::default();
        touched.widen(128);
        touched.extend(&[127, 31, 0, 32, 31, 9, 100]);
        let mut start = 0;
        let popped = std::iter::from_fn(|| {
            touched.pop_first(start, 128).inspect(|&column| start = column as usize + 1)
        });
        assert_eq!(popped.collect::<Vec<_>>(), [0, 9, 31, 32, 100, 127]);
        assert_eq!(touched.pop_first(0, 128), None);
    }
}
