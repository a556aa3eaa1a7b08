use sigbasis_engine::{Cost, Goal, PairCounts, Reduction, Settings};
use sigbasis_field::PrimeField;
use sigbasis_poly::{Polynomial, System};
use sigbasis_signature::ModuleOrder;

use crate::{catalogue, context, random_system, ring, run};

struct Outcome {
    basis: Vec<Polynomial<PrimeField>>,
    pairs: PairCounts,
    cost: Cost,
    has_restarted: bool,
}

fn compute(system: &System<PrimeField>, settings: Settings<'_>) -> Outcome {
    let context = context(system, 0);
    let (results, cost, has_restarted) =
        run(&context, context.pack(system.polynomials()).unwrap(), settings);
    let basis = context.unpack(results.reduced).unwrap();
    Outcome { basis, pairs: results.counts.pairs, cost, has_restarted }
}

fn in_lanes(system: &System<PrimeField>) -> Outcome {
    compute(system, Settings::new(Reduction::Lanes))
}

fn stepwise(system: &System<PrimeField>) -> Outcome {
    let mut settings = Settings::new(Reduction::Stepwise);
    settings.module_order = ModuleOrder::Schreyer;
    compute(system, settings)
}

/// A fall to a linear polynomial in two spare variables comes first, and after one restart the
/// engine takes every further chance.
#[test]
fn eager_restarts_leave_the_basis_as_it_is() {
    for seed in 0..600 {
        let ring = ring([2, 3, 7, 32003][seed as usize % 4], 6);
        let mut system = random_system(&ring, 4, seed);
        if seed % 3 == 0 {
            system = system.homogenised().unwrap();
        }
        let ring = system.ring().clone();
        let [u, v] = ["x4", "x5"].map(|name| ring.variable(name).unwrap());
        let spare = [&u * &u, &u * &u + v];
        let system =
            System::new(&ring, system.into_polynomials().into_iter().chain(spare)).unwrap();
        let found = in_lanes(&system);
        assert!(found.has_restarted || found.basis == [ring.one()], "seed {seed}");
        assert_eq!(found.basis, stepwise(&system).basis, "seed {seed}");
    }
}

/// Here the first restart comes, if at all, among elements that have fallen already.
#[test]
fn late_restarts_leave_the_basis_as_it_is() {
    let mut restarts = 0;
    for seed in 1000..2500 {
        let system = random_system(&ring([2, 3, 7][seed as usize % 3], 4), 4, seed);
        let found = in_lanes(&system);
        if found.has_restarted {
            restarts += 1;
            assert_eq!(found.basis, stepwise(&system).basis, "seed {seed}");
        }
    }
    assert!(restarts > 300, "{restarts}");
}

/// In order, cyclic-7 has about 400 such results. Without restarts the lanes make 2,500.
#[test]
fn results_that_are_not_sf_do_not_pile_up() {
    let system = catalogue("cyclic-7");
    for system in [system.homogenised().unwrap(), system] {
        let found = in_lanes(&system);
        let expected = stepwise(&system);
        assert!(found.basis == expected.basis);
        assert!(found.pairs.not_sf < 2 * expected.pairs.not_sf, "{:?}", found.pairs);
    }
}

#[test]
fn regular_systems_and_signature_bases_never_restart() {
    for name in ["katsura-10", "noon-7", "eco-10", "random-9"] {
        assert!(!in_lanes(&catalogue(name)).has_restarted, "{name}");
    }
    let mut settings = Settings::new(Reduction::Lanes);
    settings.goal = Goal::SignatureBasis;
    assert!(!compute(&catalogue("f-744"), settings).has_restarted);
}

/// Katsura's first polynomial, which is linear, is hidden behind a fall in degree.
#[test]
fn a_fall_in_degree_is_used_at_once() {
    let system = catalogue("katsura-8");
    let x = system.ring().variable("x7").unwrap();
    let linear = system.polynomials()[0].clone();
    let hidden = [&x * &linear, (&x + 1) * &linear];
    let others = system.polynomials()[1..].iter().cloned();
    let found = in_lanes(&System::new(system.ring(), others.chain(hidden)).unwrap());
    let plain = in_lanes(&system);
    assert!(found.has_restarted && found.basis == plain.basis);
    assert!(found.cost.matrices < 3 * plain.cost.matrices, "{:?} {:?}", found.cost, plain.cost);
}

#[test]
fn coprime_leading_monomials_make_no_pairs() {
    let work = |count: usize, degree: u32| {
        let ring = ring(32003, count);
        let power = |name: &String| ring.variable(name).unwrap().checked_pow(degree).unwrap();
        let polynomials = ring.names().iter().zip(0..).map(|(name, value)| power(name) - value);
        let found = in_lanes(&System::new(&ring, polynomials).unwrap());
        assert_eq!((found.basis.len(), found.pairs), (count, PairCounts::default()));
        found.cost.pairs
    };
    for degree in [1, 2] {
        // The size of the packed input is quadratic.
        assert!(work(1000, degree) < 101 * work(100, degree));
    }
}
