//! The public interface, against exact arithmetic over the rationals.

mod bases;
mod certificates;
mod cluster;
mod relations;
mod support;
