//! Monomials, packed and not, against plain exponent vectors.

mod index;
mod operations;

use std::num::NonZeroU32;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use sigbasis_monomial::packed::{Layout, PackedBuf};
use sigbasis_monomial::{Monomial, MonomialOrder};

type Exponents = Vec<u32>;

/// Monomials of one ring, in the narrowest layout that holds the product of any two.
#[derive(Clone, Debug)]
struct Sample {
    layout: Layout,
    exponents: Vec<Exponents>,
}

impl Sample {
    fn pack(&self, exponents: &[u32]) -> PackedBuf {
        self.layout.pack(&monomial(exponents)).unwrap()
    }
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn monomial(exponents: &[u32]) -> Monomial {
    Monomial::from_exponents(exponents.iter().copied()).unwrap()
}

fn combine(a: &[u32], b: &[u32], operation: fn(u32, u32) -> u32) -> Exponents {
    a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect()
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn order(variables: usize) -> impl Strategy<Value = MonomialOrder> {
    prop_oneof![
        select(vec![MonomialOrder::Grevlex, MonomialOrder::Deglex, MonomialOrder::Lex]),
        (0..=variables).prop_map(MonomialOrder::Block),
        (0..=variables).prop_map(MonomialOrder::GradedBlock),
        vec((1..4_u32).prop_map(|weight| NonZeroU32::new(weight).unwrap()), variables)
            .prop_map(MonomialOrder::Weights),
    ]
}

fn sample(count: std::ops::Range<usize>) -> impl Strategy<Value = Sample> {
    let shape = (select(vec![0, 1, 2, 3, 7, 8, 15, 18, 40, 70]), select(vec![1, 1, 30, 9000_u32]));
    shape.prop_flat_map(move |(variables, scale)| {
        let exponent = prop_oneof![variables as u32 / 2 + 1 => Just(0), 3 => (1..5_u32).prop_map(move |exponent| exponent * scale)];
        (order(variables), vec(vec(exponent, variables), count.clone())).prop_map(move |(order, exponents)| {
            let fits = |layout: &Layout| exponents.iter().all(|e| layout.pack(&monomial(&combine(e, e, u32::wrapping_add))).is_ok());
            let layout = std::iter::successors(Some(Layout::new(variables, order)), Layout::wider).find(fits).unwrap();
            Sample { layout, exponents }
        })
    })
}
