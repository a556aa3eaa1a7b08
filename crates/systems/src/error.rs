use itertools::Itertools;

use crate::Family;

/// The catalogue has no system of this name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The name is of no family.
    #[error("there is no system `{0}`; the catalogue has {names}", names = Family::ALL.iter().format(", "))]
    UnknownName(String),
    /// The family is known, but its size is missing or out of range.
    #[error("`{family}` needs a size from 1 to {largest}, as in `{family}-5`")]
    #[non_exhaustive]
    Size {
        /// The name without its size.
        family: &'static str,
        /// The largest size that is generated.
        largest: usize,
    },
}
