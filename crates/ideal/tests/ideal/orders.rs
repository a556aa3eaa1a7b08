use fastrand::Rng;
use sigbasis_field::Rationals;
use sigbasis_ideal::{basis, eliminate, info, solve, solve_real};
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder::{Block, Lex};
use sigbasis_poly::System;
use sigbasis_systems::system;

use crate::support::{PRIMES, gf, over_q, parse, random_finite_system, random_system, texts};

#[test]
fn fglm_agrees_with_the_direct_computation() {
    let (mut random, options) = (Rng::with_seed(1), Options::new());
    for prime in PRIMES {
        let mut systems: Vec<_> =
            (0..20).map(|_| random_finite_system(gf(prime), &mut random)).collect();
        systems.push(system("katsura-4", gf(prime)).unwrap());
        for (system, order) in itertools::iproduct!(&systems, [Lex, Block(1), Block(2)]) {
            let system = system.with_order(order).unwrap();
            let direct = sigbasis_modular::basis(&system, &options).unwrap().basis;
            assert_eq!(basis(&system, &options).unwrap().basis, direct, "{system:?}");
        }
    }
}

#[test]
fn lifted_fglm_agrees_with_the_direct_computation() {
    let (mut random, options) = (Rng::with_seed(2), Options::new());
    for _ in 0..20 {
        let system = random_finite_system(Rationals, &mut random).with_order(Lex).unwrap();
        let direct = sigbasis_rational::basis(&system, &options).unwrap().basis;
        assert_eq!(basis(&system, &options).unwrap().basis, direct, "{system:?}");
    }
}

#[test]
fn lex_basis_outside_shape_position_is_singulars() {
    let system = over_q("x,y,z", "x^2+y+z-1, x+y^2+z-1, x+y+z^2-1").with_order(Lex).unwrap();
    assert_eq!(
        texts(basis(&system, &Options::new()).unwrap().basis.polynomials()),
        [
            "z^6 - 4*z^4 + 4*z^3 - z^2",
            "y*z^2 + 1/2*z^4 - 1/2*z^2",
            "y^2 - y - z^2 + z",
            "x + y + z^2 - 1"
        ]
    );
}

#[test]
fn huge_quotients_stay_with_the_engines() {
    let lex_basis = |text| {
        let system = parse(gf(7), "x,y", text).with_order(Lex).unwrap();
        texts(basis(&system, &Options::new()).unwrap().basis.polynomials())
    };
    assert_eq!(lex_basis("x^90000 + y + 1, y^90000 + 2"), ["y^90000 + 2", "x^90000 + y + 1"]);
    assert_eq!(lex_basis("x^60 - y, y^60 - x"), ["y^3600 + 6*y", "x + 6*y^60"]);
}

#[test]
fn a_lex_basis_as_input_gives_the_same_answers() {
    let options = &Options::new();
    for name in ["cyclic-5", "katsura-6", "noon-3"] {
        let system = system(name, gf(32051)).unwrap().with_order(Lex).unwrap();
        let lex = basis(&system, options).unwrap().basis;
        assert_eq!(basis(&lex, options).unwrap().basis, lex);
        assert_eq!(info(&lex, options), info(&system, options));
        assert_eq!(solve(&lex, options), solve(&system, options));
        assert_eq!(eliminate(&lex, &["x1"], options), eliminate(&system, &["x1"], options));
    }
    let system = system("cyclic-5", Rationals).unwrap().with_order(Lex).unwrap();
    let lex = basis(&system, options).unwrap().basis;
    assert_eq!(solve_real(&lex, 5, options), solve_real(&system, 5, options));
}

#[test]
fn what_only_looks_like_a_lex_basis_is_completed() {
    let system = over_q("x,y", "x^2 - y^3 - y, x*y - y^4 - 2*y, y^5 + y").with_order(Lex).unwrap();
    let direct = sigbasis_rational::basis(&system, &Options::new()).unwrap().basis;
    assert_eq!(basis(&system, &Options::new()).unwrap().basis, direct);
}

#[test]
fn eliminating_the_parameter_gives_the_circle() {
    let system = over_q("x,t,y", "x*(1+t^2) - 1 + t^2, y*(1+t^2) - 2*t");
    let circle = eliminate(&system, &["t", "t"], &Options::new()).unwrap();
    assert_eq!(circle, over_q("x,y", "x^2 + y^2 - 1"));
    assert!(eliminate(&system, &["s"], &Options::new()).is_err());
}

#[test]
fn elimination_is_the_tail_of_a_lex_basis_for_every_subset() {
    let (mut random, options) = (Rng::with_seed(3), Options::new());
    for round in 0..40 {
        let draw = if round % 2 == 0 { random_system } else { random_finite_system };
        let system = draw(gf(PRIMES[round / 2 % 4]), &mut random);
        for removed in itertools::Itertools::powerset(system.ring().names().iter()) {
            let found = eliminate(&system, &removed, &options).unwrap();
            let names = removed.iter().copied().chain(found.ring().names());
            let ring = sigbasis_poly::Ring::new(*system.ring().field(), names).unwrap();
            let moved = system.to_ring(&ring.with_order(Lex).unwrap()).unwrap();
            let lex = sigbasis_modular::basis(&moved, &options).unwrap().basis;
            let tail = lex.polynomials().iter().filter_map(|each| each.to_ring(found.ring()).ok());
            let tail = System::new(found.ring(), tail).unwrap();
            assert_eq!(found, basis(&tail, &options).unwrap().basis, "{system:?} {removed:?}");
        }
    }
}

#[test]
fn a_linear_term_beside_a_power_gives_no_variable_outright() {
    let system = over_q("x,y", "x^2 + x - y, x^3 - 1");
    let found = eliminate(&system, &["x"], &Options::new()).unwrap();
    assert_eq!(texts(found.polynomials()), ["y^2 - y - 2"]);
}

#[test]
fn elimination_keeps_the_order() {
    let system = over_q("t,x,y", "x - t^3, y - t").with_order(Lex).unwrap();
    let found = eliminate(&system, &["t"], &Options::new()).unwrap();
    assert_eq!(texts(found.polynomials()), ["x - y^3"]);
}
