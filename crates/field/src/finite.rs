use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use crate::Field;

/// The product of a fixed matrix and a vector. It is no part of the compatibility promise.
pub type LinearMap<E> = Box<dyn Fn(&[E]) -> Vec<E> + Send + Sync>;

/// A field with finitely many elements.
///
/// The elements are numbered from 0 by their [`index`](Self::index), and ordered by it. Those of
/// the prime field come first, so a residue's index is its least non-negative representative.
pub trait FiniteField: Field<Element: Ord> {
    /// The characteristic p, however large.
    fn prime(&self) -> UBig;

    /// The dimension over GF(p).
    fn degree(&self) -> usize;

    /// The number whose digits in base p are the element's coefficients.
    fn index(&self, element: &Self::Element) -> UBig;

    /// The element with this index, taken modulo the size.
    fn element(&self, index: &UBig) -> Self::Element;

    /// `Σ a[i] · b[i]` over the shorter of the two, with a single reduction at the end.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element;

    /// Adds `factor · row[i]` to `sums[i]`, over the shorter of the two.
    #[doc(hidden)]
    fn add_multiple(
        &self,
        sums: &mut [Self::Element],
        factor: &Self::Element,
        row: &[Self::Element],
    ) {
        for (sum, entry) in sums.iter_mut().zip(row) {
            *sum = self.add(sum, &self.mul(factor, entry));
        }
    }

    /// The product by the matrix with these rows. No row is longer than the vector, and a short one
    /// ends in zeros.
    #[doc(hidden)]
    fn linear_map(&self, rows: Vec<Vec<Self::Element>>) -> LinearMap<Self::Element> {
        let field = self.clone();
        Box::new(move |vector| rows.iter().map(|row| field.dot(row, vector)).collect())
    }

    /// These coefficients of the product of two polynomials, if a kernel beats a `dot` for each.
    #[doc(hidden)]
    fn convolution(
        &self,
        _a: &[Self::Element],
        _b: &[Self::Element],
        _exponents: std::ops::Range<usize>,
    ) -> Option<Vec<Self::Element>> {
        None
    }

    /// The number of elements.
    fn size(&self) -> UBig {
        self.prime().pow(self.degree())
    }

    /// The image of an integer of any size.
    fn image(&self, value: &IBig) -> Self::Element {
        let magnitude = self.element(&(value.unsigned_abs() % self.prime()));
        if value.sign() == Sign::Negative { self.neg(&magnitude) } else { magnitude }
    }

    /// An element drawn from a source of random words. It is within 2^-64 of uniform.
    fn random(&self, random_word: &mut dyn FnMut() -> u64) -> Self::Element {
        let words = self.size().bit_len().div_ceil(64) + 1;
        let bytes: Vec<u8> = (0..words).flat_map(|_| random_word().to_le_bytes()).collect();
        self.element(&UBig::from_le_bytes(&bytes))
    }

    /// `base` to a power of any size.
    fn big_pow(&self, base: &Self::Element, exponent: &UBig) -> Self::Element {
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// The one element whose p-th power this is.
    fn pth_root(&self, element: &Self::Element) -> Self::Element {
        self.big_pow(element, &self.prime().pow(self.degree() - 1))
    }
}
