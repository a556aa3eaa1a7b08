//! Short polynomials in one variable: the restrictions of longer ones to a line or a curve.

use sigbasis_field::Field;

/// The coefficients from the constant up. The last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense<F: Field>(Vec<F::Element>);

impl<F: Field> Dense<F> {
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

    /// The value at each point. The points do not wait for each other, as they would one by one.
    pub fn evaluate_all(&self, points: &[F::Element], field: &F) -> Vec<F::Element> {
        let mut values = vec![field.zero(); points.len()];
        for next in self.0.iter().rev() {
            for (value, point) in values.iter_mut().zip(points) {
                *value = field.add(&field.mul(value, point), next);
            }
        }
        values
    }

    /// Replaces `f` by `f · (t - root) + constant`.
    pub fn horner_step(&mut self, root: &F::Element, constant: F::Element, field: &F) {
        let opposite = field.neg(root);
        let mut lower = constant;
        for coefficient in &mut self.0 {
            let next = field.add(&lower, &field.mul(coefficient, &opposite));
            lower = std::mem::replace(coefficient, next);
        }
        if !field.is_zero(&lower) {
            self.0.push(lower);
        }
    }

    /// The product of `t - root` over these roots.
    pub fn from_roots(roots: &[F::Element], field: &F) -> Self {
        let mut product = Self(vec![field.one()]);
        roots.iter().for_each(|root| product.horner_step(root, field.zero(), field));
        product
    }

    /// The polynomial with these coefficients in Newton's basis for `nodes`.
    pub fn from_newton(differences: &[F::Element], nodes: &[F::Element], field: &F) -> Self {
        let mut sum = Self(Vec::with_capacity(differences.len()));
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
            subtract_multiple(&mut self.0[shift..], &b.0, factor, field);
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
                subtract_multiple(&mut self.0[shift..], lower, &factor, field);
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
        if let Some(inverse) = self.0.last().and_then(|leading| field.inverse(leading)) {
            self.0.iter_mut().for_each(|each| *each = field.mul(each, &inverse));
        }
        self
    }
}

fn subtract_multiple<F: Field>(
    target: &mut [F::Element],
    source: &[F::Element],
    factor: &F::Element,
    field: &F,
) {
    if !field.is_zero(factor) {
        let opposite = field.neg(factor);
        for (target, source) in target.iter_mut().zip(source) {
            *target = field.add(target, &field.mul(source, &opposite));
        }
    }
}

/// The inverse of each value, for the price of one inversion. `None` if a value is 0.
pub fn invert_all<F: Field>(values: &[F::Element], field: &F) -> Option<Vec<F::Element>> {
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
