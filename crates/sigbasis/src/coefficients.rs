use crate::{ideal, text};

/// A field that every part of the library works over: the one bound that generic code needs.
pub trait Coefficients: ideal::Coefficients + text::TextField {}

impl<F: ideal::Coefficients + text::TextField> Coefficients for F {}
