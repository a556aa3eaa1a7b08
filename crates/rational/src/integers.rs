//! From residues to fractions and back, in subquadratic time. Nothing here knows of polynomials.

mod crt;
mod euclid;
mod fractions;
mod ladder;
mod lattice;
mod product_tree;
mod reconstruction;
mod search;

pub use euclid::Margin;
pub use fractions::Fractions;
pub(crate) use product_tree::ProductTree;
pub use reconstruction::{Reconstruction, Row};
pub use search::Effort;
