//! From bytes to a system: decode, find the ring, size the polynomials, then expand them.

mod commas;
mod comments;
mod decode;
mod document;
mod expand;
mod expression;
mod header;
mod json;
mod lexer;
mod lines;
mod list;
mod names;
mod number;
mod parser;
mod products;
mod ring;
mod sink;
mod size;
mod source;
mod table;

use sigbasis_control::Control;
use sigbasis_field::{Field, Rationals};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Polynomial, Ring, System};

use crate::error::{Fault, Parsed};
use crate::limits::MAX_BYTES;
use crate::{AnySystem, ReadError, Remark, TextField};

use document::{Body, Stated};
use names::Names;
pub(crate) use names::is_name;
use source::Source;

/// Reads a system file, a list from another program, or any [`Format`](crate::Format) but `Singular`.
///
/// Each setting takes the place of what the text states.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    characteristic: Option<u64>,
    variables: Option<Vec<String>>,
    order: Option<MonomialOrder>,
    control: Control,
}

/// A system, with what the reader had to say about its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The polynomials in the order of the text, zeros and repeats included.
    pub system: AnySystem,
    /// Warnings and notes.
    pub remarks: Vec<Remark>,
}

impl Reader {
    /// A reader for texts that state their variables and characteristic.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the characteristic, which lets a text do without its header.
    #[must_use]
    pub fn with_characteristic(self, characteristic: impl Into<Option<u64>>) -> Self {
        Self { characteristic: characteristic.into(), ..self }
    }

    /// Sets the variables, largest first. A text without a header otherwise has them in order of
    /// first appearance.
    #[must_use]
    pub fn with_variables(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { variables: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Sets the monomial order. It is otherwise grevlex, unless the text states one.
    #[must_use]
    pub fn with_order(self, order: impl Into<Option<MonomialOrder>>) -> Self {
        Self { order: order.into(), ..self }
    }

    /// Sets the time and memory limits, and the cancellation.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Reads a text in UTF-8, UTF-16, UTF-32 or a legacy code page.
    pub fn read(&self, bytes: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
        if bytes.as_ref().len() > MAX_BYTES {
            let cause = format!("the text passes the size limit of {MAX_BYTES} bytes");
            return Err(Fault::new(cause, "split the system").locate(""));
        }
        let mut remarks = Vec::new();
        let text = decode::decode(bytes.as_ref(), &mut remarks);
        let system = self.read_text(&text, &mut remarks).map_err(|fault| fault.locate(&text))?;
        Ok(Reading { system, remarks })
    }

    fn read_text(&self, text: &str, remarks: &mut Vec<Remark>) -> Parsed<AnySystem> {
        let document = if json::is_json(text) {
            json::read_json(text)?
        } else {
            header::read_header(text, self.characteristic.is_some(), remarks)?
        };
        let names = self.names(&document)?;
        let field = self.field(&document, remarks)?;
        let order = self.order(text, &document, remarks);
        let mut source = Source { text, body: document.body, names, control: &self.control };
        source.check(field.map_or(0, |field| field.characteristic()), remarks)?;
        let ring =
            Ring::new(Rationals, source.names.list()).and_then(|ring| ring.with_order(order));
        let ring = ring.map_err(|error| {
            Fault::new(error.to_string(), "give an order that fits the variables")
        })?;
        Ok(match field {
            Some(field) => AnySystem::Prime(source.expand(&ring.with_field(field))?),
            None => AnySystem::Rational(source.expand(&ring)?),
        })
    }
}

/// Reads a list of polynomials, with no header, in a given ring.
pub fn read_system<F: TextField>(ring: &Ring<F>, text: &str) -> Result<System<F>, ReadError> {
    let text = decode::with_plain_line_ends(text.into());
    read_in(ring, &text, Body::List { start: 0 })
}

/// Reads one polynomial, or one equation, in a given ring.
pub fn read_polynomial<F: TextField>(
    ring: &Ring<F>,
    text: &str,
) -> Result<Polynomial<F>, ReadError> {
    let text = decode::with_plain_line_ends(text.into());
    let system = read_in(ring, &text, Body::Separate(vec![Stated::at(&text, 0..text.len())]))?;
    Ok(system.into_polynomials().pop().unwrap_or_else(|| ring.zero()))
}

fn read_in<F: TextField>(
    ring: &Ring<F>,
    text: &str,
    body: Body<'_>,
) -> Result<System<F>, ReadError> {
    let mut source =
        Source { text, body, names: Names::of_ring(ring.names()), control: &Control::new() };
    let checked = source.check(ring.field().characteristic(), &mut Vec::new());
    checked.and_then(|()| source.expand(ring)).map_err(|fault| fault.locate(text))
}
