//! The sizes of a run's matrices. This serves sibling crates, and is no part of the promise.

/// How a matrix was reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// To reduced row echelon form, as F4 does.
    Echelon,
    /// Each row by earlier ones only, as signatures require.
    InOrder,
}

/// One matrix of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// How it was reduced.
    pub method: Method,
    /// The highest degree of a row's leading monomial.
    pub degree: u32,
    /// Its reducers and the rows that they reduced.
    pub rows: usize,
    /// Its monomials.
    pub columns: usize,
    /// The rows that did not reduce to zero.
    pub new_elements: usize,
    /// The rows that did.
    pub zero_reductions: usize,
}
