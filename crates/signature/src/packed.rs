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

#[cfg(test)]
mod tests {
    use sigbasis_monomial::{Monomial, MonomialOrder};

    use super::*;

    #[test]
    fn ratios_compare_by_cross_products_and_then_by_input() {
        let layout = Layout::new(2, MonomialOrder::Grevlex);
        let pack = |exponents| layout.pack(&Monomial::from_exponents(exponents).unwrap()).unwrap();
        // Each is compared with x²y / xy, which is x, at input 1.
        let other = PackedSignature { image: pack([2, 1]), input: 1 };
        let compare = |image, lead, input| {
            let own = PackedSignature { image: pack(image), input };
            own.compare_ratios(&layout, &pack(lead), &other, &pack([1, 1]))
        };
        assert_eq!(compare([5, 1], [5, 0], 2), Ordering::Less);
        assert_eq!(compare([0, 2], [0, 0], 0), Ordering::Greater);
        let ties = [0, 1, 2].map(|input| compare([1, 3], [0, 3], input));
        assert_eq!(ties, [Ordering::Less, Ordering::Equal, Ordering::Greater]);
    }
}
