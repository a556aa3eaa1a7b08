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

    /// The row of those terms that are not zero.
    pub(crate) fn without_zeros(mut columns: Vec<Column>, mut coefficients: Vec<C>) -> Self {
        let zero = C::default();
        if let Some(first_zero) = coefficients.iter().position(|&entry| entry == zero) {
            let mut length = first_zero;
            // Zeros come unpredictably, so each term is written, and a zero is overwritten by the next.
            for place in first_zero..coefficients.len() {
                columns[length] = columns[place];
                coefficients[length] = coefficients[place];
                length += usize::from(coefficients[place] != zero);
            }
            columns = columns[..length].to_vec();
            coefficients = coefficients[..length].to_vec();
        }
        Self { columns, coefficients }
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
    fn zeros_are_left_out() {
        let kept = Row::without_zeros(vec![0, 2, 5, 6, 7], vec![0, 3, 0, -1, 0]);
        assert_eq!(kept, row(&[0, 0, 3, 0, 0, 0, -1]));
        assert_eq!(Row::without_zeros(vec![1], vec![0_i16]), Row::default());
        assert_eq!(Row::without_zeros(vec![1], vec![4]), row(&[0, 4]));
    }

    #[test]
    fn a_monic_row_is_divided_by_its_leading_coefficient() {
        let mut scaled = row(&[0, 2, 0, 3]);
        scaled.make_monic(&lanes(7));
        assert_eq!(scaled, row(&[0, 1, 0, -2]));
    }
}
