use dashu_int::{IBig, UBig};
use fastrand::Rng;
use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_ideal::{HilbertSeries, info};
use sigbasis_modular::Options;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};

use crate::support::{gf, over_q, parse, random_monomial, ring};

fn summary(names: &str, text: &str) -> (Option<usize>, String, String) {
    let found = info(&over_q(names, text), &Options::new()).unwrap();
    (found.dimension, found.degree.to_string(), found.hilbert_series.to_string())
}

#[test]
fn series_are_singulars() {
    assert_eq!(
        summary("x,y,z,w", "x*z-y^2, y*w-z^2, x*w-y*z"),
        (Some(2), "3".into(), "(1 + 2*t) / (1 - t)^2".into())
    );
    let series = "(1 + 3*t + 6*t^2 + 10*t^3 + 10*t^4 + 6*t^5 - 3*t^7 - 2*t^8) / (1 - t)";
    assert_eq!(
        summary("x,y,z,w", "x^3*y-z^2*w+1, x*y^2*z-w^3, x^2*w^2-y"),
        (Some(1), "31".into(), series.into())
    );
}

#[test]
fn zero_and_unit_ideals() {
    assert_eq!(summary("x,y", "0"), (Some(2), "1".into(), "1 / (1 - t)^2".into()));
    assert_eq!(summary("x,y", "x, x - 1"), (None, "0".into(), "0".into()));
}

#[test]
fn huge_exponents_give_a_sparse_series() {
    let (dimension, degree, series) = summary("x,y,z,w", "x^10000000, y^10000000, z^10000000");
    assert_eq!((dimension, degree), (Some(1), UBig::from(10u8).pow(21).to_string()));
    assert_eq!(series, "(1 - 3*t^10000000 + 3*t^20000000 - t^30000000) / (1 - t)^4");
}

#[test]
fn a_long_path_has_its_largest_independent_sets() {
    let names = (0..200).map(|i| format!("x{i}")).join(",");
    let edges = (1..200).map(|i| format!("x{}*x{i}", i - 1)).join(",");
    let found = info(&parse(gf(2), &names, &edges), &Options::new()).unwrap();
    assert_eq!((found.dimension, found.degree), (Some(100), UBig::from(101u8)));
}

fn expand(series: &HilbertSeries, length: usize) -> Vec<IBig> {
    let mut terms = vec![IBig::ZERO; length];
    for (exponent, coefficient) in series.numerator().filter(|term| term.0 < length as u64) {
        terms[exponent as usize] = coefficient.clone();
    }
    for (_, index) in itertools::iproduct!(0..series.pole(), 1..length) {
        terms[index] = &terms[index] + &terms[index - 1];
    }
    terms
}

#[test]
fn series_count_the_monomials_outside_the_ideal() {
    let (mut random, ring) = (Rng::with_seed(4), ring(gf(7), "a,b,c,d"));
    for _ in 0..100 {
        let leads =
            (0..random.u8(..10)).map(|_| random_monomial(4, 1..=5, &mut random)).collect_vec();
        let is_outside = |monomial: &Monomial| !leads.iter().any(|lead| lead.divides(monomial));
        let count = |degree| {
            let factors = ring.variables().map(|v| (v, 1)).combinations_with_replacement(degree);
            factors.flat_map(Monomial::from_powers).filter(is_outside).count().into()
        };
        let term = |lead: &Monomial| Polynomial::new(&ring, [(ring.field().one(), lead.clone())]);
        let system = System::new(&ring, leads.iter().flat_map(term)).unwrap();
        let series = info(&system, &Options::new()).unwrap().hilbert_series;
        assert_eq!(expand(&series, 10), (0..10).map(count).collect::<Vec<IBig>>(), "{system:?}");
    }
}
