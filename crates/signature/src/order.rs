/// How two module terms `m·e_i` are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum ModuleOrder {
    /// Position over term: by input, then by `m`. Inputs join one at a time, as in Sakata's paper.
    Pot,
    /// By `m` times the leading monomial of input `i`, then by input.
    Schreyer,
}

impl ModuleOrder {
    /// Both orders.
    pub const ALL: &[Self] = &[Self::Pot, Self::Schreyer];
}
