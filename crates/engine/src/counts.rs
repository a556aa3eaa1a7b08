/// A count of reductions or of multiplications, in the three columns of the paper's tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// In s-reductions, and in usual reductions until the last signature basis is complete.
    pub sgb_all: u64,
    /// In s-reductions alone.
    pub sgb_s_red: u64,
    /// In all of `sgb_all`, and in the final interreduction.
    pub rgb_all: u64,
}

/// The S-pairs that were reduced, by their result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairCounts {
    /// A leading monomial that no earlier one divides: the paper's condition SF.
    pub sf: u64,
    /// A leading monomial that an earlier one divides.
    pub not_sf: u64,
    /// Zero.
    pub zero: u64,
}
