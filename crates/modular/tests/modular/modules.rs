use proptest::prelude::*;
use sigbasis_field::PrimeField;
use sigbasis_modular::{basis, cofactors, normal_forms, syzygies};
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::System;

use crate::span::{Span, monomials_up_to};
use crate::support::*;

/// Whether the multiples of `found` of degree up to `reach` span all the syzygies of degree up to
/// `degree`. Those are counted as the kernel of a Macaulay matrix.
fn generates(system: &System<PrimeField>, found: &[Vec<Poly>], degree: u32, reach: u32) -> bool {
    let ring = system.ring();
    let degree_of = |polynomial: &Poly| polynomial.monomials().map(Monomial::degree).max();
    let shifts = Vec::from_iter(system.polynomials().iter().map(|it| degree_of(it).unwrap_or(0)));
    let multipliers =
        |room: Option<u32>| room.map_or(Vec::new(), |room| monomials_up_to(ring, room));

    let mut products = Span::new(*ring.field(), vec![0]);
    let mut kernel = 0;
    for (input, &shift) in system.polynomials().iter().zip(&shifts) {
        for multiplier in multipliers(degree.checked_sub(shift)) {
            kernel += usize::from(!products.insert(&[multiplier * input]));
        }
    }
    let mut multiples = Span::new(*ring.field(), shifts.clone());
    for syzygy in found {
        let degrees =
            syzygy.iter().zip(&shifts).filter_map(|(it, shift)| Some(degree_of(it)? + shift));
        for multiplier in multipliers(reach.checked_sub(degrees.max().unwrap())) {
            multiples.insert(&Vec::from_iter(syzygy.iter().map(|entry| &multiplier * entry)));
        }
    }
    multiples.dimension_up_to(degree) == kernel
}

#[test]
fn syzygies_of_irregular_systems_generate_where_koszul_ones_do_not() {
    let system = catalogue("cyclic-4", 32003);
    for system in [system.homogenised().unwrap(), system] {
        let found = syzygies(&system, &on_threads(1)).unwrap();
        assert!(generates(&system, &found, 7, 7));
        let koszul = Vec::from_iter(
            found
                .iter()
                .filter(|syzygy| syzygy.iter().filter(|it| !it.is_zero()).count() == 2)
                .cloned(),
        );
        assert!(!generates(&system, &koszul, 7, 7));
    }
}

/// In two variables a chain of neighbours suffices, with or without further polynomials.
#[test]
fn the_syzygies_of_many_monomials_are_few() {
    let ring = ring(32003, 3);
    let term = |exponents| {
        Poly::new(&ring, [(ring.field().residue(1), Monomial::from_exponents(exponents).unwrap())])
            .unwrap()
    };
    let monomials = || (0..300).map(|x| term([x, 300 - x, 0]));
    let count = |system: System<PrimeField>| syzygies(&system, &on_threads(1)).unwrap().len();
    assert_eq!(count(System::new(&ring, monomials()).unwrap()), 299);
    let further = [term([0, 0, 2]) + 1];
    assert_eq!(count(System::new(&ring, monomials().chain(further)).unwrap()), 299 + 300);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn syzygies_generate_the_module(system in small_system()) {
        // The Koszul syzygy of two elements expands into terms of up to twice its degree.
        let system = system.with_order(MonomialOrder::Grevlex).unwrap();
        prop_assert!(generates(&system, &syzygies(&system, &on_threads(1)).unwrap(), 7, 14));
    }
}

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
