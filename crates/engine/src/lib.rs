//! Sakata's signature-based Gröbner basis algorithm.

mod counts;

pub use counts::{PairCounts, Tally};
