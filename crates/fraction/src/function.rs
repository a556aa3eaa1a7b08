use std::hash::{Hash, Hasher};

use sigbasis_poly::Ring;

use crate::base::{Base, Integer};
use crate::sparse::Sparse;

/// A quotient of polynomials in the parameters, in lowest terms.
///
/// Over Q the two have integer coefficients without a common factor, and the denominator's leading
/// coefficient is positive. Over GF(p) the denominator is monic. Terms are in lexicographic order.
///
/// It prints as `-3/2`, `2*a/b`, `(a + 1)` or `-(a^2 + 1)/(a - b)`: with its sign in front, and so
/// that `*x` may follow.
#[derive(Clone, PartialEq, Eq)]
pub struct RationalFunction<F: Base> {
    pub(crate) ring: Ring<F>,
    pub(crate) numerator: Sparse<Integer<F>>,
    pub(crate) denominator: Sparse<Integer<F>>,
}

impl<F: Base> RationalFunction<F> {
    /// The number of terms in the numerator and the denominator together.
    pub fn terms(&self) -> usize {
        self.numerator.len() + self.denominator.len()
    }

    /// The larger of the total degrees of the numerator and the denominator.
    pub fn degree(&self) -> u64 {
        self.numerator.degree().max(self.denominator.degree())
    }

    /// Its value in the base field, if no parameter occurs.
    pub fn as_constant(&self) -> Option<F::Element> {
        if self.degree() > 0 {
            return None;
        }
        self.evaluate(&vec![self.ring.field().one(); self.numerator.arity()])
    }

    /// Its value at these values of the parameters. `None` if the denominator vanishes there, or if
    /// there is not one value of the base field for each parameter.
    pub fn evaluate(&self, point: &[F::Element]) -> Option<F::Element> {
        let base = self.ring.field();
        if point.len() != self.numerator.arity() || !point.iter().all(|each| base.contains(each)) {
            return None;
        }
        let value = |part: &Sparse<_>| part.map(base, |c| base.embed(c)).evaluate(point, base);
        Some(base.mul(&value(&self.numerator), &base.inverse(&value(&self.denominator))?))
    }

    /// The numerator and the denominator.
    #[doc(hidden)]
    pub fn parts(&self) -> [&Sparse<Integer<F>>; 2] {
        [&self.numerator, &self.denominator]
    }
}

impl<F: Base> Hash for RationalFunction<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}
