/// The most solutions, counted with multiplicity, that a system to be solved may have.
pub const MAX_SOLUTIONS: usize = 1 << 20;

/// The solutions of a system that lie in one field, and how many there are in all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions<C> {
    /// Each solution once, with a coordinate for each variable, in lexicographic order.
    pub points: Vec<Vec<C>>,
    /// The number of distinct solutions over the algebraic closure.
    pub distinct: usize,
    /// The number of solutions over the algebraic closure, counted with multiplicity.
    pub with_multiplicity: usize,
}

impl<C> Solutions<C> {
    pub(super) const NONE: Self = Self { points: Vec::new(), distinct: 0, with_multiplicity: 0 };
}
