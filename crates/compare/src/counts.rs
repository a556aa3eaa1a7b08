use std::fmt;
use std::ops::Index;

use sigbasis_modular::Stats;

/// One of the things that a run counts. It displays as its quantity and its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// Reductions of any kind, until the last signature basis is complete.
    ReductionsSgbAll,
    /// S-reductions alone.
    ReductionsSgbSRed,
    /// Reductions of any kind, until the reduced basis is complete.
    ReductionsRgbAll,
    /// The multiplications of coefficients in [`Self::ReductionsSgbAll`].
    MultiplicationsSgbAll,
    /// The multiplications of coefficients in [`Self::ReductionsSgbSRed`].
    MultiplicationsSgbSRed,
    /// The multiplications of coefficients in [`Self::ReductionsRgbAll`].
    MultiplicationsRgbAll,
    /// S-pairs whose result has a leading monomial that no earlier one divides.
    PairsSf,
    /// S-pairs whose result has a leading monomial that an earlier one divides.
    PairsNotSf,
    /// S-pairs that reduce to zero.
    PairsZero,
}

impl Measure {
    /// Every measure, in the order of the paper's tables.
    pub const ALL: &[Self] = &[
        Self::ReductionsSgbAll,
        Self::ReductionsSgbSRed,
        Self::ReductionsRgbAll,
        Self::MultiplicationsSgbAll,
        Self::MultiplicationsSgbSRed,
        Self::MultiplicationsRgbAll,
        Self::PairsSf,
        Self::PairsNotSf,
        Self::PairsZero,
    ];

    /// What is counted: `reductions`, `multiplications` or `pairs`.
    pub fn quantity(self) -> &'static str {
        self.names().0
    }

    /// The column in that quantity's table, such as `sgb-all` or `not-sf`.
    pub fn column(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::ReductionsSgbAll => ("reductions", "sgb-all"),
            Self::ReductionsSgbSRed => ("reductions", "sgb-s-red"),
            Self::ReductionsRgbAll => ("reductions", "rgb-all"),
            Self::MultiplicationsSgbAll => ("multiplications", "sgb-all"),
            Self::MultiplicationsSgbSRed => ("multiplications", "sgb-s-red"),
            Self::MultiplicationsRgbAll => ("multiplications", "rgb-all"),
            Self::PairsSf => ("pairs", "sf"),
            Self::PairsNotSf => ("pairs", "not-sf"),
            Self::PairsZero => ("pairs", "zero"),
        }
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.quantity(), self.column())
    }
}

/// What one run counted, indexed by [`Measure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts([u64; Measure::ALL.len()]);

impl Counts {
    /// The counts with these values, for example read back from a file.
    pub fn from_fn(mut count: impl FnMut(Measure) -> u64) -> Self {
        Self(std::array::from_fn(|index| count(Measure::ALL[index])))
    }

    /// The stepwise engine fills every field of its `Stats`.
    pub(crate) fn of_stepwise(stats: Stats) -> Self {
        let reductions = stats.reductions.unwrap_or_default();
        let multiplications = stats.multiplications.unwrap_or_default();
        let pairs = stats.pairs.unwrap_or_default();
        Self::from_fn(|measure| match measure {
            Measure::ReductionsSgbAll => reductions.sgb_all,
            Measure::ReductionsSgbSRed => reductions.sgb_s_red,
            Measure::ReductionsRgbAll => reductions.rgb_all,
            Measure::MultiplicationsSgbAll => multiplications.sgb_all,
            Measure::MultiplicationsSgbSRed => multiplications.sgb_s_red,
            Measure::MultiplicationsRgbAll => multiplications.rgb_all,
            Measure::PairsSf => pairs.sf,
            Measure::PairsNotSf => pairs.not_sf,
            Measure::PairsZero => pairs.zero,
        })
    }
}

impl Index<Measure> for Counts {
    type Output = u64;

    fn index(&self, measure: Measure) -> &u64 {
        &self.0[measure as usize]
    }
}
