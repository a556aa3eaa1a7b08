//! Serialisation. What is read goes through the ordinary constructors, and so through their checks.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, Variable};

use crate::{Error, Polynomial, Ring, System};

/// Each term as its coefficient, and the place and exponent of each variable in it.
type Terms<E> = Vec<(E, Vec<(usize, u32)>)>;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ring")]
struct RingParts<F> {
    characteristic: F,
    variables: Vec<String>,
    order: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial")]
struct PolynomialParts<R, E> {
    ring: R,
    terms: Terms<E>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "System")]
struct SystemParts<R, E> {
    ring: R,
    polynomials: Vec<Terms<E>>,
}

fn to_terms<F: Field>(polynomial: &Polynomial<F>) -> Terms<&F::Element> {
    let powers = |monomial: &Monomial| {
        monomial.powers().iter().map(|power| (power.0.index(), power.1)).collect()
    };
    polynomial.terms().map(|(coefficient, monomial)| (coefficient, powers(monomial))).collect()
}

fn from_terms<F: Field>(ring: &Ring<F>, terms: Terms<F::Element>) -> Result<Polynomial<F>, Error> {
    let terms = terms.into_iter().map(|(coefficient, powers)| {
        let powers = powers.into_iter().map(|(index, exponent)| (Variable::new(index), exponent));
        Monomial::from_powers(powers).map(|monomial| (coefficient, monomial))
    });
    Polynomial::new(ring, terms.collect::<Result<Vec<_>, _>>()?)
}

impl<F: Field + Serialize> Serialize for Ring<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let variables = self.names().to_vec();
        let order = self.order().to_string();
        RingParts { characteristic: self.field(), variables, order }.serialize(serializer)
    }
}

impl<'de, F: Field + Deserialize<'de>> Deserialize<'de> for Ring<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let RingParts { characteristic, variables, order } = RingParts::deserialize(deserializer)?;
        let ring =
            Self::new(characteristic, variables).and_then(|ring| ring.with_order(order.parse()?));
        ring.map_err(D::Error::custom)
    }
}

impl<F: Field<Element: Serialize> + Serialize> Serialize for Polynomial<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        PolynomialParts { ring: self.ring(), terms: to_terms(self) }.serialize(serializer)
    }
}

impl<'de, F: Field<Element: Deserialize<'de>> + Deserialize<'de>> Deserialize<'de>
    for Polynomial<F>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PolynomialParts { ring, terms } = PolynomialParts::deserialize(deserializer)?;
        from_terms(&ring, terms).map_err(D::Error::custom)
    }
}

impl<F: Field<Element: Serialize> + Serialize> Serialize for System<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let polynomials = self.polynomials().iter().map(to_terms).collect();
        SystemParts { ring: self.ring(), polynomials }.serialize(serializer)
    }
}

impl<'de, F: Field<Element: Deserialize<'de>> + Deserialize<'de>> Deserialize<'de> for System<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SystemParts { ring, polynomials } = SystemParts::deserialize(deserializer)?;
        let polynomials: Result<Vec<_>, _> =
            polynomials.into_iter().map(|terms| from_terms(&ring, terms)).collect();
        polynomials.and_then(|polynomials| Self::new(&ring, polynomials)).map_err(D::Error::custom)
    }
}
