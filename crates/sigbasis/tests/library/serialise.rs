//! The `serde` feature.

use serde_json::{from_value, json, to_value};
use sigbasis::{
    MonomialOrder, Polynomial, PrimeField, Rationals, Ring, System, read_polynomial, read_system,
};

#[test]
fn a_polynomial_is_its_ring_and_its_terms() {
    let ring = Ring::new(PrimeField::new(7).unwrap(), ["x", "y"]).unwrap();
    let polynomial = read_polynomial(&ring, "3x y^2 - 1").unwrap();
    let value = json!({
        "ring": { "characteristic": 7, "variables": ["x", "y"], "order": "grevlex" },
        "terms": [[3, [[0, 1], [1, 2]]], [6, []]],
    });
    assert_eq!(to_value(&polynomial).unwrap(), value);
    assert_eq!(from_value::<Polynomial<PrimeField>>(value).unwrap(), polynomial);
}

#[test]
fn a_system_over_the_rationals_comes_back() {
    let ring = Ring::new(Rationals, ["x", "y"]).unwrap().with_order(MonomialOrder::Lex).unwrap();
    let system = read_system(&ring, "x/3 - 10^30 y^2, 0").unwrap();
    assert_eq!(from_value::<System<Rationals>>(to_value(&system).unwrap()).unwrap(), system);
}

#[test]
fn what_is_no_polynomial_is_refused() {
    let value = |characteristic: u64, term| {
        json!({
            "ring": { "characteristic": characteristic, "variables": ["x"], "order": "lex" },
            "terms": [term],
        })
    };
    for bad in [value(8, json!([1, []])), value(7, json!([7, []])), value(7, json!([1, [[1, 1]]]))]
    {
        assert!(from_value::<Polynomial<PrimeField>>(bad.clone()).is_err(), "{bad}");
    }
    for bad in [value(7, json!(["1", []])), value(0, json!(["1/0", []]))] {
        assert!(from_value::<Polynomial<Rationals>>(bad.clone()).is_err(), "{bad}");
    }
}
