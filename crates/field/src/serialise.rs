//! A field is serialised as its characteristic, and a residue as its least representative. From
//! 2^64 on they are decimal strings. Polynomials in a generator list their coefficients, lowest first.

use dashu_base::BitTest;
use dashu_int::UBig;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::extension::Notation;
use crate::large::words_of;
use crate::{
    ExtensionElement, ExtensionField, Field, FiniteField, LargePrimeField, LargeResidue,
    PrimeField, Residue,
};

impl Serialize for PrimeField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.characteristic().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for PrimeField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(u64::deserialize(deserializer)?).map_err(Error::custom)
    }
}

impl Serialize for Residue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Residue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        u64::deserialize(deserializer).map(Self)
    }
}

#[cfg(feature = "rational")]
impl Serialize for crate::Rationals {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.characteristic().serialize(serializer)
    }
}

#[cfg(feature = "rational")]
impl<'de> Deserialize<'de> for crate::Rationals {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u64::deserialize(deserializer)? {
            0 => Ok(Self),
            other => {
                Err(Error::custom(format_args!("the rationals have characteristic 0, not {other}")))
            }
        }
    }
}

impl Serialize for LargePrimeField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.prime())
    }
}

impl<'de> Deserialize<'de> for LargePrimeField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(decimal(deserializer)?).map_err(Error::custom)
    }
}

impl Serialize for LargeResidue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for LargeResidue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = decimal(deserializer)?;
        if value.bit_len() > LargePrimeField::MAX_BITS {
            return Err(Error::custom("the residue is too large for any field"));
        }
        Ok(Self::from_words(&words_of(&value)))
    }
}

fn decimal<'de, D: Deserializer<'de>>(deserializer: D) -> Result<UBig, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(Error::custom)
}

#[derive(Serialize, Deserialize)]
struct StoredField {
    characteristic: PrimeField,
    generator: String,
    modulus: Vec<Residue>,
}

impl Serialize for ExtensionField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredField {
            characteristic: self.base(),
            generator: self.generator_name().to_owned(),
            modulus: self.modulus().to_vec(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ExtensionField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredField::deserialize(deserializer)?;
        Self::new(stored.characteristic, &stored.generator, &stored.modulus).map_err(Error::custom)
    }
}

/// An element is read without its field, so it states the bits that p − 1 takes.
#[derive(Serialize, Deserialize)]
struct StoredElement {
    generator: String,
    bits: u32,
    coefficients: Vec<Residue>,
}

impl Serialize for ExtensionElement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredElement {
            generator: self.notation.generator.clone(),
            bits: self.notation.bits,
            coefficients: self.coefficients(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ExtensionElement {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredElement { generator, bits, coefficients } =
            Deserialize::deserialize(deserializer)?;
        let notation = (1..=64).contains(&bits).then(|| Notation::intern(&generator, bits));
        notation
            .map(|notation| Self { packed: notation.pack(coefficients.iter().copied()), notation })
            .filter(|element| element.coefficients() == coefficients)
            .ok_or_else(|| Error::custom("these are not the coefficients of an element"))
    }
}
