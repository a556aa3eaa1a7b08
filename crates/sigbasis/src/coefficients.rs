use crate::{PrimeField, Rationals, ideal, text};

/// A field that every part of the library works over: the one bound that generic code needs.
pub trait Coefficients: ideal::Coefficients + text::TextField {}

impl Coefficients for PrimeField {}
impl Coefficients for Rationals {}
