//! A characteristic of any size.

use std::fmt;
use std::str::FromStr;

use crate::error::{Fault, ReadError};
use crate::field_name::Adjoined;
use crate::general::GeneralField;

use super::construct::{CHARACTERISTICS, construct};
use super::field_line::read_field_line;

/// 0, or a prime of up to 1,024 bits. It parses from digits, or from an expression such as `2^255 - 19`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Characteristic(GeneralField);

impl Characteristic {
    /// The smallest field that has it.
    pub fn field(&self) -> &GeneralField {
        &self.0
    }
}

impl FromStr for Characteristic {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let field = read_field_line(text).and_then(|name| match name.adjoined {
            Adjoined::Nothing => construct(&name, &[]),
            _ => Err(Fault::new(
                "this is a field, not a characteristic",
                format!("give it with --field, or {CHARACTERISTICS}"),
            )),
        });
        field.map(Self).map_err(|fault| fault.locate(text))
    }
}

impl fmt::Display for Characteristic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
