//! Whether a modulus is irreducible, and the search for one that is.

use super::polynomial::{Polynomial, Polynomials, trimmed};
use crate::{Field, Residue};

const ONE: [Residue; 1] = [Residue(1)];
const X: [Residue; 2] = [Residue(0), Residue(1)];

/// The search for a modulus keeps its coefficients below this. Counting up to a large p instead
/// could try p binomials, none of which need be irreducible.
const SEARCH_BASE: u64 = 64;

/// An irreducible factor of a monic polynomial, unless it is irreducible itself.
pub(super) fn proper_factor(ring: Polynomials, modulus: &[Residue]) -> Option<Polynomial> {
    let (mut product, degree) = lowest_factors(ring, modulus)?;
    let mut random = fastrand::Rng::with_seed(0);
    while product.len() > degree + 1 {
        let sample = product[1..].iter().map(|_| ring.0.residue(random.u64(..))).collect();
        let splitter = splitter(ring, &trimmed(sample), degree, &product);
        let (part, _) = ring.gcd(&splitter, &product);
        if part.len() > 1 {
            product = part;
        }
    }
    Some(product)
}

/// The first irreducible monic polynomial of this degree, in the order of its coefficients.
pub(super) fn first_irreducible(ring: Polynomials, degree: usize) -> Option<Polynomial> {
    let base = ring.0.characteristic().min(SEARCH_BASE);
    let count = base.checked_pow(degree as u32).unwrap_or(u64::MAX);
    let candidate = |number: u64| -> Polynomial {
        let rests = std::iter::successors(Some(number), |rest| Some(rest / base));
        rests.take(degree).map(|rest| Residue(rest % base)).chain(ONE).collect()
    };
    (0..count).map(candidate).find(|modulus| lowest_factors(ring, modulus).is_none())
}

/// Ben-Or's test: the product of the proper factors of least degree d, and d.
///
/// x^(p^d) − x is the product of the irreducible polynomials whose degree divides d.
fn lowest_factors(ring: Polynomials, modulus: &[Residue]) -> Option<(Polynomial, usize)> {
    let mut power = X.to_vec();
    (1..=(modulus.len() - 1) / 2).find_map(|degree| {
        power = ring.pow_mod(&power, ring.0.characteristic().into(), modulus);
        let (product, _) = ring.gcd(&ring.sub_product(&power, &X, &ONE), modulus);
        (product.len() > 1).then_some((product, degree))
    })
}

/// Cantor and Zassenhaus's polynomial, which about half of the factors of this degree divide.
fn splitter(
    ring: Polynomials,
    sample: &[Residue],
    degree: usize,
    product: &[Residue],
) -> Polynomial {
    match u128::from(ring.0.characteristic()) {
        // The trace to GF(2).
        2 => (0..degree).fold(Vec::new(), |trace, _| {
            ring.sub_product(&ring.mul_mod(&trace, &trace, product), sample, &ONE)
        }),
        prime => {
            let character = ring.pow_mod(sample, prime.pow(degree as u32) / 2, product);
            ring.sub_product(&character, &ONE, &ONE)
        }
    }
}
