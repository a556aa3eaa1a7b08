use std::num::{NonZeroU32, NonZeroUsize};

use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use sigbasis_control::Control;
use sigbasis_field::PrimeField;
use sigbasis_modular::{Engine, Options};
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::{Polynomial, Ring, System};
use sigbasis_signature::ModuleOrder;
use sigbasis_strategy::{NamedStrategy, RewriteOrder};

pub(crate) type Poly = Polynomial<PrimeField>;

pub(crate) const PRIMES: [u64; 8] =
    [2, 3, 7, 32003, 65521, (1 << 31) - 1, (1 << 32) - 5, u64::MAX - 58];

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn catalogue(name: &str, prime: u64) -> System<PrimeField> {
    sigbasis_systems::system(name, PrimeField::new(prime).unwrap()).unwrap()
}

pub(crate) fn ring(prime: u64, variables: usize) -> Ring<PrimeField> {
    Ring::new(PrimeField::new(prime).unwrap(), (0..variables).map(|index| format!("x{index}")))
        .unwrap()
}

pub(crate) fn on_threads(threads: usize) -> Options {
    Options::new().with_control(Control::new().with_threads(NonZeroUsize::new(threads).unwrap()))
}

/// Both signature engines, under every strategy, rewrite order and module order.
pub(crate) fn signature_options() -> impl Iterator<Item = Options> {
    let settings = iproduct!(
        [Engine::Signature, Engine::Stepwise],
        NamedStrategy::ALL,
        RewriteOrder::ALL,
        ModuleOrder::ALL
    );
    settings.map(|(engine, &strategy, &rewrite, &order)| {
        on_threads(1)
            .with_engine(engine)
            .with_strategy(strategy)
            .with_rewrite(rewrite)
            .with_module_order(order)
    })
}

pub(crate) fn all_options() -> impl Iterator<Item = Options> {
    [Engine::Auto, Engine::F4]
        .map(|engine| on_threads(1).with_engine(engine))
        .into_iter()
        .chain(signature_options())
}

/// A few sparse polynomials in three variables, under any order. Some are zero or constant.
pub(crate) fn small_system() -> impl Strategy<Value = System<PrimeField>> {
    let weights =
        MonomialOrder::Weights([2, 1, 3].map(|weight| NonZeroU32::new(weight).unwrap()).into());
    let orders = vec![
        MonomialOrder::Grevlex,
        MonomialOrder::Grevlex,
        MonomialOrder::Deglex,
        MonomialOrder::Lex,
        MonomialOrder::Block(1),
        weights,
    ];
    let term = (any::<u64>(), [0..3_u32, 0..3, 0..2]);
    (select(&PRIMES[..]), select(orders), vec(vec(term, 0..5), 0..5)).prop_map(
        |(prime, order, polynomials)| {
            let ring = ring(prime, 3).with_order(order).unwrap();
            let term = |(value, exponents)| {
                (ring.field().residue(value), Monomial::from_exponents(exponents).unwrap())
            };
            System::new(
                &ring,
                polynomials
                    .into_iter()
                    .map(|terms| Polynomial::new(&ring, terms.into_iter().map(term)).unwrap()),
            )
            .unwrap()
        },
    )
}

pub(crate) fn remainder(polynomial: &Poly, divisors: &[Poly]) -> Poly {
    polynomial.divide(divisors).unwrap().remainder
}

/// Buchberger's criterion, by textbook division.
pub(crate) fn is_groebner(polynomials: &[Poly]) -> bool {
    let mut pairs = polynomials
        .iter()
        .enumerate()
        .flat_map(|(index, f)| polynomials[..index].iter().map(move |g| (f, g)));
    pairs.all(|(f, g)| remainder(&f.s_polynomial(g).unwrap(), polynomials).is_zero())
}

/// Monic, by increasing leading monomial, and with no term that another's leading monomial divides.
pub(crate) fn is_reduced(basis: &System<PrimeField>) -> bool {
    let leads = basis.leading_monomials().collect_vec();
    let is_reduced = |polynomial: &Poly| {
        let divisible = iproduct!(&leads, polynomial.monomials())
            .filter(|(lead, monomial)| lead.divides(monomial));
        *polynomial == polynomial.monic() && divisible.count() == 1
    };
    leads.is_sorted_by(|a, b| basis.ring().order().compare(a, b).is_lt())
        && basis.polynomials().iter().all(is_reduced)
}

pub(crate) fn combination(cofactors: &[Poly], system: &System<PrimeField>) -> Poly {
    cofactors
        .iter()
        .zip_eq(system.polynomials())
        .fold(system.ring().zero(), |sum, (cofactor, input)| sum + cofactor * input)
}
