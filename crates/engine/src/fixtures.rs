//! Signatures and bases in x, y and z under grevlex, for the unit tests.

use std::sync::LazyLock;

use sigbasis_monomial::packed::{Layout, PackedBuf};
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_signature::PackedSignature;

use crate::basis::Basis;

pub(crate) static LAYOUT: LazyLock<Layout> =
    LazyLock::new(|| Layout::new(3, MonomialOrder::Grevlex));

/// Such as `xxy`. The empty word is 1.
pub(crate) fn monomial(word: &str) -> PackedBuf {
    let exponents = ['x', 'y', 'z'].map(|letter| word.matches(letter).count() as u32);
    LAYOUT.pack(&Monomial::from_exponents(exponents).unwrap()).unwrap()
}

pub(crate) fn signature(image: &str, input: usize) -> PackedSignature {
    PackedSignature { image: monomial(image), input }
}

/// From the leads of the previous basis, and the image, input and lead of each further element.
pub(crate) fn basis(previous: &[&str], own: &[(&str, usize, &str)]) -> Basis<'static> {
    let previous = Vec::from_iter(previous.iter().map(|lead| monomial(lead)));
    let mut basis = Basis::new(&LAYOUT, previous.iter().map(|lead| &lead[..]));
    for &(image, input, lead) in own {
        basis.push(signature(image, input), &monomial(lead));
    }
    basis
}
