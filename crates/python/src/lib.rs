//! `sigbasis._native`, which the Python package in `python/sigbasis` is written on.
//!
//! It is private to that package, and `_native.pyi` there lists it.
#![cfg(feature = "extension")]

mod bases;
mod errors;
mod exchange;
mod job;
mod memory;
mod nested;
mod polynomials;
mod questions;
mod reading;
mod remote;
mod settings;
mod solving;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::bases::{basis, compare, signature_basis};
    #[pymodule_export]
    use crate::nested::nested_lists;
    #[pymodule_export]
    use crate::polynomials::Polynomials;
    #[pymodule_export]
    use crate::questions::{check, cofactors, eliminate, info, reduce, saturate, syzygies};
    #[pymodule_export]
    use crate::reading::{benchmark, from_terms, read, read_equations, read_in_ring, ring};
    #[pymodule_export]
    use crate::remote::Inbox;
    #[pymodule_export]
    use crate::solving::solve;
    #[pymodule_export]
    use crate::worker::Worker;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
