//! The finite fields that random points are drawn from.

use fastrand::Rng;
use sigbasis_field::{ExtensionElement, ExtensionField, Field, FiniteField, PrimeField, Residue};

/// A finite field that random points are drawn from.
pub trait Sampled: FiniteField {
    /// A random element that is not zero.
    fn random_unit(&self, random: &mut Rng) -> Self::Element;

    /// A random point with no coordinate zero.
    fn random_point(&self, arity: usize, random: &mut Rng) -> Vec<Self::Element> {
        (0..arity).map(|_| self.random_unit(random)).collect()
    }
}

impl Sampled for PrimeField {
    fn random_unit(&self, random: &mut Rng) -> Self::Element {
        self.residue(random.u64(1..self.characteristic()))
    }
}

impl Sampled for ExtensionField {
    fn random_unit(&self, random: &mut Rng) -> Self::Element {
        loop {
            let element = self.random(&mut || random.u64(..));
            if !self.is_zero(&element) {
                return element;
            }
        }
    }
}

/// An extension of GF(p) that is large enough for random points to be lucky.
pub struct Enlarged(ExtensionField);

impl Enlarged {
    /// It has at least 2^40 elements.
    pub fn new(base: PrimeField) -> Self {
        let least = 40_usize.div_ceil(base.characteristic().ilog2() as usize);
        let field = (least..).find_map(|degree| ExtensionField::of_degree(base, "t", degree).ok());
        Self(field.expect("the degrees never end"))
    }

    /// The extension.
    pub fn field(&self) -> &ExtensionField {
        &self.0
    }

    /// A residue as an element of it.
    pub fn embed(&self, value: &Residue) -> ExtensionElement {
        self.0.polynomial(&[*value])
    }

    /// An element as a residue, if it lies in GF(p).
    pub fn project(&self, element: &ExtensionElement) -> Option<Residue> {
        let constant = element.coefficients().first().copied().unwrap_or_default();
        (self.embed(&constant) == *element).then_some(constant)
    }
}
