//! Snapshots of the catalogue's bases. The reduced ones agree with Singular's or msolve's.

use itertools::{Itertools, iproduct};
use sigbasis_field::PrimeField;
use sigbasis_modular::{Engine, basis, signature_basis};
use sigbasis_poly::{Polynomial, System};
use sigbasis_signature::{ModuleOrder, Signature};
use sigbasis_systems::Family;

use crate::support::*;

/// A small member of each family, and a larger one.
const MEMBERS: [(Option<&str>, &str); 8] = [
    (Some("cyclic-4"), "cyclic-6"),
    (Some("eco-4"), "eco-8"),
    (None, "f-633"),
    (None, "f-744"),
    (Some("katsura-3"), "katsura-8"),
    (Some("noon-3"), "noon-6"),
    (Some("random-3"), "random-7"),
    (Some("reimer-3"), "reimer-5"),
];

fn variants(name: &str) -> [(String, System<PrimeField>); 2] {
    let system = catalogue(name, 32003);
    [(format!("{name}-h"), system.homogenised().unwrap()), (name.to_owned(), system)]
}

/// The basis on which all engines agree.
fn agreed_basis(system: &System<PrimeField>) -> System<PrimeField> {
    let bases = Engine::ALL.iter().map(|&engine| basis(system, &on_threads(1).with_engine(engine)));
    bases.map(|outcome| outcome.unwrap().basis).all_equal_value().ok().unwrap()
}

#[test]
fn every_family_has_a_snapshot() {
    for (family, (_, member)) in Family::ALL.iter().zip_eq(MEMBERS) {
        assert!(member.starts_with(family.to_string().trim_end_matches('N')), "{family}");
    }
}

#[test]
fn small_bases() {
    for (name, system) in MEMBERS.iter().filter_map(|members| members.0).flat_map(variants) {
        insta::assert_snapshot!(name, agreed_basis(&system).polynomials().iter().join("\n"));
    }
}

#[test]
fn digests_of_larger_bases() {
    let line = |(name, system)| {
        let basis = agreed_basis(&system);
        format!("{name}: {} elements, {}", basis.polynomials().len(), sigbasis_text::digest(&basis))
    };
    let systems = MEMBERS.iter().flat_map(|members| variants(members.1));
    insta::assert_snapshot!(systems.map(line).join("\n"));
}

#[test]
fn signature_bases() {
    for (name, &order) in iproduct!(["cyclic-4", "eco-4", "katsura-3"], ModuleOrder::ALL) {
        let system = catalogue(name, 32003);
        let term = |signature: &Signature| {
            let term = (system.ring().field().residue(1), signature.monomial().clone());
            format!(
                "{}*e{}",
                Polynomial::new(system.ring(), [term]).unwrap(),
                signature.input() + 1
            )
        };
        let found = signature_basis(&system, &on_threads(1).with_module_order(order)).unwrap();
        let elements =
            found.elements.iter().map(|(it, element)| format!("{}: {element}", term(it)));
        let syzygies = found.syzygies.iter().map(|signature| format!("{}: 0", term(signature)));
        let text = elements.chain(syzygies).join("\n");
        insta::assert_snapshot!(format!("{name}-{order}-signatures"), text);
    }
}
