use itertools::iproduct;
use proptest::prelude::*;
use sigbasis_field::Kernel;
use sigbasis_modular::{Engine, Options, basis, cofactors};
use sigbasis_poly::System;
use sigbasis_strategy::{Candidate, Strategy};

use crate::support::*;

/// Reduces some tails and leaves others, by no rule that an engine could lean on.
struct Whimsical;

impl Strategy for Whimsical {
    fn reduces_tail(&self, candidate: &Candidate<'_>) -> bool {
        (candidate.lead().powers().len() + candidate.signature().input()).is_multiple_of(2)
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_setting_gives_the_reduced_basis(system in small_system()) {
        let reduced = basis(&system, &on_threads(1).with_engine(Engine::F4)).unwrap().basis;
        prop_assert!(is_groebner(reduced.polynomials()) && is_reduced(&reduced));
        prop_assert!(system.polynomials().iter().all(|input| remainder(input, reduced.polynomials()).is_zero()));
        for (element, division) in reduced.polynomials().iter().zip(cofactors(&system, reduced.polynomials(), &on_threads(1)).unwrap()) {
            prop_assert_eq!(&combination(&division.cofactors, &system), element);
        }
        for (options, kernel) in all_options().zip(Kernel::available().cycle()) {
            let options = options.with_kernel(kernel);
            prop_assert_eq!(&basis(&system, &options).unwrap().basis, &reduced, "{:?}", options);
        }
    }

    #[test]
    fn order_and_scaling_of_the_inputs_change_nothing(system in small_system(), turn in 0..4_usize, engine in prop::sample::select(Engine::ALL)) {
        let mut polynomials: Vec<_> = system.polynomials().iter().rev().map(|input| input * -5).collect();
        let length = polynomials.len().max(1);
        polynomials.rotate_left(turn % length);
        let [before, after] = [&system, &System::new(system.ring(), polynomials).unwrap()]
            .map(|system| basis(system, &on_threads(1).with_engine(engine)).unwrap().basis);
        prop_assert_eq!(before, after);
    }

    #[test]
    fn a_truncated_basis_is_the_low_part_of_the_whole(system in small_system(), max_degree in 0..9_u32) {
        let system = system.homogenised().unwrap();
        let mut expected = basis(&system, &on_threads(1)).unwrap().basis.into_polynomials();
        expected.retain(|element| system.ring().order().degree(element.leading_monomial().unwrap()) <= max_degree.into());
        for &engine in Engine::ALL {
            let truncated = basis(&system, &on_threads(1).with_engine(engine).with_max_degree(max_degree)).unwrap();
            prop_assert_eq!(truncated.basis.polynomials(), &expected);
        }
    }
}

/// These have matrices of many blocks. The stepwise engine shares no arithmetic with the sweep.
#[test]
fn the_sweep_agrees_with_stepwise_reduction() {
    for (name, prime) in
        [("cyclic-6", 3), ("noon-6", 32003), ("eco-9", (1 << 31) - 1), ("katsura-8", u64::MAX - 58)]
    {
        let system = catalogue(name, prime);
        let expected = basis(&system, &Options::new().with_engine(Engine::Stepwise)).unwrap().basis;
        for options in all_options()
            .filter(|options| options.engine() != Engine::Stepwise)
            .chain([on_threads(1).with_strategy(Whimsical)])
        {
            assert!(basis(&system, &options).unwrap().basis == expected, "{name}: {options:?}");
        }
    }
}

#[test]
fn kernels_and_threads_change_nothing() {
    for (name, prime) in [("katsura-10", 32003), ("noon-7", (1 << 31) - 1)] {
        let system = catalogue(name, prime);
        let expected = basis(&system, &on_threads(1)).unwrap().basis;
        for (engine, (kernel, threads)) in
            iproduct!([Engine::Signature, Engine::F4], Kernel::available().zip(2..))
        {
            let outcome =
                basis(&system, &on_threads(threads).with_engine(engine).with_kernel(kernel))
                    .unwrap();
            assert!(outcome.basis == expected, "{name}: {engine} on {kernel}");
            assert_eq!((outcome.stats.engine, outcome.stats.kernel), (engine, kernel));
        }
    }
}

#[test]
fn auto_keeps_signatures_only_where_they_pay() {
    let engine = |name| basis(&catalogue(name, 32003), &on_threads(1)).unwrap().stats.engine;
    assert_eq!(
        ["katsura-9", "noon-6", "cyclic-7", "reimer-6"].map(engine),
        [Engine::Signature, Engine::Signature, Engine::F4, Engine::F4]
    );
}
