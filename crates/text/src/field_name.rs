//! A field as a text names it, which need not exist.

use std::fmt;

use dashu_int::UBig;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldName {
    pub(crate) characteristic: UBig,
    pub(crate) adjoined: Adjoined,
}

/// What a field has beyond Q or GF(p).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Adjoined {
    Nothing,
    /// A root of the modulus, which is a polynomial in the generator.
    Root {
        generator: String,
        modulus: String,
    },
    Parameters(Vec<String>),
}

impl FieldName {
    /// Q or GF(p).
    pub(crate) fn prime(characteristic: impl Into<UBig>) -> Self {
        Self { characteristic: characteristic.into(), adjoined: Adjoined::Nothing }
    }

    pub(crate) fn with(self, adjoined: Adjoined) -> Self {
        Self { adjoined, ..self }
    }

    /// The names that stand for elements: the generator, or the parameters.
    pub(crate) fn symbols(&self) -> &[String] {
        match &self.adjoined {
            Adjoined::Nothing => &[],
            Adjoined::Root { generator, .. } => std::slice::from_ref(generator),
            Adjoined::Parameters(names) => names,
        }
    }

    pub(crate) fn has_parameters(&self) -> bool {
        matches!(self.adjoined, Adjoined::Parameters(_))
    }
}

/// As the second line of a system file.
impl fmt::Display for FieldName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prime = &self.characteristic;
        match &self.adjoined {
            Adjoined::Nothing => write!(f, "{prime}"),
            Adjoined::Root { generator, modulus } => {
                write!(f, "GF({prime})[{generator}]/({modulus})")
            }
            Adjoined::Parameters(names) if prime.is_zero() => write!(f, "Q({})", names.join(", ")),
            Adjoined::Parameters(names) => write!(f, "GF({prime})({})", names.join(", ")),
        }
    }
}
