//! Makes the field that a text names, or says why there is none.

use dashu_base::BitTest;
use dashu_int::UBig;
use itertools::Itertools;
use sigbasis_field::{
    ExtensionError, ExtensionField, Field, LargePrimeField, PrimeField, Rationals, is_prime,
};
use sigbasis_fraction::RationalFunctions;
use sigbasis_poly::Ring;

use crate::error::{Fault, Parsed};
use crate::field_name::{Adjoined, FieldName};
use crate::general::GeneralField;
use crate::lexer::is_name;
use crate::limits::MAX_PARAMETERS;
use crate::location::brief;

use super::source::read_one;

pub(super) const CHARACTERISTICS: &str = "use 0 for the rationals, or a prime such as 32003";

/// An extension field has fewer than 2 to this power elements.
const EXTENSION_BITS: usize = 128;

/// A message that suggests a generator avoids the names that are `taken`.
pub(super) fn construct(name: &FieldName, taken: &[&str]) -> Parsed<GeneralField> {
    let base = prime_field(&name.characteristic, taken)?;
    match (&name.adjoined, base) {
        (Adjoined::Nothing, base) => Ok(base),
        (Adjoined::Parameters(names), base) => with_parameters(base, names),
        (Adjoined::Root { generator, modulus }, GeneralField::Prime(base)) => {
            extension(base, generator, modulus).map(GeneralField::from)
        }
        (Adjoined::Root { generator, .. }, GeneralField::Rational(_)) => Err(Fault::new(
            "an extension of the rationals is not supported",
            format!(
                "make {} the last variable, and its minimal polynomial an equation",
                brief(generator)
            ),
        )),
        (Adjoined::Root { .. }, _) => Err(too_large_extension()),
    }
}

fn prime_field(characteristic: &UBig, taken: &[&str]) -> Parsed<GeneralField> {
    let field = match u64::try_from(characteristic) {
        Ok(0) => Some(Rationals.into()),
        Ok(small) => PrimeField::new(small).ok().map(GeneralField::from),
        Err(_) if characteristic.bit_len() > LargePrimeField::MAX_BITS => {
            let cause = format!(
                "this number has {} bits, and the largest characteristic supported has {}",
                characteristic.bit_len(),
                LargePrimeField::MAX_BITS
            );
            return Err(Fault::new(cause, CHARACTERISTICS));
        }
        Err(_) => LargePrimeField::new(characteristic.clone()).ok().map(GeneralField::from),
    };
    field.ok_or_else(|| not_prime(characteristic, taken))
}

fn not_prime(size: &UBig, taken: &[&str]) -> Fault {
    let shown = brief(&size.to_string());
    let Some((base, degree)) = as_prime_power(size) else {
        return Fault::new(format!("the characteristic {shown} is not prime"), CHARACTERISTICS);
    };
    let letters = ('a'..='z').map(String::from).chain((0..).map(|number| format!("a{number}")));
    let generator =
        letters.into_iter().find(|name| !taken.contains(&name.as_str())).unwrap_or_default();
    match ExtensionField::of_degree(base, &generator, degree) {
        Ok(field) => Fault::new(
            format!("{shown} is not prime, and the field with so many elements needs a modulus"),
            format!("name the field as {field}"),
        ),
        Err(error) => Fault::new(format!("{shown} is not prime, and {error}"), CHARACTERISTICS),
    }
}

fn as_prime_power(size: &UBig) -> Option<(PrimeField, usize)> {
    (2..=size.bit_len()).rev().find_map(|degree| {
        let root = size.nth_root(degree);
        let prime = u64::try_from(&root).ok().filter(|&root| is_prime(root))?;
        (root.pow(degree) == *size).then_some((PrimeField::new(prime).ok()?, degree))
    })
}

fn too_large_extension() -> Fault {
    let repair = format!("an extension field must have fewer than 2^{EXTENSION_BITS} elements");
    Fault::new("this field is too large", repair)
}

fn extension(base: PrimeField, generator: &str, modulus: &str) -> Parsed<ExtensionField> {
    let ring = Ring::new(base, [generator]).expect("one name is distinct");
    let modulus = read_one(&ring, modulus).map_err(|fault| fault.map_span(|_| None))?;
    let degree = modulus.degree().unwrap_or(0) as usize;
    if degree >= EXTENSION_BITS {
        return Err(too_large_extension());
    }
    let mut coefficients = vec![base.zero(); degree + 1];
    for (coefficient, monomial) in modulus.terms() {
        coefficients[monomial.degree() as usize] = *coefficient;
    }
    ExtensionField::new(base, generator, &coefficients).map_err(|error| {
        let example = ExtensionField::of_degree(base, generator, degree.max(2));
        match (error, example) {
            (ExtensionError::TooLarge { .. }, _) => too_large_extension(),
            (error, Ok(field)) => {
                Fault::new(error.to_string(), format!("choose an irreducible one, as in {field}"))
            }
            (error, Err(_)) => Fault::new(error.to_string(), "choose an irreducible one"),
        }
    })
}

fn with_parameters(base: GeneralField, names: &[String]) -> Parsed<GeneralField> {
    if names.len() > MAX_PARAMETERS {
        let cause = format!("{} parameters pass the limit of {MAX_PARAMETERS}", names.len());
        return Err(Fault::new(cause, "make some of them variables"));
    } else if let Some(name) = names.iter().find(|name| !is_name(name)) {
        let cause = format!("\"{}\" cannot name a parameter", brief(name));
        return Err(Fault::new(cause, "start it with a letter, as in a, a1 or a[1]"));
    }
    let names = names.iter().map(|name| name.replace(' ', "")).collect_vec();
    if let Some(name) = names.iter().duplicates().next() {
        return Err(Fault::new(
            format!("{} is declared twice", brief(name)),
            "list each parameter once",
        ));
    }
    let field = match base {
        GeneralField::Rational(base) => RationalFunctions::new(base, names).map(GeneralField::from),
        GeneralField::Prime(base) => RationalFunctions::new(base, names).map(GeneralField::from),
        _ => return Err(no_parameters()),
    };
    field.map_err(|error| Fault::new(error.to_string(), "check the parameters"))
}

pub(super) fn no_parameters() -> Fault {
    Fault::new(
        "parameters need the rationals or a prime below 2^64",
        "choose such a field, or make them variables",
    )
}
