//! A race hides a route that is wrong wherever it loses, so each runs alone here.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use sigbasis_f4::internal::Grading;
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::Polynomial;

use super::*;
use crate::plan::grading::homogeneous_grading;
use crate::plan::substitution::Substitution;
use crate::signature_basis;

type Image = System<PrimeField>;

const NAMES: [&str; 4] = ["w", "x", "y", "z"];

/// Two or three polynomials with small integer coefficients, homogeneous if there are `weights`.
fn random_system(seed: u64, prime: u64, weights: Option<&Grading>) -> Image {
    let mut random = Rng::with_seed(seed);
    let ring = Ring::new(PrimeField::new(prime).unwrap(), NAMES).unwrap();
    let exponents = std::iter::repeat_n(0..=3, NAMES.len()).multi_cartesian_product();
    let all = exponents.map(|each| Monomial::from_exponents(each).unwrap()).collect_vec();
    let polynomials = (0..random.u8(2..=3)).map(|_| {
        let degree = random.u64(2..=4);
        let suits = |monomial: &&Monomial| match weights {
            Some(weights) => weights.degree(monomial) == degree,
            None => monomial.degree() <= 2,
        };
        let monomials = random.choose_multiple(all.iter().filter(suits), 3).into_iter();
        let terms = monomials.map(|each| (ring.field().integer(random.i64(1..50)), each.clone()));
        Polynomial::new(&ring, terms).unwrap()
    });
    System::new(&ring, polynomials).unwrap()
}

/// By the definition: the signature engine under an elimination order, and again on the part.
fn expected(system: &Image, target: &Ring<PrimeField>) -> Image {
    let reduced = |system: Image| signature_basis(&system, &Options::new()).unwrap().reduced;
    let removed = NAMES.len() - target.names().len();
    let whole = reduced(system.with_order(MonomialOrder::Block(removed)).unwrap());
    let part = whole.polynomials().iter().filter_map(|element| element.to_ring(target).ok());
    reduced(System::new(target, part).unwrap())
}

fn strategies(system: &Image, removed: usize) -> Vec<Strategy> {
    let grading = homogeneous_grading(system).unwrap_or_else(|| Grading::standard(NAMES.len()));
    let mut all = vec![Strategy::Graded(grading.clone()), Strategy::Sugar(grading.clone())];
    all.extend((removed > 0).then_some(Strategy::Weighted(grading)));
    all.push(Strategy::Homogeneous);
    all.extend(Substitution::find(system, removed).map(Strategy::Substitute));
    all
}

#[test]
fn every_route_gives_the_basis_and_repeats_it_modulo_another_prime() {
    use MonomialOrder::{Block, Grevlex, Lex};
    let gradings = [None, Some(Grading::standard(4)), Some(Grading::new(vec![2, 1, 3, 1]))];
    let goals = [(0, Lex), (0, Block(2)), (1, Grevlex), (1, Lex), (2, Grevlex)];
    let options = &Options::new();
    for (seed, weights, (removed, order)) in iproduct!(0..12, &gradings, goals) {
        let [system, other] =
            [1_000_003, 1_000_033].map(|prime| random_system(seed, prime, weights.as_ref()));
        let target = Frame { names: system.ring().names()[removed..].to_vec(), order };
        let answer =
            |system: &Image| expected(system, &target.ring(system.ring().field()).unwrap());
        let goal = Goal::new(&system, &target);
        for strategy in strategies(&system, removed) {
            let context = format!("{strategy} to {target:?} on {system}");
            let journey = Journey::new(&system, None, options).recording(RunTrace::record);
            let arrival = finish(&goal, &strategy, journey, &|| {}).unwrap().unwrap();
            assert_eq!(arrival.outcome.basis, answer(&system), "{context}");

            let route = Route { legs: arrival.legs, change_order: None };
            let followed = route.follow(&other, options).unwrap().unwrap().basis;
            assert_eq!(followed, answer(&other), "{context}");
            let replayed = route.replay(std::slice::from_ref(&other), options).unwrap();
            assert_eq!(replayed, [Some(followed)], "{context}");
        }
    }
}

#[test]
fn a_route_declines_a_system_that_lacks_what_it_relied_on() {
    let ring = Ring::new(PrimeField::new(101).unwrap(), ["x", "y"]).unwrap();
    let [x, y] = ["x", "y"].map(|name| ring.variable(name).unwrap());
    let question = Question::new(&Ring::new(*ring.field(), ["y"]).unwrap());
    let outright = System::new(&ring, [&x - &y, &x * &y - 1]).unwrap();
    let (_, route) = question.record(&outright, &Options::new()).unwrap();
    let other = System::new(&ring, [&x * &x - &y, &x * &y - 1]).unwrap();
    assert!(route.follow(&other, &Options::new()).unwrap().is_none());
    assert_eq!(route.replay(&[other], &Options::new()).unwrap(), [None]);
}
