use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::zip;
use std::sync::Arc;

use dashu_int::UBig;
use smallvec::{SmallVec, smallvec};

use super::binary::{BinaryModulus, Unreduced, bits_of, packed_bits};
use super::element::{ExtensionElement, Notation, Packed};
use super::factor::{first_irreducible, proper_factor};
use super::polynomial::{Polynomials, trimmed};
use crate::dot::ProductSum;
use crate::multiplier::{Native, with_multiplier};
use crate::{Field, FiniteField, PrimeField, Residue};

/// GF(p)\[a\]/(m), with fewer than 2^128 elements. Cloning it is cheap.
///
/// It prints as a system file names it.
///
/// ```
/// use sigbasis_field::{ExtensionField, Field, PrimeField};
///
/// let field = ExtensionField::of_degree(PrimeField::new(2)?, "a", 8)?;
/// assert_eq!(field.to_string(), "GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)");
/// assert_eq!(field.pow(&field.generator(), 8).to_string(), "(a^4 + a^3 + a + 1)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ExtensionField(Arc<Constants>);

struct Constants {
    base: PrimeField,
    modulus: Vec<Residue>,
    notation: &'static Notation,
    /// The terms of a^k, as an element.
    overflow_terms: Vec<(usize, Residue)>,
    binary: Option<BinaryModulus>,
}

/// A modulus gives no [`ExtensionField`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExtensionError {
    /// It is a constant.
    #[error("the modulus is a constant, and must have degree 1 or more")]
    Constant,
    /// The field would have 2^128 elements or more.
    #[error(
        "the field is too large: it has {prime}^{degree} elements, and must have fewer than 2^128"
    )]
    TooLarge {
        /// The characteristic.
        prime: u64,
        /// The degree of the modulus.
        degree: usize,
    },
    /// It factors.
    #[error(
        "the modulus {modulus} is not irreducible over GF({prime}): it has the factor {factor}"
    )]
    Reducible {
        /// The characteristic.
        prime: u64,
        /// The modulus, written out.
        modulus: String,
        /// One of its irreducible factors, written out.
        factor: String,
    },
    /// The search of [`ExtensionField::of_degree`] found none with small coefficients.
    #[error("no irreducible modulus with small coefficients was found, so one must be given")]
    NotFound,
}

impl ExtensionField {
    /// The field in which `generator` is a root of `modulus`, whose coefficients come lowest first.
    /// The modulus need not be monic.
    pub fn new(
        base: PrimeField,
        generator: &str,
        modulus: &[Residue],
    ) -> Result<Self, ExtensionError> {
        let ring = Polynomials(base);
        let prime = base.characteristic();
        let modulus = trimmed(modulus.iter().map(|value| base.residue(value.0)).collect());
        let degree = modulus.len().saturating_sub(1);
        check_size(prime, degree)?;
        let modulus = ring.monic(&modulus);
        let notation = Notation::intern(generator, (prime - 1).ilog2() + 1);
        if let Some(factor) = proper_factor(ring, &modulus) {
            let modulus = notation.written(&modulus);
            let factor = notation.written(&factor);
            return Err(ExtensionError::Reducible { prime, modulus, factor });
        }
        let negated = modulus[..degree].iter().map(|value| base.neg(value));
        let overflow_terms = negated.enumerate().filter(|(_, value)| value.0 != 0).collect();
        let bits = || bits_of(notation.pack(modulus.iter().copied()));
        let binary = (prime == 2).then(|| BinaryModulus::new(bits()));
        Ok(Self(Arc::new(Constants { base, modulus, notation, overflow_terms, binary })))
    }

    /// The field of this degree, by the first irreducible modulus with small coefficients.
    pub fn of_degree(
        base: PrimeField,
        generator: &str,
        degree: usize,
    ) -> Result<Self, ExtensionError> {
        check_size(base.characteristic(), degree)?;
        let modulus = first_irreducible(Polynomials(base), degree);
        Self::new(base, generator, &modulus.ok_or(ExtensionError::NotFound)?)
    }

    /// GF(p).
    pub fn base(&self) -> PrimeField {
        self.0.base
    }

    /// The coefficients of the monic modulus, lowest first.
    pub fn modulus(&self) -> &[Residue] {
        &self.0.modulus
    }

    /// The name of the generator.
    pub fn generator_name(&self) -> &str {
        &self.0.notation.generator
    }

    /// The generator: the root of the modulus.
    pub fn generator(&self) -> ExtensionElement {
        self.polynomial(&[Residue(0), Residue(1)])
    }

    /// The value at the generator of a polynomial of any degree, whose coefficients come lowest first.
    pub fn polynomial(&self, coefficients: &[Residue]) -> ExtensionElement {
        let reduced: Vec<_> = coefficients.iter().map(|c| self.0.base.residue(c.0)).collect();
        self.pack(Polynomials(self.0.base).divide(&reduced, &self.0.modulus).1)
    }

    /// The modulus in characteristic 2.
    pub(crate) fn binary_modulus(&self) -> Option<BinaryModulus> {
        self.0.binary
    }

    #[inline]
    pub(crate) fn wrap(&self, packed: Packed) -> ExtensionElement {
        ExtensionElement { packed, notation: self.0.notation }
    }

    #[inline]
    pub(crate) fn pack(&self, values: impl IntoIterator<Item = Residue>) -> ExtensionElement {
        self.wrap(self.0.notation.pack(values))
    }

    /// The word and the lowest bit of each of the k coefficients.
    pub(crate) fn places(&self) -> impl Iterator<Item = (usize, u32)> {
        self.0.notation.places().take(self.degree())
    }

