//! From bytes to a system: decode, find the ring, size the polynomials, then expand them.

mod algebra;
mod auxiliaries;
mod bound;
mod calls;
mod challenge;
mod characteristic;
mod commas;
mod comments;
mod construct;
mod cursor;
mod dashes;
mod decode;
mod dialect;
mod document;
mod expand;
mod exponent;
mod expression;
mod field_line;
mod header;
mod item;
mod json;
mod lines;
mod list;
mod named;
mod names;
mod number;
mod parser;
mod phcpack;
mod products;
mod reader;
mod rows;
mod script;
mod settings;
mod singular_tokens;
mod sink;
mod size;
mod source;
mod statements;
mod table;
mod undeclared;

use std::str::FromStr;

use sigbasis_poly::{Polynomial, Ring, System};

use crate::any::AnySystem;
use crate::error::ReadError;
use crate::field::TextField;
use crate::general::{GeneralField, GeneralSystem};

pub use characteristic::Characteristic;
use document::Body;
pub use reader::{Equations, GeneralReading, Reader, Reading};

/// Reads a list of polynomials, with no header, in a given ring.
pub fn read_system<F: TextField>(ring: &Ring<F>, text: &str) -> Result<System<F>, ReadError> {
    let text = decode::with_plain_line_ends(text.into());
    let names = names::Names::of_ring(ring.field().name().symbols(), ring.names());
    let system = dashes::comments(&text, 0, true, &names, &mut Vec::new()).and_then(|comments| {
        source::read_in(ring, &dialect::blanked(&text, &comments), Body::List { start: 0 })
    });
    system.map_err(|fault| fault.locate(&text))
}

/// Reads one polynomial, or one equation, in a given ring.
pub fn read_polynomial<F: TextField>(
    ring: &Ring<F>,
    text: &str,
) -> Result<Polynomial<F>, ReadError> {
    let text = decode::with_plain_line_ends(text.into());
    source::read_one(ring, &text).map_err(|fault| fault.locate(&text))
}

impl FromStr for AnySystem {
    type Err = ReadError;

    /// Reads with the default [`Reader`], and drops its remarks.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        Reader::new().read(text).map(|reading| reading.system)
    }
}

impl FromStr for GeneralSystem {
    type Err = ReadError;

    /// Reads with the default [`Reader`], and drops its remarks.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        Reader::new().read_general(text).map(|reading| reading.system)
    }
}

impl FromStr for GeneralField {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let field =
            field_line::read_field_line(text).and_then(|name| construct::construct(&name, &[]));
        field.map_err(|fault| fault.locate(text))
    }
}
