use std::iter::successors;

use num_modular::{ModularPow, ModularUnaryOps};

/// No composite below 2^64 is a strong probable prime to all of the first twelve primes.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// These three are enough below 2^32.
const SMALL_WITNESSES: [u64; 3] = [2, 7, 61];

/// Whether `n` is prime, by a Miller–Rabin test that is exact for every `u64`.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&prime| n.is_multiple_of(prime)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    let witnesses: &[u64] = if n >> 32 == 0 { &SMALL_WITNESSES } else { &WITNESSES };
    witnesses.iter().filter(|&&witness| witness != n).all(|&witness| {
        let start = witness.powm((n - 1) >> twos, &n);
        let mut squares = successors(Some(start), |x| Some(x.sqm(&n))).take(twos as usize);
        start == 1 || squares.any(|x| x == n - 1)
    })
}
