//! Symbolic preprocessing: finding every monomial that a reduction can meet, and a reducer for each.
//!
//! It sees no coefficient, so it is the same code for every field.

mod choice;
mod chooser;
mod frontier;
mod group;
mod group_index;
mod groups;
mod numbering;
mod occupied;
mod product_cache;
mod shape;
mod symbolic;

pub use choice::{Choice, Multiple};
pub use chooser::Chooser;
pub(crate) use group_index::GroupId;
pub(crate) use shape::{Product, Reducer, Shape, Sharing};
pub(crate) use symbolic::{Memory, preprocess};
