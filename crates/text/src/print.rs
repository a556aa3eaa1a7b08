//! The terms of a polynomial as text. This is the writer's inner loop.

mod digits;
mod pen;
mod spelling;
mod terms;

pub(crate) use spelling::{Spelling, Style, Summand};
pub(crate) use terms::{
    Layout, respelled, write_displayed, write_fractions, write_large_residues, write_residues,
};
