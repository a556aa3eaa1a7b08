use std::sync::{Arc, Mutex};

use itertools::iproduct;
use sigbasis_field::PrimeField;
use sigbasis_modular::{Engine, Options, Step, basis};
use sigbasis_poly::System;

use crate::support::*;

/// The basis by F4, and its matrices.
fn run(system: &System<PrimeField>, options: Options) -> (System<PrimeField>, Vec<Step>) {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let noted = Arc::clone(&steps);
    let options = options
        .with_engine(Engine::F4)
        .with_steps(move |steps| noted.lock().unwrap().extend_from_slice(steps));
    let found = basis(system, &options).unwrap().basis;
    (found, steps.lock().unwrap().clone())
}

#[test]
fn random_combinations_give_the_exact_basis_and_steps_on_any_number_of_threads() {
    for (name, prime) in iproduct!(["katsura-8", "eco-9"], [2, 3, 7, 32003, (1 << 31) - 1]) {
        let system = catalogue(name, prime);
        let exact = run(&system, on_threads(1));
        for (seed, threads) in [(0, 1), (0, 2), (u64::MAX, 1)] {
            let random = run(&system, on_threads(threads).with_probabilistic(seed));
            assert!(random == exact, "{name} modulo {prime}, seed {seed}, {threads} threads");
        }
    }
}

#[test]
fn random_combinations_save_work_where_most_rows_reduce_to_zero() {
    let system = catalogue("katsura-9", 32003);
    let work = |seed: Option<u64>| {
        let options = on_threads(1).with_probabilistic(seed);
        run(&system, options.clone());
        options.control().spent()
    };
    assert!(3 * work(Some(1)) < 2 * work(None));
}

#[test]
fn the_steps_of_one_pair_are_as_worked_by_hand() {
    let ring = ring(32003, 2);
    let (x, y) = (ring.variable("x0").unwrap(), ring.variable("x1").unwrap());
    let system = System::new(&ring, [&x * &x + &y, &x * &y + 1]).unwrap();
    let (_, steps) = run(&system, on_threads(1));
    let sizes = |step: &Step| (step.degree, step.rows, step.columns, step.new_elements);
    // The inputs have x², xy, y and 1. Their pair has x²y, y² and x, and gives y² − x.
    assert_eq!([sizes(&steps[0]), sizes(&steps[1])], [(2, 2, 4, 2), (3, 2, 3, 1)]);
    assert_eq!((steps[2].new_elements, steps[2].zero_reductions), (0, 1));
}
