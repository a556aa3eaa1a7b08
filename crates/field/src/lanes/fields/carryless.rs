//! GF(2^k) for k < 128, by carry-less products. `extension::binary` says why a sum cannot overflow.

use std::iter::zip;

use super::wide::{LANES, Storage, Sums, WideLanes, for_each_product};
use crate::extension::binary::{BinaryModulus, Unreduced, bits_of, packed_bits};
use crate::lanes::seam::{Entry, Stretch};
use crate::multiplier::{Native, with_multiplier};
use crate::{ExtensionElement, ExtensionField, Kernel};

/// An element of GF(2^k), with bit i for the coefficient of a^i.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitPolynomial(u128);

impl Entry for BitPolynomial {
    type Field = ExtensionField;
    type Arithmetic = WideLanes<CarrylessSums>;
}

#[derive(Clone, Debug)]
pub struct CarrylessSums {
    field: ExtensionField,
    modulus: BinaryModulus,
    native: Option<Native>,
}

impl Storage for CarrylessSums {
    type Field = ExtensionField;
    type Entry = BitPolynomial;

    fn new(field: ExtensionField, kernel: Kernel) -> Option<Self> {
        let native = Native::detect().filter(|_| kernel != Kernel::Portable);
        Some(Self { modulus: field.binary_modulus()?, field, native })
    }

    #[inline]
    fn field(&self) -> &ExtensionField {
        &self.field
    }

    #[inline]
    fn entry(&self, element: &ExtensionElement) -> BitPolynomial {
        BitPolynomial(bits_of(element.packed))
    }

    #[inline]
    fn element(&self, entry: BitPolynomial) -> ExtensionElement {
        self.field.wrap(packed_bits(entry.0))
    }
}

impl Sums for CarrylessSums {
    type Vector = [Unreduced; LANES];
    type Factor = [BitPolynomial; LANES];

    const ZERO: Self::Vector = [Unreduced::new(0); LANES];

    #[inline]
    fn get(&self, vector: &Self::Vector, lane: usize) -> BitPolynomial {
        BitPolynomial(vector[lane].lowest())
    }

    #[inline]
    fn set(&self, vector: &mut Self::Vector, lane: usize, entry: BitPolynomial) {
        vector[lane] = Unreduced::new(entry.0);
    }

    fn reduce(&self, vector: &Self::Vector, lane: usize) -> BitPolynomial {
        let sum = &vector[lane];
        let bits = with_multiplier!(self.native, |multiplier| self.modulus.reduce(multiplier, sum));
        BitPolynomial(bits)
    }

    #[inline]
    fn factor(&self, entries: Self::Factor) -> Self::Factor {
        entries
    }

    fn add_panel(
        &self,
        sums: &mut [Self::Vector],
        columns: &[u32],
        factors: &[Self::Factor],
        stretch: Stretch<'_, BitPolynomial>,
    ) {
        let modulus = self.modulus;
        with_multiplier!(self.native, |multiplier| for_each_product(
            sums,
            columns,
            factors,
            stretch,
            #[inline(always)]
            |vector, factor, entry| {
                for (sum, factor) in zip(vector, factor) {
                    modulus.add_product(multiplier, sum, factor.0, entry.0);
                }
            },
        ));
    }
}
