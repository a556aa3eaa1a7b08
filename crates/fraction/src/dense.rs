//! Short polynomials in one variable: the restrictions of longer ones to a line or a curve.

use sigbasis_field::FiniteField;

/// The coefficients from the constant up. The last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense<F: FiniteField>(Vec<F::Element>);

impl<F: FiniteField> Dense<F> {
    /// The polynomial with these coefficients, from the constant up.
    pub fn new(mut coefficients: Vec<F::Element>, field: &F) -> Self {
        while coefficients.pop_if(|last| field.is_zero(last)).is_some() {}
        Self(coefficients)
    }

    /// The coefficients, from the constant up.
    pub fn coefficients(&self) -> &[F::Element] {
        &self.0
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, which is 0 for the polynomial 0.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &F::Element, field: &F) -> F::Element {
        self.0.iter().rfold(field.zero(), |value, next| field.add(&field.mul(&value, point), next))
    }

    /// The value at each point. A table of a point's first powers turns most of Horner's rule into
    /// dot products.
    pub fn evaluate_all(&self, points: &[F::Element], field: &F) -> Vec<F::Element> {
        let length = table_length(self.0.len());
        let value = |(powers, stride): (Vec<F::Element>, F::Element)| {
            self.0.chunks(length).rfold(field.zero(), |value, chunk| {
                field.add(&field.mul(&value, &stride), &field.dot(chunk, &powers))
            })
        };
        points.iter().map(|point| power_table(point, length, field)).map(value).collect()
    }

    /// Replaces `f` by `f · (t - root) + constant`.
    fn horner_step(&mut self, root: &F::Element, constant: F::Element, field: &F) {
        let mut product = Vec::with_capacity(self.0.len() + 1);
        product.push(constant);
        product.extend_from_slice(&self.0);
        field.add_multiple(&mut product, &field.neg(root), &self.0);
        *self = Self::new(product, field);
    }

    /// The product of `t - root` over these roots.
    pub fn from_roots(roots: &[F::Element], field: &F) -> Self {
        let mut product = Self(vec![field.one()]);
        roots.iter().for_each(|root| product.horner_step(root, field.zero(), field));
        product
    }

    /// The polynomial with these coefficients in Newton's basis for `nodes`.
    pub fn from_newton(differences: &[F::Element], nodes: &[F::Element], field: &F) -> Self {
        let mut sum = Self(Vec::new());
        for (difference, node) in differences.iter().zip(nodes).rev() {
            sum.horner_step(node, difference.clone(), field);
        }
        sum
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self, field: &F) -> Self {
        let terms = (0..).zip(&self.0).skip(1);
        Self::new(terms.map(|(power, c)| field.mul(c, &field.integer(power))).collect(), field)
    }

    /// Subtracts `a · b`.
    pub fn subtract_product(&mut self, a: &Self, b: &Self, field: &F) {
        self.0.resize(self.0.len().max(a.0.len() + b.0.len()), field.zero());
        for (shift, factor) in a.0.iter().enumerate() {
            field.add_multiple(&mut self.0[shift..], &field.neg(factor), &b.0);
        }
        *self = Self::new(std::mem::take(&mut self.0), field);
    }

    /// The quotient and the remainder. Division by 0 leaves everything in the remainder.
    pub fn div_rem(mut self, divisor: &Self, field: &F) -> (Self, Self) {
        let mut quotient = Vec::new();
        if self.0.len() >= divisor.0.len()
            && let Some((leading, lower)) = divisor.0.split_last()
            && let Some(inverse) = field.inverse(leading)
        {
            while self.0.len() > lower.len() {
                let factor = self.0.pop().map_or(field.zero(), |top| field.mul(&top, &inverse));
                let shift = self.0.len() - lower.len();
                field.add_multiple(&mut self.0[shift..], &field.neg(&factor), lower);
                quotient.push(factor);
            }
            quotient.reverse();
        }
        (Self(quotient), Self::new(self.0, field))
    }

    /// The monic greatest common divisor.
    #[must_use]
    pub fn gcd(mut self, mut other: Self, field: &F) -> Self {
        while !other.is_zero() {
            let remainder = self.div_rem(&other, field).1;
            self = std::mem::replace(&mut other, remainder);
        }
        self.monic(field)
    }

    /// The multiple with leading coefficient 1.
    #[must_use]
    pub fn monic(mut self, field: &F) -> Self {
        if let Some(inverse) = self.0.last().and_then(|leading| field.inverse(leading)) {
            self.0.iter_mut().for_each(|each| *each = field.mul(each, &inverse));
        }
        self
    }
}

/// The length of a table of powers that balances its cost with that of the calls that use it.
fn table_length(terms: usize) -> usize {
    (2 * terms.isqrt()).next_multiple_of(8).min(terms).max(1)
}

/// The powers of `base` below `length`, and the next.
fn power_table<F: FiniteField>(
    base: &F::Element,
    length: usize,
    field: &F,
) -> (Vec<F::Element>, F::Element) {
    let mut powers = Vec::with_capacity(length + 1);
    powers.extend([field.one(), base.clone()]);
    // From the middle of the table, so that a product does not wait for the one before.
    for exponent in 2..=length {
        powers.push(field.mul(&powers[exponent / 2], &powers[exponent.div_ceil(2)]));
    }
    let next = powers.swap_remove(length);
    (powers, next)
}

/// The inverse of each value, for the price of one inversion. `None` if a value is 0.
pub fn invert_all<F: FiniteField>(values: &[F::Element], field: &F) -> Option<Vec<F::Element>> {
    let mut inverses = Vec::with_capacity(values.len());
    let mut product = field.one();
    for value in values {
        inverses.push(product.clone());
        product = field.mul(&product, value);
    }
    let mut remaining = field.inverse(&product)?;
    for (inverse, value) in inverses.iter_mut().zip(values).rev() {
        *inverse = field.mul(inverse, &remaining);
        remaining = field.mul(&remaining, value);
    }
    Some(inverses)
}

/// `Σ terms[j] · ratios[j]^i`, for each `i` below `count`.
pub(crate) fn power_sums<F: FiniteField>(
    terms: &[F::Element],
    ratios: &[F::Element],
    count: usize,
    field: &F,
) -> Vec<F::Element> {
    let length = table_length(count);
    let mut sums = vec![field.zero(); count];
    for (term, ratio) in terms.iter().zip(ratios) {
        let (powers, stride) = power_table(ratio, length, field);
        let mut term = term.clone();
        for chunk in sums.chunks_mut(length) {
            field.add_multiple(chunk, &term, &powers);
            term = field.mul(&term, &stride);
        }
    }
    sums
}
