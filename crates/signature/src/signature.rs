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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_divisor_has_the_same_input() {
        let term = |x, input| Signature::new(Monomial::from_exponents([x]).unwrap(), input);
        let others = [term(2, 0), term(2, 1), term(0, 0)];
        assert_eq!(others.map(|other| term(1, 0).divides(&other)), [true, false, false]);
    }
}
