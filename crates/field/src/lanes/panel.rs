use std::ops::{Index, IndexMut};

use super::seam::{LaneArithmetic, Stretch};
use super::tiles::Tile;
use super::{Coefficient, LaneSet, Lanes, Vector};

/// A dense block of rows, as one vector for each column.
#[derive(Debug, Default)]
pub struct Sums<C: Coefficient> {
    vectors: Vec<Vector<C>>,
    tile: Tile<C>,
}

impl<C: Coefficient> Sums<C> {
    /// Appends columns of zeros until there are this many.
    pub fn grow(&mut self, columns: usize) {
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
    factors: Vec<Vector<C>>,
}

impl<'a, C: Coefficient> Panel<'a, C> {
    /// Adds a row, with its settled factors.
    #[inline]
    pub fn push(&mut self, lanes: &Lanes<C>, factor: &Vector<C>, row: &'a [C]) {
        lanes.set_factor(&mut self.factors, self.rows.len(), factor);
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
        let stretch = Stretch { rows: &self.rows, remaining, live: LaneSet::ALL };
        lanes.subtract(&mut sums.vectors, columns, &self.factors, stretch, &mut sums.tile);
    }
}
