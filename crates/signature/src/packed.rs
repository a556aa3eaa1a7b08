use std::cmp::Ordering;

use sigbasis_monomial::packed::{Layout, Overflow, Packed, PackedBuf};

/// The module term `m·e_i`, for the inner loops of an engine.
///
/// It compares by image and then by input, which is the Schreyer order. Among the terms of one
/// input, which are all that one step under position over term has, the two module orders agree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedSignature {
    /// `m` times the leading monomial of input `i`.
    pub image: PackedBuf,
    /// `i`.
    pub input: usize,
}

impl PackedSignature {
    /// The product with a monomial.
    #[inline]
    pub fn times(&self, layout: &Layout, multiplier: &Packed) -> Result<Self, Overflow> {
        Ok(Self { image: layout.product(&self.image, multiplier)?, input: self.input })
    }

    /// Compares the ratios `self / lead` and `other / other_lead`.
    ///
    /// Of two multiples with one leading monomial, that of the smaller ratio has the smaller signature.
    #[inline]
    pub fn compare_ratios(
        &self,
        layout: &Layout,
        lead: &Packed,
        other: &Self,
        other_lead: &Packed,
    ) -> Ordering {
        layout
            .compare_products([&self.image, other_lead], [&other.image, lead])
            .then(self.input.cmp(&other.input))
    }
}
