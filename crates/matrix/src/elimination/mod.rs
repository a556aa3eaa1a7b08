//! The linear algebra of a matrix, over any lane arithmetic.
//!
//! `sweep` reduces one block. `triangulate` takes the blocks of a matrix through it in turn, and
//! `echelon` has the ways of reducing a matrix that are built on those two.

mod block;
mod echelon;
mod kept;
mod macaulay;
mod panels;
mod pivots;
mod random;
mod sweep;
mod transform;
mod triangulate;
mod turns;
mod workers;

pub(crate) use block::Block;
pub(crate) use echelon::{Echelon, Shortcuts};
pub(crate) use macaulay::Macaulay;
pub(crate) use random::{Randomness, Yield};
pub(crate) use workers::Workers;
