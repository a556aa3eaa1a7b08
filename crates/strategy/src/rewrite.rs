/// Which basis element stands for a signature that the signatures of several divide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum RewriteOrder {
    /// The one added last.
    Add,
    /// The one whose multiple has the smallest leading monomial; on a tie, the one added last.
    Rat,
}

impl RewriteOrder {
    /// Both orders.
    pub const ALL: &[Self] = &[Self::Add, Self::Rat];
}
