/// A way to write a system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A system file: the variables, the field, and a polynomial on each line.
    #[default]
    System,
    /// As `msolve -g 2` prints a basis. Over Q, each polynomial is scaled to coprime integers.
    Msolve,
    /// A script for Singular that defines the ring and the ideal.
    Singular,
    /// An object with `variables`, `characteristic`, `order` and `polynomials`, and also `field`
    /// if the characteristic does not say all.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::System, Self::Msolve, Self::Singular, Self::Json];
}
