//! How polynomials are held: as sparse [`Rows`] between matrices, and in bundles in a [`Store`].

mod bundle;
mod drafting;
mod rows;
mod store;
mod support;

pub(crate) use bundle::{Bundle, Bundler};
pub use rows::Rows;
pub(crate) use store::{BundleId, Outline, StoreId, Terms};
pub use store::{PolynomialId, Store};
pub(crate) use support::Support;
