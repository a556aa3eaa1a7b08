use proptest::prelude::*;
use sigbasis_modular::{basis, cofactors, normal_forms, syzygies};

use crate::support::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn remainders_and_cofactors_multiply_out(system in small_system()) {
        let (options, ring) = (on_threads(1), system.ring());
        let sum = ring.names().iter().fold(ring.one(), |sum, name| sum * 3 + ring.variable(name).unwrap());
        let targets = [sum.checked_pow(4).unwrap(), ring.zero(), ring.integer(5)];
        let reduced = basis(&system, &options).unwrap().basis;
        let expected = targets.each_ref().map(|target| remainder(target, reduced.polynomials()));
        prop_assert_eq!(&normal_forms(&reduced, &targets, &options).unwrap(), &expected);
        for (index, division) in cofactors(&system, &targets, &options).unwrap().into_iter().enumerate() {
            prop_assert_eq!(&(combination(&division.cofactors, &system) + &division.remainder), &targets[index]);
            prop_assert_eq!(&division.remainder, &expected[index]);
        }
    }

    #[test]
    fn syzygies_multiply_out_to_zero(system in small_system()) {
        let found = syzygies(&system, &on_threads(1)).unwrap();
        prop_assert!(found.len() + 1 >= system.polynomials().len());
        for syzygy in found {
            prop_assert!(combination(&syzygy, &system).is_zero() && syzygy.iter().any(|entry| !entry.is_zero()));
        }
    }
}
