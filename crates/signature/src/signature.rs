use sigbasis_monomial::Monomial;

/// The module term `m·e_i`: the largest term of a way to write a polynomial in the inputs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    monomial: Monomial,
    input: usize,
}

impl Signature {
    /// The term `monomial · e_input`.
    pub fn new(monomial: Monomial, input: usize) -> Self {
        Self { monomial, input }
    }

    /// The monomial `m`.
    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// The index `i` of a polynomial of the system, counted from 0.
    pub fn input(&self) -> usize {
        self.input
    }

    /// Whether `other` is a multiple of this.
    pub fn divides(&self, other: &Self) -> bool {
        self.input == other.input && self.monomial.divides(&other.monomial)
    }
}
