//! Greatest common divisors of polynomials in several variables.
//!
//! The random choices decide only how soon the answer comes: a candidate is taken once it divides
//! both polynomials and reaches a proved bound on the degree.

mod curve;
mod integral;
mod prime;
mod remainders;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use itertools::izip;
use sigbasis_field::{Field, PrimeField, Residue};

use crate::domain::{Domain, Integers};
use crate::sparse::Sparse;

/// A greatest common divisor, and the quotients of the two polynomials by it.
pub(crate) type Split<C> = [Sparse<C>; 3];

/// The divisor is monic. Neither polynomial may be zero.
pub(crate) fn over_prime(
    a: &Sparse<Residue>,
    b: &Sparse<Residue>,
    field: &PrimeField,
) -> Split<Residue> {
    let units = [field.one(), field.one(), field.one()];
    split([a, b], units, field, |a, b| prime::gcd(a, b, field))
}

/// The divisor has a positive leading coefficient. Neither polynomial may be zero.
pub(crate) fn over_integers(a: &Sparse<IBig>, b: &Sparse<IBig>) -> Split<IBig> {
    let own = integral::content(a);
    let others = integral::content(b);
    let common: UBig = (&own).gcd(&others);
    split([a, b], [common.into(), own.into(), others.into()], &Integers, integral::gcd)
}

/// Deals with constant and monomial factors. `primitive` gets polynomials that have neither, and
/// returns `None` if they are coprime.
fn split<D: Domain>(
    [a, b]: [&Sparse<D::Value>; 2],
    [common_content, own_content, other_content]: [D::Value; 3],
    domain: &D,
    primitive: impl Fn(&Sparse<D::Value>, &Sparse<D::Value>) -> Option<Split<D::Value>>,
) -> Split<D::Value> {
    let divide = |a: &Sparse<D::Value>, b: &Sparse<D::Value>| {
        a.div(b, domain).expect("a content divides its polynomial")
    };
    let own = Sparse::term(a.valuations(), own_content);
    let others = Sparse::term(b.valuations(), other_content);
    let lowest = izip!(own.monomial(0), others.monomial(0)).map(|(a, b)| *a.min(b));
    let common = Sparse::term(lowest.collect(), common_content);
    let found =
        (a.len() > 1 && b.len() > 1).then(|| primitive(&divide(a, &own), &divide(b, &others)));
    match found.flatten() {
        None => [common.clone(), divide(a, &common), divide(b, &common)],
        Some([divisor, a, b]) => [
            divisor.mul(&common, domain),
            a.mul(&divide(&own, &common), domain),
            b.mul(&divide(&others, &common), domain),
        ],
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn random<D: Domain>(arity: usize, domain: &D, random: &mut Rng) -> Sparse<D::Value> {
        let mut sum = Sparse::constant(arity, domain.small(1));
        for _ in 0..random.usize(1..5) {
            let exponents: Vec<u64> = (0..arity).map(|_| random.u64(0..3)).collect();
            let coefficient = domain.small(random.i64(..) >> random.u32(..64));
            if !domain.vanishes(&coefficient) && exponents.iter().any(|&exponent| exponent > 0) {
                sum = sum.add(&Sparse::term(exponents, coefficient), domain);
            }
        }
        sum
    }

    #[test]
    fn interpolation_agrees_with_remainder_sequences_over_every_size_of_prime() {
        let rng = &mut Rng::with_seed(1);
        for prime in [2, 3, 7, 251, 32003, (1 << 61) - 1] {
            let field = &PrimeField::new(prime).unwrap();
            for arity in (1..=3).cycle().take(60) {
                let [a, b, common] = [(); 3].map(|()| random(arity, field, rng));
                let (a, b) = (a.mul(&common, field), b.mul(&common, field));
                let [divisor, own, others] = over_prime(&a, &b, field);
                assert_eq!(divisor, remainders::gcd(&a, &b, field).monic(field));
                assert_eq!([own.mul(&divisor, field), others.mul(&divisor, field)], [a, b]);
            }
        }
    }

    #[test]
    fn a_planted_factor_of_coprime_polynomials_is_found_over_the_integers() {
        let rng = &mut Rng::with_seed(2);
        for arity in [1, 2, 3, 5, 8, 30].into_iter().cycle().take(120) {
            let [a, multiplier, b, c] = [(); 4].map(|()| random(arity, &Integers, rng));
            let coprime =
                a.mul(&multiplier, &Integers).add(&Sparse::constant(arity, IBig::ONE), &Integers);
            let common = b.mul(&c, &Integers).scaled(&IBig::from(6), &Integers);
            let [divisor, own, _] =
                over_integers(&a.mul(&common, &Integers), &coprime.mul(&common, &Integers));
            assert!(divisor.coefficients()[0] > IBig::ZERO);
            assert!([&divisor, &own] == [&common, &a] || divisor == common.neg(&Integers));
        }
    }
}
