//! The gcd over GF(p).

use fastrand::Rng;
use sigbasis_field::{PrimeField, Residue};

use super::curve::{Curve, Finding};
use super::remainders;
use crate::sampled::Enlarged;
use crate::sparse::Sparse;

/// Attempts in the prime field itself, which may have too few points.
const ATTEMPTS: usize = 3;

/// The monic gcd and the two quotients, or `None` if the gcd is 1. No variable divides `a` or `b`.
pub(super) fn gcd(
    a: &Sparse<Residue>,
    b: &Sparse<Residue>,
    field: &PrimeField,
) -> Option<[Sparse<Residue>; 3]> {
    let random = &mut Rng::with_seed(0);
    let divide = |candidate: Sparse<Residue>| {
        let divisor = candidate.monic(field);
        let own = a.div(&divisor, field)?;
        let others = b.div(&divisor, field)?;
        Some([divisor, own, others])
    };
    let Some(curve) = Curve::new([a, b], random) else {
        return divide(remainders::gcd(a, b, field));
    };
    for _ in 0..ATTEMPTS {
        match curve.gcd([a, b], field, random) {
            Finding::Coprime => return None,
            Finding::Candidate(candidate) if let Some(split) = divide(candidate.clone()) => {
                return Some(split);
            }
            _ => {}
        }
    }
    // The monic gcd is the same over any extension.
    let larger = Enlarged::new(*field);
    let pair = [a, b].map(|each| each.map(larger.field(), |value| larger.embed(value)));
    let project = |candidate: &Sparse<_>| {
        let monic = candidate.monic(larger.field());
        let coefficients = monic.coefficients().iter().map(|value| larger.project(value));
        Some(monic.with_coefficients(coefficients.collect::<Option<_>>()?))
    };
    loop {
        match curve.gcd(pair.each_ref(), larger.field(), random) {
            Finding::Coprime => return None,
            Finding::Candidate(candidate)
                if let Some(split) = project(&candidate).and_then(divide) =>
            {
                return Some(split);
            }
            _ => {}
        }
    }
}
