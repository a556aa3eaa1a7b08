use sigbasis_monomial::packed::{DivisorIndex, Layout};

use crate::PackedSignature;

/// A growing list of signatures, such as those of syzygies, that finds the divisors of another.
#[derive(Clone, Debug, Default)]
pub struct SignatureSet {
    signatures: Vec<PackedSignature>,
    /// For each input, the images of its signatures and their places in the list.
    by_input: Vec<(DivisorIndex, Vec<usize>)>,
}

impl SignatureSet {
    /// Appends a signature.
    pub fn push(&mut self, layout: &Layout, signature: PackedSignature) {
        self.by_input.resize_with(self.by_input.len().max(signature.input + 1), Default::default);
        let (images, places) = &mut self.by_input[signature.input];
        images.push(layout, &signature.image);
        places.push(self.signatures.len());
        self.signatures.push(signature);
    }

    /// The signatures, in order.
    #[inline]
    pub fn as_slice(&self) -> &[PackedSignature] {
        &self.signatures
    }

    /// The places of the divisors of `signature`, in order.
    #[inline]
    pub fn divisors<'a>(&'a self, signature: &'a PackedSignature) -> impl Iterator<Item = usize> {
        let same_input = self.by_input.get(signature.input).into_iter();
        same_input.flat_map(|(images, places)| {
            images.divisors(&signature.image).map(|place| places[place])
        })
    }

    /// Whether `signature` is a multiple of one in the list.
    #[inline]
    pub fn covers(&self, signature: &PackedSignature) -> bool {
        self.by_input
            .get(signature.input)
            .is_some_and(|(images, _)| images.first_divisor(&signature.image).is_some())
    }
}
