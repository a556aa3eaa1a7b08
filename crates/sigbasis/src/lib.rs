//! Fast, exact Gröbner bases with signatures.
