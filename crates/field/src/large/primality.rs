//! The Baillie–PSW test. No composite is known to pass it, whereas composites that pass
//! Miller–Rabin to any fixed bases can be constructed.

use std::iter::successors;

use dashu_base::{BitTest, SquareRootRem};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

/// Whether `n`, which is above 2^16, is a probable prime.
pub(super) fn is_probable_prime(n: &UBig) -> bool {
    (2..256_u64).all(|divisor| n % divisor != 0) && passes_miller_rabin(n) && passes_lucas(n)
}

/// The odd part of a number that is not zero, and the exponent of 2 in it.
fn odd_part(value: &UBig) -> (UBig, usize) {
    let twos = value.trailing_zeros().unwrap_or_default();
    (value >> twos, twos)
}

/// The strong test to base 2.
fn passes_miller_rabin(n: &UBig) -> bool {
    let ring = ConstDivisor::new(n.clone());
    let (odd, twos) = odd_part(&(n - 1_u8));
    let start = ring.reduce(2).pow(&odd);
    let minus_one = ring.reduce(-1);
    start == ring.reduce(1)
        || successors(Some(start), |x| Some(x.sqr())).take(twos).any(|x| x == minus_one)
}

/// The extra strong Lucas test, on V(0) = 2, V(1) = P, V(i + 1) = P · V(i) − V(i − 1).
fn passes_lucas(n: &UBig) -> bool {
    // The search for P ends unless `n` is a square.
    if n.sqrt_rem().1.is_zero() {
        return false;
    }
    let Some(trace) = (3..).find(|trace| jacobi(trace * trace - 4, n) == -1) else {
        return false;
    };
    let ring = ConstDivisor::new(n.clone());
    let trace = ring.reduce(trace);
    let two = ring.reduce(2);
    let (odd, twos) = odd_part(&(n + 1_u8));
    let mut term = two.clone();
    let mut next = trace.clone();
    for bit in (0..odd.bit_len()).rev() {
        let between = &term * &next - &trace;
        (term, next) =
            if odd.bit(bit) { (between, next.sqr() - &two) } else { (term.sqr() - &two, between) };
    }
    // U(i) vanishes just when P · V(i) = 2 · V(i + 1).
    let is_identity = (term == two || term == -&two) && &trace * &term == next.dbl();
    is_identity
        || successors(Some(term), |x| Some(x.sqr() - &two)).take(twos - 1).any(|x| x.is_zero())
}

/// The Jacobi symbol of a small positive `a` over an odd `n`.
fn jacobi(mut a: u64, n: &UBig) -> i8 {
    // It depends only on `n` modulo 4a.
    let mut n = n % (4 * a);
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::is_prime;

    #[test]
    fn agrees_with_the_exact_test() {
        for n in (1 << 40..).take(20_000) {
            assert_eq!(is_probable_prime(&n.into()), is_prime(n), "{n}");
        }
    }

    #[test]
    fn lucas_catches_what_miller_rabin_lets_through() {
        // Composite Mersenne and Fermat numbers are strong pseudoprimes to base 2.
        for n in [UBig::ones(67), UBig::ones(257), (UBig::ONE << 128) + 1_u8] {
            assert!(passes_miller_rabin(&n) && !is_probable_prime(&n), "{n}");
        }
    }
}
