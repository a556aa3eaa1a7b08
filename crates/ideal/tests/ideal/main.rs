//! The crate's answers against their definitions, the engines, Singular and msolve.

mod check;
mod complex;
mod hilbert;
mod limits;
mod orders;
mod points;
mod problems;
mod real;
mod relations;
mod saturation;
mod stalls;
mod support;
