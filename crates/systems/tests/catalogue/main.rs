//! The catalogue against its formulas, written out for three variables.

use sigbasis_field::PrimeField;
use sigbasis_poly::System;
use sigbasis_systems::{Error, Family, system};

fn generate(name: &str) -> Result<System<PrimeField>, Error> {
    system(name, PrimeField::new(32003).unwrap())
}

#[test]
fn families_follow_their_formulas() {
    let ring = generate("cyclic-3").unwrap().ring().clone();
    let [x, y, z] = &["x0", "x1", "x2"].map(|name| ring.variable(name).unwrap());
    let noon = [[x, y, z], [y, x, z], [z, x, y]];
    let powers = [2, 3, 4].map(|degree| [x, y, z].map(|base| base.checked_pow(degree).unwrap()));
    let expected = [
        ("cyclic-3", [x + y + z, x * y + y * z + z * x, x * y * z - 1]),
        ("eco-3", [(x + x * y) * z - 1, y * z - 2, x + y + 1]),
        (
            "katsura-3",
            [x + (y + z) * 2 - 1, x * x + (y * y + z * z) * 2 - x, (x * y + y * z) * 2 - y],
        ),
        ("noon-3", noon.map(|[own, a, b]| own * (a * a + b * b) * 10 - own * 11 + 10)),
        ("reimer-3", powers.map(|[a, b, c]| (a - b + c) * 2 - 1)),
    ];
    for (name, polynomials) in expected {
        assert_eq!(generate(name).unwrap().polynomials(), polynomials, "{name}");
    }
}

/// The values are those of the reference SplitMix64 from the seed 2, modulo 32002, plus 1.
#[test]
fn random_coefficients_are_fixed() {
    let random = generate("random-2").unwrap();
    let printed: Vec<_> = random.polynomials().iter().map(ToString::to_string).collect();
    assert_eq!(
        printed,
        ["15891*x0^2 + 14809*x0*x1 + 7838*x1^2", "29561*x0^2 + 25274*x0*x1 + 31820*x1^2"]
    );
}

#[test]
fn every_listed_family_is_generated_at_every_small_size() {
    for family in Family::ALL.iter().map(Family::to_string) {
        for size in 1..8 {
            let generated = generate(&family.replace('N', &size.to_string())).unwrap();
            assert!(generated.homogenised().unwrap().is_homogeneous());
            if family.ends_with('N') {
                assert_eq!(generated.ring().names().len(), size);
                assert_eq!(generated.polynomials().len(), size);
            }
        }
    }
}

#[test]
fn a_bad_size_is_refused_with_the_range() {
    for size in ["", "-", "-0", "-201", "--3", "7", "-2.5", "-99999999999999999999999"] {
        let error = generate(&format!("cyclic{size}")).unwrap_err();
        assert_eq!(error.to_string(), "`cyclic` needs a size from 1 to 200, as in `cyclic-5`");
    }
}

#[test]
fn an_unknown_name_is_refused_with_the_known_ones() {
    for name in ["", "f-855", "f-6333", "economy-3", "cyclic-7-h"] {
        let message = generate(name).unwrap_err().to_string();
        assert!(message.contains(&format!("`{name}`")) && message.contains("katsura-N, noon-N"));
    }
}
