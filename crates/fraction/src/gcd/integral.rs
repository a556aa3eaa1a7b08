//! The gcd over the integers, from its images modulo primes.

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use fastrand::Rng;
use itertools::izip;
use sigbasis_field::{Field, PrimeField, Residue};

use super::prime;
use crate::domain::Integers;
use crate::sparse::Sparse;

/// The gcd of the coefficients.
pub(super) fn content(polynomial: &Sparse<IBig>) -> UBig {
    let mut content = UBig::ZERO;
    for coefficient in polynomial.coefficients() {
        content = content.gcd(coefficient.unsigned_abs());
        if content.is_one() {
            break;
        }
    }
    content
}

/// The gcd, with a positive leading coefficient, and the two quotients; or `None` if it is 1.
/// Neither a prime nor a variable divides `a` or `b`.
pub(super) fn gcd(a: &Sparse<IBig>, b: &Sparse<IBig>) -> Option<[Sparse<IBig>; 3]> {
    // The gcd's leading coefficient divides this, so the images are scaled to it.
    let leading = IBig::from((&a.coefficients()[0]).gcd(&b.coefficients()[0]));
    let random = &mut Rng::with_seed(0);
    let mut lifted = Sparse::zero(a.arity());
    let mut modulus = IBig::ONE;
    loop {
        let Ok(field) = PrimeField::new(random.u64(1 << 31..1 << 32) | 1) else { continue };
        let images = [a, b].map(|each| each.map(&field, |value| field.big_integer(value)));
        let is_new = !field.is_zero(&field.big_integer(&modulus));
        if !is_new || images[0].len() < a.len() || images[1].len() < b.len() {
            continue;
        }
        let [image, ..] = prime::gcd(&images[0], &images[1], &field)?;
        let image = image.scaled(&field.big_integer(&leading), &field);
        if !lifted.monomials().eq(image.monomials()) {
            lifted = image.with_coefficients(vec![IBig::ZERO; image.len()]);
            modulus = IBig::ONE;
        }
        let before = std::mem::replace(&mut lifted, Sparse::zero(0));
        lifted = combine(&before, &modulus, &image, &field);
        modulus *= field.characteristic();
        // The image is a multiple of the gcd's, so a common divisor with its leading monomial is
        // the gcd. Division is tried only once the coefficients have stopped filling the modulus.
        let is_short = |value: &IBig| (value.unsigned_abs() << 4).as_ibig() < &modulus;
        if lifted.coefficients().iter().all(is_short)
            && let Some(split) = divide(a, b, &lifted)
        {
            return Some(split);
        }
    }
}

/// The least coefficients that agree with `lifted` modulo `modulus`, and with `image`.
fn combine(
    lifted: &Sparse<IBig>,
    modulus: &IBig,
    image: &Sparse<Residue>,
    field: &PrimeField,
) -> Sparse<IBig> {
    let inverse = field.inverse(&field.big_integer(modulus)).expect("the prime is new");
    let prime = field.characteristic() as i64;
    let combined = izip!(lifted.coefficients(), image.coefficients()).map(|(known, residue)| {
        let gap = field.sub(residue, &field.big_integer(known));
        let digit = field.mul(&gap, &inverse).value() as i64;
        known + modulus * if 2 * digit > prime { digit - prime } else { digit }
    });
    lifted.with_coefficients(combined.collect())
}

fn divide(
    a: &Sparse<IBig>,
    b: &Sparse<IBig>,
    multiple: &Sparse<IBig>,
) -> Option<[Sparse<IBig>; 3]> {
    let content = content(multiple) * multiple.coefficients()[0].sign();
    let divisor = multiple.div(&Sparse::constant(a.arity(), content), &Integers)?;
    let own = a.div(&divisor, &Integers)?;
    let others = b.div(&divisor, &Integers)?;
    Some([divisor, own, others])
}
