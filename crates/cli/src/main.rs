//! The sigbasis command: fast, exact Gröbner bases.

fn main() {}
