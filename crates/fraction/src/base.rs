//! The fields that parameters are added to.

use dashu_base::BitTest;
use dashu_int::IBig;
use sigbasis_field::{Field, PrimeField, Rational, Rationals, Residue};

use crate::domain::{Domain, Integers};
use crate::gcd::{self, Split};
use crate::sparse::Sparse;

/// A field that takes parameters: [`Rationals`] or [`PrimeField`].
pub trait Base: Field + Integral {}

impl Base for Rationals {}
impl Base for PrimeField {}

/// A coefficient of a numerator or a denominator over `F`.
pub type Integer<F> = <<F as Integral>::Integers as Domain>::Value;

/// A field as the fractions of a domain. Over Q that keeps gcds of numbers out of the inner loops.
pub trait Integral: Field {
    /// The domain: Z, or the prime field itself.
    type Integers: Domain + Sync;

    /// The domain.
    fn integers(&self) -> &Self::Integers;

    /// The numerators of these elements over one denominator, and that denominator.
    fn clear(&self, elements: &[Self::Element]) -> (Vec<Integer<Self>>, Integer<Self>);

    /// An integer as an element.
    fn embed(&self, integer: &Integer<Self>) -> Self::Element;

    /// The unit that makes a leading coefficient canonical: positive in Z, and 1 in a field.
    fn normaliser(&self, leading: &Integer<Self>) -> Integer<Self>;

    /// The size of an integer in machine words, at least 1.
    fn words(integer: &Integer<Self>) -> usize;

    /// The canonical gcd of two polynomials that are not zero, and their quotients by it.
    fn split(&self, a: &Sparse<Integer<Self>>, b: &Sparse<Integer<Self>>) -> Split<Integer<Self>>;
}

impl Integral for Rationals {
    type Integers = Integers;

    fn integers(&self) -> &Integers {
        &Integers
    }

    fn clear(&self, elements: &[Rational]) -> (Vec<IBig>, IBig) {
        let common = Rationals::common_denominator(elements.iter().map(Rational::denominator));
        let clear = |each: &Rational| each.numerator() * (&common / each.denominator());
        (elements.iter().map(clear).collect(), common.into())
    }

    fn embed(&self, integer: &IBig) -> Rational {
        integer.clone().into()
    }

    fn normaliser(&self, leading: &IBig) -> IBig {
        leading.signum()
    }

    fn words(integer: &IBig) -> usize {
        1 + integer.bit_len() / 64
    }

    fn split(&self, a: &Sparse<IBig>, b: &Sparse<IBig>) -> Split<IBig> {
        gcd::over_integers(a, b)
    }
}

impl Integral for PrimeField {
    type Integers = Self;

    fn integers(&self) -> &Self {
        self
    }

    fn clear(&self, elements: &[Residue]) -> (Vec<Residue>, Residue) {
        (elements.to_vec(), self.one())
    }

    fn embed(&self, integer: &Residue) -> Residue {
        *integer
    }

    fn normaliser(&self, leading: &Residue) -> Residue {
        self.inverse(leading).unwrap_or(self.one())
    }

    fn words(_: &Residue) -> usize {
        1
    }

    fn split(&self, a: &Sparse<Residue>, b: &Sparse<Residue>) -> Split<Residue> {
        gcd::over_prime(a, b, self)
    }
}
