use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

/// The largest total degree of a monomial.
pub const MAX_DEGREE: u32 = i32::MAX as u32;

/// A variable, by its place in the ring's list. The first is the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u32);

impl Variable {
    /// The variable at this place, counted from 0.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// Its place, counted from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A degree passed [`MAX_DEGREE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a degree exceeds the limit of {MAX_DEGREE}")]
#[non_exhaustive]
pub struct DegreeOverflow;

/// A product of powers of variables. It stores only the variables that occur, and belongs to no ring.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    /// By increasing variable, with no zero exponent and a sum of at most `MAX_DEGREE`.
    powers: SmallVec<[(Variable, u32); 4]>,
}

impl Monomial {
    /// The empty product.
    pub fn one() -> Self {
        Self::default()
    }

    /// One variable, to the first power.
    pub fn variable(variable: Variable) -> Self {
        Self { powers: [(variable, 1)].into_iter().collect() }
    }

    /// The monomial with these exponents, one for each variable in turn.
    pub fn from_exponents(
        exponents: impl IntoIterator<Item = u32>,
    ) -> Result<Self, DegreeOverflow> {
        Self::from_powers((0..).map(Variable).zip(exponents))
    }

    /// The product of these powers, which may come in any order and repeat a variable.
    pub fn from_powers(
        powers: impl IntoIterator<Item = (Variable, u32)>,
    ) -> Result<Self, DegreeOverflow> {
        let mut powers: SmallVec<[(Variable, u32); 4]> =
            powers.into_iter().filter(|&(_, exponent)| exponent > 0).collect();
        if powers.iter().map(|&(_, exponent)| u64::from(exponent)).sum::<u64>() > MAX_DEGREE.into()
        {
            return Err(DegreeOverflow);
        }
        if !powers.is_sorted_by(|a, b| a.0 < b.0) {
            powers.sort_unstable();
            powers.dedup_by(|repeat, first| {
                first.1 += if first.0 == repeat.0 { repeat.1 } else { 0 };
                first.0 == repeat.0
            });
        }
        Ok(Self { powers })
    }

    /// The variables that occur, first to last, each with its exponent.
    #[inline]
    pub fn powers(&self) -> &[(Variable, u32)] {
        &self.powers
    }

    /// The exponent of one variable.
    pub fn exponent(&self, variable: Variable) -> u32 {
        self.powers
            .binary_search_by_key(&variable, |power| power.0)
            .map_or(0, |at| self.powers[at].1)
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u32 {
        self.powers.iter().map(|power| power.1).sum()
    }

    /// Whether this is the empty product.
    pub fn is_one(&self) -> bool {
        self.powers.is_empty()
    }

    /// Whether `other` is a multiple of this.
    pub fn divides(&self, other: &Self) -> bool {
        self.powers.len() <= other.powers.len()
            && self.beside(other).all(|(_, own, others)| own <= others)
    }

    /// Whether the two share no variable.
    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.beside(other).all(|(_, own, others)| own == 0 || others == 0)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, DegreeOverflow> {
        Self::from_powers(self.beside(other).map(|(variable, a, b)| (variable, a + b)))
    }

    /// The quotient, or `None` if `divisor` does not divide this.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.saturating_div(divisor))
    }

    /// The quotient by the greatest common divisor of the two.
    #[must_use]
    pub fn saturating_div(&self, divisor: &Self) -> Self {
        let powers = self
            .beside(divisor)
            .filter(|(_, a, b)| a > b)
            .map(|(variable, a, b)| (variable, a - b));
        Self { powers: powers.collect() }
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Result<Self, DegreeOverflow> {
        Self::from_powers(self.beside(other).map(|(variable, a, b)| (variable, a.max(b))))
    }

    /// Each variable of either monomial, with its exponent in both.
    fn beside(&self, other: &Self) -> impl Iterator<Item = (Variable, u32, u32)> {
        self.powers.iter().merge_join_by(&other.powers, |a, b| a.0.cmp(&b.0)).map(|powers| {
            match powers {
                EitherOrBoth::Both(a, b) => (a.0, a.1, b.1),
                EitherOrBoth::Left(a) => (a.0, a.1, 0),
                EitherOrBoth::Right(b) => (b.0, 0, b.1),
            }
        })
    }
}
