//! Small inputs on which one route or another takes minutes. Each test bounds counted work.

use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_ideal::{
    basis, certified_basis, check_against, cofactors, eliminate, info, reduce, syzygies,
};
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder::{Grevlex, Lex};
use sigbasis_poly::{Polynomial, System};
use sigbasis_systems::system;

use crate::support::{combination, gf, over_q, parse, ring, texts};

/// Options that stop the work after this many millions, each about a third of a millisecond.
fn within(millions: u64) -> Options {
    Options::new().with_control(Control::new().child(millions * 1_000_000))
}

/// The first `count + 1` power sums in terms of `count` elementary symmetric functions, by Newton.
fn power_sums(count: usize) -> System<Rationals> {
    let names =
        (1..=count).map(|k| format!("e{k}")).chain((1..=count + 1).map(|k| format!("p{k}")));
    let ring = ring(Rationals, &names.format(",").to_string());
    let signed = |k: usize| {
        let elementary = ring.variable(&format!("e{k}")).unwrap_or_else(|_| ring.zero());
        if k % 2 == 1 { elementary } else { -elementary }
    };
    let mut sums: Vec<Polynomial<Rationals>> = Vec::new();
    for k in 1..=count + 1 {
        sums.push((1..k).fold(signed(k) * k as i64, |sum, i| sum + signed(i) * &sums[k - i - 1]));
    }
    let equations =
        sums.iter().zip(1..).map(|(sum, k)| ring.variable(&format!("p{k}")).unwrap() - sum);
    System::new(&ring, equations).unwrap()
}

#[test]
fn power_sums_have_one_relation() {
    // The relation has a term for each partition of `count + 1`.
    for (count, partitions) in [(6, 15), (12, 101)] {
        let system = power_sums(count);
        let removed = &system.ring().names()[..count];
        let found = eliminate(&system, removed, &within(300)).unwrap();
        let [relation] = found.polynomials() else { panic!("{found}") };
        let sum = |k| Rationals.integer((1..=count as i64).map(|root| root.pow(k)).sum());
        let point = (1..=count as u32 + 1).map(sum).collect_vec();
        assert_eq!(relation.evaluate(&point).unwrap(), Rationals.zero());
        assert_eq!(relation.terms().len(), partitions);

        let lex = basis(&system.with_order(Lex).unwrap(), &within(300)).unwrap().basis;
        assert_eq!(lex.polynomials().len(), count + 1);
        assert_eq!(lex.polynomials()[0], relation.to_ring(lex.ring()).unwrap().monic());
    }
}

fn image(system: &System<Rationals>) -> System<PrimeField> {
    let field = gf(1_000_003);
    let ring = system.ring().with_field(field);
    let term = |fraction: &_, monomial: &_| {
        Ok((field.fraction(fraction).unwrap(), Clone::clone(monomial)))
    };
    system.map(&ring, |polynomial| polynomial.map_terms(&ring, term)).unwrap()
}

fn assert_lex_basis_within(millions: u64, names: &str, text: &str) {
    let system = over_q(names, text).with_order(Lex).unwrap();
    let found = basis(&system, &within(millions)).unwrap().basis;
    assert_eq!(check_against(&image(&found), &image(&system), &Options::new()), Ok(None));
}

#[test]
fn steady_states_have_a_lex_basis() {
    let equations = "u*(u-2)*(a+(b-c)*(v-1)*(w-3)-d-(f+g)*v-2*h*w),
        v*(v-3)*(k+(f+g)*u-2*f),
        w*(w+1)*(l+m-2*n)";
    assert_lex_basis_within(1500, "u,v,w,a,b,c,d,f,g,h,k,l,m,n", equations);
}

#[test]
fn a_space_curve_has_a_lex_basis() {
    let equations =
        "2*u^3*v^2*w^2+7*u*v*w-3*v^2*w^3+5*w^2, u^3*v^2*w^3-4*u^3*w^2+9*u^2*v^2*w+6*u*w";
    assert_lex_basis_within(1500, "u,v,w", equations);
}

#[test]
fn two_binomials_are_only_substituted() {
    for (a, b) in [(10_000, 500), (100_000, 5_000)] {
        let system = parse(gf(32003), "x,y", &format!("x^{a} - 1, y^{b} - x"));
        let found = basis(&system.with_order(Lex).unwrap(), &within(100)).unwrap().basis;
        let expected = [format!("y^{} + 32002", a * b), format!("x + 32002*y^{b}")];
        assert_eq!(texts(found.polynomials()), expected);
    }
}

#[test]
fn a_long_descent_of_binomials_takes_little_work_for_each_step() {
    let system = parse(gf(32003), "x,y", "x^2000 - 1, x*y^500 - 1").with_order(Lex).unwrap();
    let found = basis(&system, &within(300)).unwrap().basis;
    assert_eq!(texts(found.polynomials()), ["y^1000000 + 32002", "x + 32002*y^999500"]);
}

