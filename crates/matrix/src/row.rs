use std::iter::zip;

use sigbasis_field::lanes::LaneArithmetic;

/// A place in a list of monomials, largest first. The kernels take slices of these.
pub type Column = u32;

/// A polynomial over a list of monomials.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row<C> {
    /// Increasing, so that the leading term comes first.
    pub columns: Vec<Column>,
    /// One for each column, and not zero.
    pub coefficients: Vec<C>,
}

impl<C: Copy + Default + Eq> Row<C> {
    /// The leading column, or `None` for zero.
    #[inline]
    pub fn lead(&self) -> Option<Column> {
        self.columns.first().copied()
    }

    /// The terms, largest first.
    #[inline]
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Column, C)> + Clone {
        zip(self.columns.iter().copied(), self.coefficients.iter().copied())
    }

    /// Divides by the leading coefficient.
    pub fn make_monic(&mut self, lanes: &impl LaneArithmetic<Entry = C>) {
        if let Some(&leading) = self.coefficients.first().filter(|&&leading| leading != lanes.one())
        {
            self.scale(lanes, lanes.inverse(leading));
        }
    }

    pub(crate) fn scale(&mut self, lanes: &impl LaneArithmetic<Entry = C>, factor: C) {
        for coefficient in &mut self.coefficients {
            *coefficient = lanes.product(*coefficient, factor);
        }
    }

    /// Replaces each column by its entry of `columns`.
    pub(crate) fn renumber(&mut self, columns: &[Column]) {
        for column in &mut self.columns {
            *column = columns[*column as usize];
        }
    }

    /// Whether it is as its fields' comments say.
    pub(crate) fn is_canonical(&self) -> bool {
        self.columns.len() == self.coefficients.len()
            && self.columns.is_sorted_by(|a, b| a < b)
            && !self.coefficients.contains(&C::default())
    }
}

/// Makes one row after another out of entries that may be zero.
pub(crate) struct RowBuilder<C> {
    columns: Vec<Column>,
    coefficients: Vec<C>,
    length: usize,
}

impl<C: Copy + Default + Eq> RowBuilder<C> {
    /// A builder that takes up to this many entries for each row.
    pub(crate) fn with_capacity(entries: usize) -> Self {
        Self { columns: vec![0; entries], coefficients: vec![C::default(); entries], length: 0 }
    }

    /// Appends the terms that are not zero.
    ///
    /// Zeros come unpredictably, so a branch would be dear. Each term is written, and a zero is
    /// overwritten by the next.
    #[inline]
    pub(crate) fn extend_nonzero(&mut self, terms: impl IntoIterator<Item = (Column, C)>) {
        let columns = &mut self.columns[..];
        let coefficients = &mut self.coefficients[..columns.len()];
        let mut length = self.length;
        for (column, coefficient) in terms {
            columns[length] = column;
            coefficients[length] = coefficient;
            length += usize::from(coefficient != C::default());
        }
        self.length = length;
    }

    /// The row so far. The builder starts again.
    pub(crate) fn finish(&mut self) -> Row<C> {
        let length = std::mem::take(&mut self.length);
        Row {
            columns: self.columns[..length].to_vec(),
            coefficients: self.coefficients[..length].to_vec(),
        }
    }
}

/// Of this many columns, those that one of some `lists` has, in order.
pub(crate) fn used_columns<'a>(
    width: usize,
    lists: impl Iterator<Item = &'a [Column]>,
) -> Vec<Column> {
    let mut used = vec![false; width];
    lists.flatten().for_each(|&column| used[column as usize] = true);
    zip(used, 0..).filter_map(|(used, column)| used.then_some(column)).collect()
}

/// For each value of `places`, where it stands.
pub(crate) fn inverse(places: &[u32]) -> Vec<Column> {
    let mut inverse = vec![0; places.iter().max().map_or(0, |&last| last as usize + 1)];
    for (&place, column) in zip(places, 0..) {
        inverse[place as usize] = column;
    }
    inverse
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{lanes, row};

    #[test]
    fn a_builder_skips_zeros_and_starts_again() {
        let mut builder = RowBuilder::with_capacity(4);
        builder.extend_nonzero([(0, 0), (2, 3), (5, 0), (6, -1)]);
        assert_eq!(builder.finish(), row(&[0, 0, 3, 0, 0, 0, -1]));
        builder.extend_nonzero([(1, 0)]);
        assert_eq!(builder.finish(), Row::default());
    }

    #[test]
    fn a_monic_row_is_divided_by_its_leading_coefficient() {
        let mut scaled = row(&[0, 2, 0, 3]);
        scaled.make_monic(&lanes(7));
        assert_eq!(scaled, row(&[0, 1, 0, -2]));
    }
}
