//! Upper bounds on the size of a polynomial, and their arithmetic.

/// A term counts once more for each this many digits of its coefficient, or variables in its monomial.
const DIGITS_PER_TERM: f64 = 150.0;
const VARIABLES_PER_TERM: f64 = 32.0;

/// Upper bounds on a polynomial. Floats saturate where integers would overflow.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) terms: f64,
    pub(super) degree: f64,
    pub(super) parameter_degree: f64,
    /// The variables in one monomial.
    pub(super) width: f64,
    /// The digits of a coefficient over Q.
    pub(super) digits: f64,
    /// One bit for each variable or parameter that occurs. The last bit stands for all that have no other.
    pub(super) variables: u128,
}

impl Size {
    pub(super) const ONE: Self = Self {
        terms: 1.0,
        degree: 0.0,
        parameter_degree: 0.0,
        width: 0.0,
        digits: 0.0,
        variables: 0,
    };

    /// Applies the bounds that follow from the number of variables.
    pub(super) fn tightened(self) -> Self {
        if self.variables.leading_zeros() == 0 {
            return self;
        }
        let variables = f64::from(self.variables.count_ones());
        let terms = self.terms.min(binomial(variables, self.degree + self.parameter_degree));
        Self { terms, width: self.width.min(variables), ..self }
    }

    /// The size of its inverse or its square root, which the expansion treats as one new symbol.
    pub(super) fn as_symbol(self) -> Self {
        Self { terms: 1.0, variables: u128::MAX, ..self }
    }

    pub(super) fn weight(self) -> f64 {
        1.0 + (self.digits / DIGITS_PER_TERM).floor() + (self.width / VARIABLES_PER_TERM).floor()
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self {
            terms: self.terms * other.terms,
            degree: self.degree + other.degree,
            parameter_degree: self.parameter_degree + other.parameter_degree,
            width: self.width + other.width,
            digits: self.digits + other.digits,
            variables: self.variables | other.variables,
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            terms: self.terms + other.terms,
            degree: self.degree.max(other.degree),
            parameter_degree: self.parameter_degree.max(other.parameter_degree),
            width: self.width.max(other.width),
            digits: self.digits.max(other.digits),
            variables: self.variables | other.variables,
        }
    }

    pub(super) fn power(self, exponent: f64) -> Self {
        let power = Self {
            terms: binomial(self.terms - 1.0, exponent),
            degree: self.degree * exponent,
            parameter_degree: self.parameter_degree * exponent,
            width: self.width * exponent,
            digits: self.digits * exponent,
            variables: self.variables,
        };
        power.tightened()
    }
}

/// `a + b` choose `a`, or some number far past every limit.
pub(super) fn binomial(a: f64, b: f64) -> f64 {
    let steps = 1..=a.min(b).min(40.0) as u32;
    steps.map(f64::from).fold(1.0, |value, step| value * (a.max(b) + step) / step).round()
}
