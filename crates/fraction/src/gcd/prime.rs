//! The gcd over GF(p).

use fastrand::Rng;
use sigbasis_field::{PrimeField, Residue};

use super::curve::{Curve, Finding};
use super::remainders;
use crate::sparse::Sparse;

/// Attempts in the prime field itself, which may have too few points.
const ATTEMPTS: usize = 4;

/// The monic gcd and the two quotients, or `None` if the gcd is 1. No variable divides `a` or `b`.
pub(super) fn gcd(
    a: &Sparse<Residue>,
    b: &Sparse<Residue>,
    field: &PrimeField,
) -> Option<[Sparse<Residue>; 3]> {
    let random = &mut Rng::with_seed(0);
    let divide = |candidate: Sparse<Residue>| {
        let divisor = candidate.monic(field);
        let (own, others) = (a.div(&divisor, field)?, b.div(&divisor, field)?);
        Some([divisor, own, others])
    };
    if let Some(curve) = Curve::new([a, b], random) {
        for _ in 0..ATTEMPTS {
            match curve.gcd([a, b], field, random) {
                Finding::Coprime => return None,
                Finding::Candidate(candidate) => {
                    if let Some(split) = divide(candidate) {
                        return Some(split);
                    }
                }
                Finding::Unlucky => {}
            }
        }
    }
    divide(remainders::gcd(a, b, field))
}
