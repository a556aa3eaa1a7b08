/// The size and the yield of one matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The highest degree of a row's leading monomial.
    pub degree: u32,
    /// Its reducers, and the rows that they reduced.
    pub rows: usize,
    /// Its monomials.
    pub columns: usize,
    /// The rows that gave a new element.
    pub new_elements: usize,
    /// The rows that reduced to zero, or were skipped since they would have.
    pub zero_reductions: usize,
}

impl Step {
    pub(crate) fn of(matrix: sigbasis_matrix::Step) -> Self {
        let sigbasis_matrix::Step { degree, rows, columns, new_elements, zero_reductions, .. } =
            matrix;
        Self { degree, rows, columns, new_elements, zero_reductions }
    }
}
