//! Both engines on a field that no other crate knows, against the textbook algorithm.

mod reference;

use itertools::{Itertools, iproduct};
use sigbasis_control::Control;
use sigbasis_engine::{Reduction, Run, Settings};
use sigbasis_f4::F4;
use sigbasis_field::{Kernel, LargePrimeField, UBig};
use sigbasis_matrix::Context;
use sigbasis_monomial::packed::Layout;
use sigbasis_poly::System;
use sigbasis_signature::ModuleOrder;
use sigbasis_strategy::NamedStrategy;

use self::reference::Mirrored;

type Polynomial = sigbasis_poly::Polynomial<LargePrimeField>;

fn remainder(polynomial: &Polynomial, divisors: &[Polynomial]) -> Polynomial {
    polynomial.divide(divisors).unwrap().remainder
}

/// The reduced basis by Buchberger's algorithm, with no criterion.
fn buchberger(system: &System<LargePrimeField>) -> Vec<Polynomial> {
    let order = system.ring().order();
    let lead = |polynomial: &Polynomial| polynomial.leading_monomial().unwrap().clone();
    let mut basis = Vec::new();
    let mut waiting = system.polynomials().to_vec();
    while let Some(next) = waiting.pop() {
        let new = remainder(&next, &basis);
        if !new.is_zero() {
            waiting.extend(basis.iter().map(|old| new.s_polynomial(old).unwrap()));
            waiting.retain(|polynomial| !polynomial.is_zero());
            waiting.sort_by(|a, b| order.compare(&lead(b), &lead(a)));
            basis.push(new.monic());
        }
    }
    basis.sort_by(|a, b| order.compare(&lead(a), &lead(b)));
    let mut reduced = Vec::new();
    for element in basis {
        reduced.push(remainder(&element, &reduced));
        reduced.retain(|polynomial| !polynomial.is_zero());
    }
    reduced
}

/// Some systems modulo the prime 2^127 − 1, each with its context and its reduced basis.
fn cases() -> [(System<LargePrimeField>, Context<Mirrored>, Vec<Polynomial>); 4] {
    let field = LargePrimeField::new(UBig::ones(127)).unwrap();
    ["cyclic-4", "eco-6", "katsura-5", "noon-3"].map(|name| {
        let system = sigbasis_systems::system(name, field.clone()).unwrap();
        let ring = system.ring();
        let layout = Layout::new(ring.names().len(), ring.order().clone());
        let context = Context::new(ring, &layout, Kernel::Portable, &Control::new()).unwrap();
        let basis = buchberger(&system);
        (system, context, basis)
    })
}

#[test]
fn f4_runs_on_the_reference_field_with_and_without_random_combinations() {
    for ((system, context, expected), seed) in cases().iter().cartesian_product([None, Some(1)]) {
        let context = context.clone().with_seed(seed);
        let f4 = F4::new(&context, context.pack(system.polynomials()).unwrap(), None);
        assert_eq!(context.unpack(f4.finish().unwrap()).unwrap(), *expected);
    }
}

#[test]
fn the_signature_engine_runs_on_the_reference_field() {
    for (system, context, expected) in cases() {
        for (strategy, &module_order) in iproduct!(NamedStrategy::ALL, ModuleOrder::ALL) {
            let mut settings = Settings::new(Reduction::Lanes);
            settings.strategy = strategy;
            settings.module_order = module_order;
            let run = Run::new(&context, context.pack(system.polynomials()).unwrap(), settings);
            let basis = context.unpack(run.finish().unwrap().reduced).unwrap();
            assert_eq!(basis, expected, "{strategy} {module_order}");
        }
    }
}
