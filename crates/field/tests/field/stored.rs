//! Fields and elements through serde.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_value, json, to_value};
use sigbasis_field::{ExtensionElement, ExtensionField, FiniteField, LargePrimeField};

use crate::fields::{extensions, large_primes, largest};

fn comes_back<F>(field: F)
where
    F: FiniteField<Element: Serialize + DeserializeOwned> + Serialize + DeserializeOwned,
{
    let stored = (field.clone(), field.zero(), largest(&field));
    assert_eq!(from_value(to_value(&stored).unwrap()).ok(), Some(stored));
}

#[test]
fn fields_and_elements_come_back() {
    large_primes().for_each(comes_back);
    extensions().for_each(comes_back);
}

#[test]
fn what_is_no_field_or_element_is_refused() {
    assert!(from_value::<LargePrimeField>(json!("18446744073709551617")).is_err());
    let reducible = json!({ "characteristic": 2, "generator": "a", "modulus": [1, 0, 1] });
    assert!(from_value::<ExtensionField>(reducible).is_err());
    for bits in [0, 2, 65] {
        let element = json!({ "generator": "a", "bits": bits, "coefficients": [4] });
        assert!(from_value::<ExtensionElement>(element).is_err(), "{bits}");
    }
}
