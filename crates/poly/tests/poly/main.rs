//! Tests of rings and polynomials.

mod errors;
mod laws;
