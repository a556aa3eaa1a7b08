//! The ring, and its operations of linear cost.

use std::iter::successors;

use dashu_base::BitTest;
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, FiniteField};

/// Coefficients by increasing exponent. The last is not zero, so the polynomial 0 has none.
pub type Univariate<F> = Vec<<F as Field>::Element>;

/// The ring `F[T]`, under the limits of a computation.
#[derive(Debug)]
pub struct Univariates<'a, F> {
    pub(crate) field: &'a F,
    pub(crate) control: &'a Control,
    /// From this length on, products by the definition are slower than the fast ones.
    pub(crate) fast_length: usize,
    product_cost: u64,
}

impl<F> Clone for Univariates<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Univariates<'_, F> {}

impl<'a, F: FiniteField> Univariates<'a, F> {
    /// The polynomials over `field`. Their long operations obey `control`.
    pub fn new(field: &'a F, control: &'a Control) -> Self {
        let bits = field.size().bit_len();
        let (fast_length, product_cost) = match bits {
            _ if field.degree() > 1 => (48, 8),
            ..=31 => (4096, 1),
            32 => (1536, 1),
            33..=64 => (256, 3),
            _ => (96, 2 * bits.div_ceil(64).pow(2) as u64),
        };
        Self { field, control, fast_length, product_cost }
    }

    /// The field of coefficients.
    pub fn field(&self) -> &'a F {
        self.field
    }

    /// The limits of the computation.
    pub fn control(&self) -> &'a Control {
        self.control
    }

    /// Counts the work of this many products of coefficients, and fails if the work is to stop.
    pub fn spend(&self, products: usize) -> Result<(), Stopped> {
        self.control.spend(products as u64 * self.product_cost)
    }

    /// The polynomial with these coefficients, of which the last may be zeros.
    pub fn trimmed(&self, mut a: Vec<F::Element>) -> Univariate<F> {
        a.truncate(a.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |last| last + 1));
        a
    }

    /// `factor · a`.
    pub fn scaled(&self, a: &[F::Element], factor: &F::Element) -> Univariate<F> {
        let mut product = vec![self.field.zero(); a.len()];
        self.field.add_multiple(&mut product, factor, a);
        self.trimmed(product)
    }

    /// `a` divided by its leading coefficient.
    pub fn monic(&self, a: &[F::Element]) -> Univariate<F> {
        self.scaled(a, &self.leading_inverse(a))
    }

    /// `a + b`.
    pub fn add(&self, a: &[F::Element], b: &[F::Element]) -> Univariate<F> {
        let mut sum = a.to_vec();
        self.add_shifted(&mut sum, b, 0);
        self.trimmed(sum)
    }

    /// `a - b`.
    pub fn sub(&self, a: &[F::Element], b: &[F::Element]) -> Univariate<F> {
        self.add(a, &b.iter().map(|c| self.field.neg(c)).collect_vec())
    }

    /// The derivative.
    pub fn derivative(&self, a: &[F::Element]) -> Univariate<F> {
        let terms = (0..).zip(a).skip(1);
        self.trimmed(terms.map(|(k, c)| self.field.mul(&self.field.integer(k), c)).collect())
    }

    /// The first `count` powers of `point`. Their dot product with a polynomial is its value there.
    pub fn powers(&self, point: &F::Element, count: usize) -> Vec<F::Element> {
        let next = |power: &F::Element| Some(self.field.mul(power, point));
        successors(Some(self.field.one()), next).take(count).collect()
    }

    /// `a(slope · T + offset)`.
    pub fn substituted(
        &self,
        a: &[F::Element],
        slope: &F::Element,
        offset: &F::Element,
    ) -> Result<Univariate<F>, Stopped> {
        let mut result = Vec::new();
        for coefficient in a.iter().rev() {
            self.spend(2 * result.len())?;
            let mut next = vec![self.field.zero(); result.len() + 1];
            next[0] = coefficient.clone();
            self.field.add_multiple(&mut next, offset, &result);
            self.field.add_multiple(&mut next[1..], slope, &result);
            result = next;
        }
        Ok(self.trimmed(result))
    }

    /// Coefficients drawn at random.
    pub fn random(&self, length: usize, random: &mut fastrand::Rng) -> Vec<F::Element> {
        (0..length).map(|_| self.field.random(&mut || random.u64(..))).collect()
    }

    /// Adds `addend · T^shift` to `sum`, which is not trimmed.
    pub(crate) fn add_shifted(
        &self,
        sum: &mut Vec<F::Element>,
        addend: &[F::Element],
        shift: usize,
    ) {
        sum.resize(sum.len().max(shift + addend.len()), self.field.zero());
        for (sum, addend) in sum[shift..].iter_mut().zip(addend) {
            *sum = self.field.add(sum, addend);
        }
    }

    /// It is 0 for the polynomial 0.
    pub(crate) fn leading_inverse(&self, a: &[F::Element]) -> F::Element {
        a.last().and_then(|leading| self.field.inverse(leading)).unwrap_or(self.field.zero())
    }
}

pub(crate) fn reversed<E: Clone>(a: &[E]) -> Vec<E> {
    a.iter().rev().cloned().collect()
}

/// `a` modulo `T^length`, not trimmed.
pub(crate) fn low<E>(a: &[E], length: usize) -> &[E] {
    &a[..length.min(a.len())]
}

/// The quotient of `a` by `T^shift`.
pub(crate) fn high<E>(a: &[E], shift: usize) -> &[E] {
    &a[shift.min(a.len())..]
}
