use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::is_prime;
use sigbasis_modular::{Options, Trace, basis};
use sigbasis_poly::System;

use crate::support::*;

#[test]
fn a_replay_gives_the_basis_modulo_each_prime() {
    let primes =
        (0..Trace::PRIME_BOUND).rev().filter(|&n| is_prime(n)).take(Trace::LANES + 3).collect_vec();
    for name in ["cyclic-6", "noon-5", "f-633"] {
        let images = primes.iter().map(|&prime| catalogue(name, prime)).collect_vec();
        let (_, trace) = Trace::record(&images[0], &Options::new()).unwrap();
        let expected = images[1..]
            .iter()
            .map(|image| Some(basis(image, &Options::new()).unwrap().basis))
            .collect_vec();
        assert!(trace.replay(&images[1..], &Control::new()).unwrap() == expected, "{name}");
    }
}

#[test]
fn a_prime_that_goes_another_way_is_left_out() {
    // The difference is 101·y² + y, which loses its leading term modulo 101.
    let image = |prime| {
        let ring = ring(prime, 2);
        let (x, y) = (ring.variable("x0").unwrap(), ring.variable("x1").unwrap());
        System::new(&ring, [&x * &x + &y * &y, &x * &x + &y * &y * 102 + y]).unwrap()
    };
    let replayed = |first| {
        Trace::record(&image(first), &Options::new())
            .unwrap()
            .1
            .replay(&[image(101), image(103)], &Control::new())
            .unwrap()
    };
    assert_eq!(replayed(107), [None, Some(basis(&image(103), &Options::new()).unwrap().basis)]);
    assert_eq!(replayed(101)[1], None);
}
