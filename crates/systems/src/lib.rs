//! A catalogue of benchmark polynomial systems.
