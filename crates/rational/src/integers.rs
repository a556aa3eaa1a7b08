//! From residues to fractions and back, in subquadratic time. Nothing here knows of polynomials.

mod cleared;
mod crt;
mod euclid;
mod product_tree;
mod reconstruction;

pub use cleared::Fractions;
pub use euclid::Margin;
pub(crate) use product_tree::ProductTree;
pub use reconstruction::{Reconstruction, Row};
