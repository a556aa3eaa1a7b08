use std::cmp::{Ordering, Reverse};
use std::fmt;
use std::num::NonZeroU32;
use std::str::FromStr;

use itertools::Itertools;

use crate::{Monomial, Variable};

/// A monomial order. In each of them the first variable is the largest of its degree.
///
/// Its text form is the one that `--order` takes, such as `lex`, `block:2` or `weights:1,2,3`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By degree; then the smaller exponent of the last variable wins, and so on backwards.
    #[default]
    Grevlex,
    /// By degree, then as `Lex`.
    Deglex,
    /// The larger exponent of the first variable wins, and so on forwards.
    Lex,
    /// `Grevlex` on this many first variables, then `Grevlex` on the rest. It eliminates the first block.
    Block(usize),
    /// By weighted degree, with one weight for each variable; ties as in `Grevlex`.
    Weights(Vec<NonZeroU32>),
    /// By degree, then as `Block`, which it equals on homogeneous polynomials.
    GradedBlock(usize),
}

/// A monomial order is misspelled, or does not fit the variables.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// The text names no order.
    #[error(
        "`{0}` is no monomial order; use grevlex, deglex, lex, block:K or weights:W1,W2,.. with positive weights"
    )]
    Unknown(String),
    /// The first block is larger than the ring.
    #[error("a first block of {block} variables does not fit {variables} variables")]
    BlockSize {
        /// The size of the first block.
        block: usize,
        /// The number of variables.
        variables: usize,
    },
    /// Weights and variables differ in number.
    #[error("there are {weights} weights for {variables} variables")]
    WeightCount {
        /// The number of weights.
        weights: usize,
        /// The number of variables.
        variables: usize,
    },
}

type Powers = [(Variable, u32)];

impl MonomialOrder {
    /// Compares two monomials.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let by_degree = || self.degree(a).cmp(&self.degree(b));
        let a = a.powers();
        let b = b.powers();
        match self {
            Self::Grevlex | Self::Weights(_) => by_degree().then_with(|| reverse_lex(a, b)),
            Self::Deglex => by_degree().then_with(|| lex(a, b)),
            Self::Lex => lex(a, b),
            Self::Block(size) => blocks(*size, a, b),
            Self::GradedBlock(size) => by_degree().then_with(|| blocks(*size, a, b)),
        }
    }

    /// The degree of a monomial: weighted under `Weights`, else total.
    pub fn degree(&self, monomial: &Monomial) -> u64 {
        monomial
            .powers()
            .iter()
            .map(|&(variable, exponent)| u64::from(self.weight(variable)) * u64::from(exponent))
            .sum()
    }

    /// What a variable adds to the [`degree`](Self::degree).
    #[inline]
    pub fn weight(&self, variable: Variable) -> u32 {
        match self {
            Self::Weights(weights) => {
                weights.get(variable.index()).map_or(1, |weight| weight.get())
            }
            _ => 1,
        }
    }

    /// Whether the [`degree`](Self::degree) is compared first.
    pub fn is_graded(&self) -> bool {
        !matches!(self, Self::Lex | Self::Block(_))
    }

    /// Checks that the order suits a ring with this many variables.
    pub fn fits(&self, variables: usize) -> Result<(), OrderError> {
        match *self {
            Self::Block(block) | Self::GradedBlock(block) if block > variables => {
                Err(OrderError::BlockSize { block, variables })
            }
            Self::Weights(ref weights) if weights.len() != variables => {
                Err(OrderError::WeightCount { weights: weights.len(), variables })
            }
            _ => Ok(()),
        }
    }

    /// The graded order for a ring with one more variable, placed last, that homogenises.
    ///
    /// The terms of a homogenised polynomial stand as they did before, except that `Deglex` and
    /// `GradedBlock` stay themselves, and so order them as `Lex` and `Block` do.
    #[must_use]
    pub fn homogenised(&self) -> Self {
        match self {
            Self::Grevlex => Self::Grevlex,
            Self::Deglex | Self::Lex => Self::Deglex,
            Self::Block(size) | Self::GradedBlock(size) => Self::GradedBlock(*size),
            Self::Weights(weights) => {
                Self::Weights(weights.iter().copied().chain([NonZeroU32::MIN]).collect())
            }
        }
    }
}

fn lex(a: &Powers, b: &Powers) -> Ordering {
    let key = |&(variable, exponent): &(Variable, u32)| (Reverse(variable), exponent);
    a.iter().map(key).cmp(b.iter().map(key))
}

fn reverse_lex(a: &Powers, b: &Powers) -> Ordering {
    b.iter().rev().cmp(a.iter().rev())
}

fn blocks(size: usize, a: &Powers, b: &Powers) -> Ordering {
    let degree = |powers: &Powers| powers.iter().map(|power| power.1).sum::<u32>();
    let grevlex = |a, b| degree(a).cmp(&degree(b)).then_with(|| reverse_lex(a, b));
    let [a, b] = [a, b]
        .map(|powers| powers.split_at(powers.partition_point(|power| power.0.index() < size)));
    grevlex(a.0, b.0).then_with(|| grevlex(a.1, b.1))
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grevlex => f.write_str("grevlex"),
            Self::Deglex => f.write_str("deglex"),
            Self::Lex => f.write_str("lex"),
            Self::Block(size) => write!(f, "block:{size}"),
            Self::Weights(weights) => write!(f, "weights:{}", weights.iter().format(",")),
            Self::GradedBlock(size) => write!(f, "graded-block:{size}"),
        }
    }
}

impl FromStr for MonomialOrder {
    type Err = OrderError;

    fn from_str(text: &str) -> Result<Self, OrderError> {
        let order = match text.split_once(':').unwrap_or((text, "")) {
            _ if text == "grevlex" => Some(Self::Grevlex),
            _ if text == "deglex" => Some(Self::Deglex),
            _ if text == "lex" => Some(Self::Lex),
            ("block", size) => size.trim().parse().ok().map(Self::Block),
            ("graded-block", size) => size.trim().parse().ok().map(Self::GradedBlock),
            ("weights", list) => list
                .split(',')
                .map(|weight| weight.trim().parse().ok())
                .collect::<Option<_>>()
                .map(Self::Weights),
            _ => None,
        };
        order.ok_or_else(|| OrderError::Unknown(text.to_owned()))
    }
}
