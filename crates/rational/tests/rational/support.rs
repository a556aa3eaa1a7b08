use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::{Rational, Rationals};
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

pub(crate) type Poly = Polynomial<Rationals>;

pub(crate) fn variables() -> [Poly; 3] {
    let names = ["x", "y", "z"];
    let ring = Ring::new(Rationals, names).unwrap();
    names.map(|name| ring.variable(name).unwrap())
}

pub(crate) fn system(polynomials: impl IntoIterator<Item = Poly>) -> System<Rationals> {
    System::new(variables()[0].ring(), polynomials).unwrap()
}

pub(crate) fn constant(value: Rational) -> Poly {
    Polynomial::new(variables()[0].ring(), [(value, Monomial::one())]).unwrap()
}

/// Small systems under every order, of which every other one is homogeneous in the total degree.
pub(crate) fn random_systems() -> impl Iterator<Item = System<Rationals>> {
    let orders = ["grevlex", "deglex", "lex", "block:1", "weights:2,1,3"];
    (0..40).zip(orders.into_iter().cycle()).map(|(seed, order)| {
        let mut random = Rng::with_seed(seed);
        let count = random.usize(2..=3);
        let polynomials = (0..count).map(|_| random_polynomial(&mut random, seed % 2 == 0));
        system(polynomials).with_order(order.parse::<MonomialOrder>().unwrap()).unwrap()
    })
}

fn random_polynomial(random: &mut Rng, homogeneous: bool) -> Poly {
    let terms = (0..3).map(|_| {
        let fraction = Rational::from(random.i32(-999..999)) / Rational::from(random.u8(1..9));
        let degree = if homogeneous { 2 } else { random.usize(..=2) };
        let factors = (0..degree).map(|_| (Variable::new(random.usize(..3)), 1));
        (fraction, Monomial::from_powers(factors).unwrap())
    });
    Polynomial::new(variables()[0].ring(), terms).unwrap()
}

pub(crate) fn remainder(polynomial: &Poly, divisors: &[Poly]) -> Poly {
    polynomial.divide(divisors).unwrap().remainder
}

/// The reduced basis by Buchberger's algorithm in fractions, which shares nothing with the lift.
pub(crate) fn textbook_basis(system: &System<Rationals>) -> System<Rationals> {
    let order = system.ring().order();
    let by_lead = |a: &Poly, b: &Poly| {
        order.compare(a.leading_monomial().unwrap(), b.leading_monomial().unwrap())
    };
    let (mut basis, mut queue) = (Vec::<Poly>::new(), system.polynomials().to_vec());
    loop {
        queue = queue.iter().map(|each| remainder(each, &basis).monic()).collect();
        queue.retain(|each| !each.is_zero());
        let Some(next) = queue.iter().min_by(|a, b| by_lead(a, b)).cloned() else { break };
        queue.extend(basis.iter().map(|other| next.s_polynomial(other).unwrap()));
        basis.push(next);
    }
    let mut reduced = Vec::new();
    for element in basis.into_iter().sorted_by(by_lead) {
        let rest = remainder(&element, &reduced);
        if rest.leading_monomial() == element.leading_monomial() {
            reduced.push(rest);
        }
    }
    System::new(system.ring(), reduced).unwrap()
}
