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

/// What a run counts. Reductions and multiplications stay zero unless it is stepwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Subtractions of a multiple of one polynomial from another.
    pub reductions: Tally,
    /// The terms of the polynomials subtracted.
    pub multiplications: Tally,
    /// The S-pairs.
    pub pairs: PairCounts,
}

/// The work of a run in lanes, in the units of [`Workspace::cost`](sigbasis_matrix::Workspace::cost).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Of building and reducing matrices.
    pub matrices: u64,
    /// Of finding pairs, and putting them to the criteria.
    pub pairs: u64,
}

/// What a reduction is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// The top reduction of an input, which the paper calls usual.
    Input,
    /// The s-reduction of an S-pair.
    Pair,
    Interreduction,
}

impl PairCounts {
    pub(crate) fn add(&mut self, other: Self) {
        self.sf += other.sf;
        self.not_sf += other.not_sf;
        self.zero += other.zero;
    }
}

impl Tally {
    fn add(&mut self, phase: Phase, amount: u64) {
        self.rgb_all += amount;
        if phase != Phase::Interreduction {
            self.sgb_all += amount;
        }
        if phase == Phase::Pair {
            self.sgb_s_red += amount;
        }
    }
}

impl Counts {
    /// Counts one reduction by a polynomial with this many terms.
    #[inline]
    pub(crate) fn record(&mut self, phase: Phase, terms: usize) {
        self.reductions.add(phase, 1);
        self.multiplications.add(phase, terms as u64);
    }

    /// Another step begins, so the interreduction before it was not the final one.
    pub(crate) fn begin_step(&mut self) {
        self.reductions.sgb_all = self.reductions.rgb_all;
        self.multiplications.sgb_all = self.multiplications.rgb_all;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_last_interreduction_is_left_out_of_the_signature_basis() {
        let mut counts = Counts::default();
        counts.record(Phase::Interreduction, 1);
        counts.begin_step();
        counts.record(Phase::Input, 10);
        counts.record(Phase::Pair, 100);
        counts.record(Phase::Interreduction, 1000);
        assert_eq!(counts.reductions, Tally { sgb_all: 3, sgb_s_red: 1, rgb_all: 4 });
        assert_eq!(counts.multiplications, Tally { sgb_all: 111, sgb_s_red: 100, rgb_all: 1111 });
    }
}
