//! The two routes share no algorithm, so each checks the other.

use fastrand::Rng;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_fraction::RationalFunctions;
use sigbasis_modular::Options;
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

use crate::basis::{Bases, Part};
use crate::fields::{Generic, Parametric};

fn random_system<F: Parametric>(
    base: F,
    order: &str,
    largest: i64,
    random: &mut Rng,
) -> Generic<F> {
    let field = RationalFunctions::new(base, ["a", "b"]).unwrap();
    let ring =
        Ring::new(field.clone(), ["x", "y"]).unwrap().with_order(order.parse().unwrap()).unwrap();
    let linear = |random: &mut Rng| {
        let parameter = field.parameter(random.usize(..3)).unwrap_or(field.zero());
        field.add(&parameter, &field.integer(random.i64(-largest..=largest)))
    };
    let mut term = || {
        let divisor = field.inverse(&linear(random)).filter(|_| random.u8(..4) == 0);
        let coefficient = field.mul(&linear(random), &divisor.unwrap_or(field.one()));
        let factors = (0..random.usize(..3)).map(|_| (Variable::new(random.usize(..2)), 1));
        (coefficient, Monomial::from_powers(factors).unwrap())
    };
    let polynomials = [(); 2].map(|()| Polynomial::new(&ring, [(); 4].map(|()| term())).unwrap());
    System::new(&ring, polynomials).unwrap()
}

fn agree<F: Parametric>(base: F, largest: i64, count: usize) {
    let random = &mut Rng::with_seed(1);
    let options = &Options::new();
    for order in
        ["grevlex", "lex", "deglex", "block:1", "weights:3,1"].into_iter().cycle().take(count)
    {
        let system = random_system(base.clone(), order, largest, random);
        let oracle = Bases::new(system.ring(), Part::Whole);
        let interpolated = F::interpolated(&system, &oracle, options).unwrap();
        assert_eq!(interpolated, F::direct_basis(&system, options).unwrap(), "{order}: {system}");
    }
}

#[test]
fn over_the_rationals() {
    agree(Rationals, 3, 30);
}

#[test]
fn with_coefficients_that_need_many_primes() {
    agree(Rationals, 1 << 40, 5);
}

#[test]
fn over_primes_of_every_size() {
    for prime in [2, 3, 251, 4099, 32003, (1 << 31) - 1, u64::MAX - 58] {
        agree(PrimeField::new(prime).unwrap(), 1000, 5);
    }
}
