//! The public interface, against exact arithmetic over the rationals.

mod bases;
mod certificates;
mod relations;
mod support;