#[test]
fn high_powers_are_squared() {
    let cases = [
        ("x^20000000 - 1, x^2 - 1", "x^2 - 1"),
        ("x^2000000000 - 1, x^1999999998 - 1", "x^2 - 1"),
        ("x^200000001*y - 2*y + x, x^2 - 1, y^3 - y", "x - 1, y - 1"),
        ("x^200000000*y - y + z^2, x*y - z, x*z - y", "z^2, y*z, y^2, x*z - y, x*y - z"),
    ];
    for (input, expected) in cases {
        let (input, expected) = (over_q("x,y,z", input), over_q("x,y,z", expected));
        for order in [Grevlex, Lex] {
            let found = |system: &System<Rationals>| {
                basis(&system.with_order(order.clone()).unwrap(), &within(100)).unwrap().basis
            };
            assert_eq!(found(&input), found(&expected));
        }
    }
}

#[test]
fn high_powers_have_normal_forms() {
    let field = gf(32003);
    let system = parse(field, "x,y", "x^2 - 3, y^3 - x");
    let powers = parse(field, "x,y", "5*x^200000001, 0, y^600000002");
    let power_of_three = field.pow(&field.integer(3), 100_000_000);
    let expected = parse(field, "x,y", &format!("5*{power_of_three}*x, 0, {power_of_three}*y^2"));
    assert_eq!(reduce(&system, powers.polynomials(), &within(10)).unwrap(), expected.polynomials());
}

/// A system, and its lex basis under grevlex.
fn saved<F: sigbasis_ideal::Coefficients>(name: &str, field: F) -> (System<F>, System<F>) {
    let system = system(name, field).unwrap();
    let lex = basis(&system.with_order(Lex).unwrap(), &Options::new()).unwrap().basis;
    let saved = lex.with_order(Grevlex).unwrap();
    (system, saved)
}

#[test]
fn a_saved_lex_basis_leads_back_to_grevlex() {
    for name in ["katsura-8", "cyclic-5"] {
        let (system, saved) = saved(name, gf(32003));
        let expected = basis(&system, &Options::new()).unwrap().basis;
        assert_eq!(basis(&saved, &within(300)).unwrap().basis, expected);
        assert_eq!(info(&saved, &within(300)), info(&system, &Options::new()));

        let more = saved.polynomials().iter().chain(&system.polynomials()[1..2]).cloned();
        let more = System::new(saved.ring(), more).unwrap();
        assert_eq!(basis(&more, &within(300)).unwrap().basis, expected);

        let reversed = ring(gf(32003), &system.ring().names().iter().rev().join(","));
        let expected = basis(&system.to_ring(&reversed).unwrap(), &Options::new()).unwrap().basis;
        assert_eq!(
            basis(&saved.to_ring(&reversed).unwrap(), &within(300)).unwrap().basis,
            expected
        );
    }
}

#[test]
fn a_saved_lex_basis_gives_cofactors() {
    let (_, saved) = saved("katsura-7", gf(32003));
    for saved in [saved.with_order(Lex).unwrap(), saved] {
        let power = [saved.ring().variable("x0").unwrap().checked_pow(9).unwrap()];
        let division = &cofactors(&saved, &power, &within(500)).unwrap()[0];
        assert_eq!(combination(&division.cofactors, &saved) + &division.remainder, power[0]);
        assert_eq!(division.remainder, reduce(&saved, &power, &within(300)).unwrap()[0]);
    }
}

#[test]
fn a_saved_lex_basis_gives_syzygies() {
    let (_, saved) = saved("katsura-7", gf(32003));
    let found = syzygies(&saved, &within(300)).unwrap();
    // Seven polynomials with coprime leading monomials need a syzygy for each pair.
    assert!(found.len() >= 21);
    assert!(found.iter().all(|syzygy| combination(syzygy, &saved).is_zero()));
}

#[test]
fn a_saved_lex_basis_is_its_own_certificate() {
    let (system, saved) = saved("katsura-5", Rationals);
    let lex = saved.with_order(Lex).unwrap();
    assert_eq!(certified_basis(&lex, &within(100)).unwrap().basis, lex);
    let expected = basis(&system, &Options::new()).unwrap().basis;
    assert_eq!(certified_basis(&saved, &within(300)).unwrap().basis, expected);
}

#[test]
fn a_thousand_linear_equations_make_no_pairs() {
    let names = (0..1000).map(|index| format!("x{index}")).join(",");
    let equations = (0..1000).rev().map(|index| format!("x{index} - {index}")).join(",");
    let system = parse(gf(32003), &names, &equations);
    let options = within(300).with_engine(sigbasis_modular::Engine::F4);
    assert_eq!(basis(&system, &options).unwrap().basis, system);
}
