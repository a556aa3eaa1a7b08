//! Weights under which a system is homogeneous.

use itertools::Itertools;
use sigbasis_f4::internal::Grading;
use sigbasis_field::Field;
use sigbasis_monomial::Monomial;
use sigbasis_poly::System;

/// Larger weights would use up the room for degrees.
const MAX_WEIGHT: i64 = 1 << 16;

/// The search takes memory in the square of the number of variables.
const MAX_VARIABLES: usize = 1 << 10;

/// How often weights that are not all positive are corrected.
const CORRECTIONS: usize = 256;

type Vector = Vec<i64>;

/// Positive weights that make every polynomial homogeneous, if small ones are found.
pub(super) fn homogeneous_grading<F: Field>(system: &System<F>) -> Option<Grading> {
    let variables = system.ring().names().len();
    let mut pairs = system.polynomials().iter().flat_map(|each| each.monomials().tuple_windows());
    if pairs.clone().all(|(a, b)| a.degree() == b.degree()) {
        return Some(Grading::standard(variables));
    } else if variables > MAX_VARIABLES {
        return None;
    }
    let unit = |place| (0..variables).map(|other| i64::from(other == place)).collect();
    let mut solutions: Vec<Vector> = (0..variables).map(unit).collect();
    pairs.try_for_each(|(a, b)| impose(&mut solutions, a, b))?;
    let weights = positive_combination(&solutions)?.into_iter();
    Some(Grading::new(weights.map(|weight| weight as u32).collect()))
}

/// Narrows a basis of solutions to those that give `a` and `b` one degree. It fails if none is left.
fn impose(solutions: &mut Vec<Vector>, a: &Monomial, b: &Monomial) -> Option<()> {
    let excess = |weights: &Vector| degree(weights, a) - degree(weights, b);
    let excesses = solutions.iter().map(|weights| excess(weights).abs()).enumerate();
    // The smallest pivot keeps the numbers small.
    let Some((pivot, _)) = excesses.filter(|each| each.1 != 0).min_by_key(|each| each.1) else {
        return Some(());
    };
    let pivot = solutions.remove(pivot);
    let scale = excess(&pivot);
    for weights in solutions.iter_mut().filter(|weights| excess(weights) != 0) {
        let factor = -excess(weights) * scale.signum();
        *weights = combination(scale.abs(), weights, factor, &pivot)?;
        make_primitive(weights)?;
    }
    (!solutions.is_empty()).then_some(())
}

/// By the perceptron rule: a weight that is not positive draws all solutions its way.
fn positive_combination(solutions: &[Vector]) -> Option<Vector> {
    let zero = vec![0; solutions.first()?.len()];
    let mut weights = solutions.iter().try_fold(zero, |sum, next| combination(1, &sum, 1, next))?;
    for _ in 0..CORRECTIONS {
        let Some(place) = weights.iter().position(|&weight| weight <= 0) else {
            return make_primitive(&mut weights).map(|()| weights);
        };
        for solution in solutions.iter().filter(|solution| solution[place] != 0) {
            weights = combination(1, &weights, solution[place].signum(), solution)?;
        }
    }
    None
}

/// Weights are at most 2^16 and degrees below 2^31, so it fits.
fn degree(weights: &[i64], monomial: &Monomial) -> i64 {
    monomial.powers().iter().map(|&(at, exponent)| weights[at.index()] * i64::from(exponent)).sum()
}

/// `a·u + b·v`, unless it overflows.
fn combination(a: i64, u: &[i64], b: i64, v: &[i64]) -> Option<Vector> {
    u.iter().zip(v).map(|(u, v)| u.checked_mul(a)?.checked_add(v.checked_mul(b)?)).collect()
}

/// Divides by the greatest common divisor. It fails if a weight is still too large.
fn make_primitive(weights: &mut [i64]) -> Option<()> {
    let divisor =
        weights.iter().try_fold(0, |all, weight| Some(gcd(all, weight.checked_abs()?)))?;
    weights.iter_mut().for_each(|weight| *weight /= divisor.max(1));
    weights.iter().all(|weight| weight.abs() <= MAX_WEIGHT).then_some(())
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use sigbasis_field::PrimeField;
    use sigbasis_poly::{Polynomial, Ring};

    use super::*;

    /// For the binomials with these exponents.
    fn weights(binomials: &[[[u32; 3]; 2]]) -> Option<Vec<u32>> {
        let ring = Ring::new(PrimeField::new(7).unwrap(), ["x", "y", "z"]).unwrap();
        let term = |exponents| (ring.field().one(), Monomial::from_exponents(exponents).unwrap());
        let binomials =
            binomials.iter().map(|each| Polynomial::new(&ring, each.map(term)).unwrap());
        let grading = homogeneous_grading(&System::new(&ring, binomials).unwrap())?;
        Some(grading.weights().to_vec())
    }

    #[test]
    fn a_monomial_curve_has_its_exponents_as_weights() {
        assert_eq!(weights(&[[[2, 0, 0], [0, 3, 0]], [[0, 5, 0], [0, 0, 2]]]), Some(vec![3, 2, 5]));
    }

    #[test]
    fn a_first_guess_that_is_not_positive_is_corrected() {
        let found = weights(&[[[1, 4, 0], [0, 0, 1]], [[2, 8, 0], [0, 0, 2]]]).unwrap();
        assert_eq!(found[0] + 4 * found[1], found[2]);
    }

    #[test]
    fn a_weight_of_zero_does_not_serve() {
        assert_eq!(weights(&[[[1, 1, 0], [1, 0, 0]]]), None);
        assert_eq!(weights(&[[[1, 1, 0], [0, 0, 0]]]), None);
    }
}