    /// All k coefficients.
    #[inline]
    pub(crate) fn unpack(&self, a: &ExtensionElement) -> impl Iterator<Item = Residue> + use<> {
        self.0.notation.unpack(a.packed).take(self.degree())
    }

    fn dot_in_odd_characteristic(
        &self,
        a: &[ExtensionElement],
        b: &[ExtensionElement],
    ) -> ExtensionElement {
        let degree = self.degree();
        let mut sums: SmallVec<[ProductSum; 8]> = smallvec![ProductSum::ZERO; 2 * degree - 1];
        for (a, b) in zip(a, b) {
            let b: SmallVec<[Residue; 8]> = self.unpack(b).collect();
            for (shift, a) in self.unpack(a).enumerate().filter(|(_, a)| a.0 != 0) {
                zip(&mut sums[shift..], &b).for_each(|(sum, b)| sum.add_product(a.0, b.0));
            }
        }
        self.reduce_sums(&mut sums)
    }

    /// The value at the generator of a polynomial with 2k − 1 unreduced coefficients.
    pub(crate) fn reduce_sums(&self, sums: &mut [ProductSum]) -> ExtensionElement {
        let degree = self.degree();
        for shift in (0..degree - 1).rev() {
            let lead = sums[shift + degree].residue(&self.0.base);
            for (power, value) in &self.0.overflow_terms {
                sums[shift + power].add_product(lead.0, value.0);
            }
        }
        self.pack(sums[..degree].iter().map(|sum| sum.residue(&self.0.base)))
    }
}

fn check_size(prime: u64, degree: usize) -> Result<(), ExtensionError> {
    if degree == 0 {
        Err(ExtensionError::Constant)
    } else if degree > u128::MAX.ilog(prime.into()) as usize {
        Err(ExtensionError::TooLarge { prime, degree })
    } else {
        Ok(())
    }
}

impl Field for ExtensionField {
    type Element = ExtensionElement;

    fn characteristic(&self) -> u64 {
        self.0.base.characteristic()
    }

    fn integer(&self, value: i64) -> ExtensionElement {
        self.wrap([self.0.base.integer(value).0, 0, 0])
    }

    fn contains(&self, element: &ExtensionElement) -> bool {
        *element == self.pack(self.unpack(element).map(|value| self.0.base.residue(value.0)))
    }

    #[inline]
    fn is_zero(&self, element: &ExtensionElement) -> bool {
        element.packed == Packed::default()
    }

    fn add(&self, a: &ExtensionElement, b: &ExtensionElement) -> ExtensionElement {
        if self.0.binary.is_some() {
            return self.wrap(packed_bits(bits_of(a.packed) ^ bits_of(b.packed)));
        }
        self.pack(zip(self.unpack(a), self.unpack(b)).map(|(a, b)| self.0.base.add(&a, &b)))
    }

    fn neg(&self, a: &ExtensionElement) -> ExtensionElement {
        if self.0.binary.is_some() {
            return *a;
        }
        self.pack(self.unpack(a).map(|value| self.0.base.neg(&value)))
    }

    fn mul(&self, a: &ExtensionElement, b: &ExtensionElement) -> ExtensionElement {
        self.dot(&[*a], &[*b])
    }

    fn inverse(&self, a: &ExtensionElement) -> Option<ExtensionElement> {
        if let Some(modulus) = &self.0.binary {
            return modulus.inverse(bits_of(a.packed)).map(|bits| self.wrap(packed_bits(bits)));
        }
        let (gcd, inverse) = Polynomials(self.0.base).gcd(&a.coefficients(), &self.0.modulus);
        (gcd.len() == 1).then(|| self.pack(inverse))
    }
}

impl FiniteField for ExtensionField {
    fn prime(&self) -> UBig {
        self.characteristic().into()
    }

    #[inline]
    fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    fn index(&self, element: &ExtensionElement) -> UBig {
        let horner = |high: UBig, digit: &Residue| high * self.characteristic() + digit.0;
        element.coefficients().iter().rev().fold(UBig::ZERO, horner)
    }

    fn element(&self, index: &UBig) -> ExtensionElement {
        let prime = u128::from(self.characteristic());
        let index = index % prime.pow(self.degree() as u32);
        let rests = std::iter::successors(Some(index), |rest| Some(rest / prime));
        self.pack(rests.take(self.degree()).map(|rest| self.0.base.residue_wide(rest)))
    }

    fn dot(&self, a: &[ExtensionElement], b: &[ExtensionElement]) -> ExtensionElement {
        let Some(modulus) = &self.0.binary else {
            return self.dot_in_odd_characteristic(a, b);
        };
        with_multiplier!(Native::detect(), |multiplier| {
            let mut sum = Unreduced::new(0);
            for (a, b) in zip(a, b) {
                modulus.add_product(multiplier, &mut sum, bits_of(a.packed), bits_of(b.packed));
            }
            self.wrap(packed_bits(modulus.reduce(multiplier, &sum)))
        })
    }
}

impl PartialEq for ExtensionField {
    fn eq(&self, other: &Self) -> bool {
        self.base() == other.base()
            && self.modulus() == other.modulus()
            && self.generator_name() == other.generator_name()
    }
}

impl Eq for ExtensionField {}

impl Hash for ExtensionField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.base(), self.modulus()).hash(state);
    }
}

impl fmt::Display for ExtensionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulus = self.0.notation.written(self.modulus());
        write!(f, "GF({})[{}]/({modulus})", self.characteristic(), self.generator_name())
    }
}

impl fmt::Debug for ExtensionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ExtensionField({self})")
    }
}
