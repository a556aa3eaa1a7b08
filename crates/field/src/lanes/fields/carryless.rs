//! GF(2^k) for k < 128, by carry-less products. `extension::binary` says why a sum cannot overflow.

use super::plain::{Plain, Scalars};
use crate::extension::binary::{BinaryModulus, Unreduced, bits_of, packed_bits};
use crate::lanes::seam::Entry;
use crate::multiplier::Multiplier;
use crate::{ExtensionElement, ExtensionField};

/// An element of GF(2^k), with bit i for the coefficient of a^i.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitPolynomial(u128);

impl Entry for BitPolynomial {
    type Field = ExtensionField;
    type Arithmetic = Plain<CarrylessScalars>;
}

#[derive(Clone, Debug)]
pub struct CarrylessScalars {
    field: ExtensionField,
    modulus: BinaryModulus,
}

impl Scalars for CarrylessScalars {
    type Field = ExtensionField;
    type Entry = BitPolynomial;
    type Operand = u128;
    type Sum = Unreduced;

    const ZERO: Unreduced = Unreduced::new(0);

    fn new(field: &ExtensionField) -> Option<Self> {
        Some(Self { field: field.clone(), modulus: field.binary_modulus()? })
    }

    #[inline]
    fn entry(&self, element: &ExtensionElement) -> BitPolynomial {
        BitPolynomial(bits_of(element.packed))
    }

    #[inline]
    fn element(&self, entry: BitPolynomial) -> ExtensionElement {
        self.field.wrap(packed_bits(entry.0))
    }

    #[inline(always)]
    fn operand(&self, entry: &BitPolynomial) -> u128 {
        entry.0
    }

    #[inline]
    fn negated(&self, entry: BitPolynomial) -> BitPolynomial {
        entry
    }

    #[inline]
    fn widen(&self, entry: BitPolynomial) -> Unreduced {
        Unreduced::new(entry.0)
    }

    #[inline(always)]
    fn reduce(&self, multiplier: impl Multiplier, sum: &Unreduced) -> BitPolynomial {
        BitPolynomial(self.modulus.reduce(multiplier, sum))
    }

    #[inline(always)]
    fn add_product(&self, multiplier: impl Multiplier, sum: &mut Unreduced, a: &u128, b: &u128) {
        self.modulus.add_product(multiplier, sum, *a, *b);
    }
}
