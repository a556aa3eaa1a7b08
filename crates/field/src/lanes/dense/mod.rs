//! Dense linear algebra modulo one prime below 2^64, with the lanes along a single vector.
//!
//! Iterations such as Wiedemann's have only one vector at a time, so they cannot give each lane a
//! row of its own as the sweep does.

mod quads;
mod slices;
mod tiles;

pub(crate) use slices::{add_multiple, dot};
pub(crate) use tiles::linear_map;

use quads::{KERNEL, Quads, with_quads};

/// Runs `task` compiled for the processor's vector instructions, as far as it is inlined.
/// It is no part of the compatibility promise.
#[inline(always)]
pub fn vectorised<R>(task: impl FnOnce() -> R) -> R {
    with_quads!(*KERNEL, |_isa| task())
}
