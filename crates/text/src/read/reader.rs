//! The reader, and the steps from bytes to a system.

use std::borrow::Cow;

use sigbasis_control::Control;
use sigbasis_field::{Rational, Rationals};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::Ring;

use crate::any::AnySystem;
use crate::error::{Fault, Parsed, ReadError};
use crate::general::{GeneralField, GeneralSystem};
use crate::limits::MAX_BYTES;
use crate::location::brief;
use crate::remark::Remark;
use crate::with_field;

use super::characteristic::Characteristic;
use super::dialect::{Dialect, blanked};
use super::document::{Body, Document};
use super::settings::Settings;
use super::size::Language;
use super::source::Source;
use super::{challenge, dashes, decode, header, json, phcpack, script};

/// Reads a system file, any [`Format`](crate::Format), or a list or a short script of another program.
///
/// Each setting takes the place of what the text states.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    settings: Settings,
    control: Control,
}

/// A system over Q or a small prime field, with what the reader had to say about its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The polynomials in the order of the text, zeros and repeats included.
    pub system: AnySystem,
    /// Warnings and notes.
    pub remarks: Vec<Remark>,
}

/// A system over any field, with what the reader had to say about its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GeneralReading {
    /// The polynomials in the order of the text, zeros and repeats included.
    pub system: GeneralSystem,
    /// Warnings and notes.
    pub remarks: Vec<Remark>,
}

/// Equations with quotients and square roots, as polynomials and the conditions that go with them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equations {
    /// The equations, multiplied through. The last variables of its ring are the square roots.
    pub system: GeneralSystem,
    /// Polynomials of the same ring, none of which vanishes at a solution.
    pub denominators: GeneralSystem,
    /// The numbers whose principal square roots the last variables are. They are distinct, and no
    /// squares. Only a system over Q has any.
    pub radicands: Vec<Rational>,
    /// Warnings and notes.
    pub remarks: Vec<Remark>,
}

impl Reader {
    /// A reader for texts that state their variables and field.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the characteristic, which lets a text do without its header. Parameters stay.
    #[must_use]
    pub fn with_characteristic(mut self, characteristic: impl Into<Option<u64>>) -> Self {
        self.settings.characteristic = characteristic.into().map(Into::into);
        self
    }

    /// As [`with_characteristic`](Self::with_characteristic), for one of any size.
    #[must_use]
    pub fn with_general_characteristic(
        mut self,
        characteristic: impl Into<Option<Characteristic>>,
    ) -> Self {
        self.settings.characteristic =
            characteristic.into().map(|given| given.field().characteristic());
        self
    }

    /// Sets the field, which lets a text do without its header.
    #[must_use]
    pub fn with_field(mut self, field: impl Into<Option<GeneralField>>) -> Self {
        self.settings.field = field.into();
        self
    }

    /// Adds parameters to the field. A variable of such a name is a variable no longer.
    #[must_use]
    pub fn with_parameters(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.parameters = names.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the variables, largest first. A text without a header otherwise has them in order of
    /// first appearance.
    #[must_use]
    pub fn with_variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.variables = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the monomial order. It is otherwise grevlex, unless the text states one.
    #[must_use]
    pub fn with_order(mut self, order: impl Into<Option<MonomialOrder>>) -> Self {
        self.settings.order = order.into();
        self
    }

    /// Sets the time and memory limits, and the cancellation.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// As [`read_general`](Self::read_general), but refuses every field besides Q and those of the
    /// primes below 2^64.
    pub fn read(&self, bytes: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
        let GeneralReading { system, remarks } = self.read_general(bytes)?;
        let system = match system {
            GeneralSystem::Prime(system) => AnySystem::Prime(system),
            GeneralSystem::Rational(system) => AnySystem::Rational(system),
            other => {
                let cause = format!(
                    "the field {} is neither Q nor that of a prime below 2^64",
                    brief(&other.field().to_string())
                );
                return Err(Fault::new(cause, "read the text with read_general").locate(""));
            }
        };
        Ok(Reading { system, remarks })
    }

    /// Reads a text in UTF-8, UTF-16, UTF-32 or a legacy code page.
    pub fn read_general(&self, bytes: impl AsRef<[u8]>) -> Result<GeneralReading, ReadError> {
        let Equations { system, remarks, .. } =
            self.read_bytes(bytes.as_ref(), Language::Polynomials)?;
        Ok(GeneralReading { system, remarks })
    }

    /// As [`read_general`](Self::read_general), for equations that are to be solved. They may also
    /// divide by polynomials and, over Q, take `sqrt` of a number.
    pub fn read_equations(&self, bytes: impl AsRef<[u8]>) -> Result<Equations, ReadError> {
        self.read_bytes(bytes.as_ref(), Language::Equations)
    }

    fn read_bytes(&self, bytes: &[u8], language: Language) -> Result<Equations, ReadError> {
        if bytes.len() > MAX_BYTES {
            let cause = format!("the text passes the size limit of {MAX_BYTES} bytes");
            return Err(Fault::new(cause, "split the system").locate(""));
        }
        let mut remarks = Vec::new();
        let text = decode::decode(bytes, &mut remarks);
        let text = decode::unfenced(&text).unwrap_or(&text);
        self.read_text(text, language, remarks).map_err(|fault| fault.locate(text))
    }

    fn read_text(
        &self,
        text: &str,
        language: Language,
        mut remarks: Vec<Remark>,
    ) -> Parsed<Equations> {
        let document = if json::is_json(text) {
            json::read_json(text)?
        } else if challenge::is_challenge(text) && !header::has_plain_header(text) {
            challenge::read_challenge(text)?
        } else if let Some(dialect) = Dialect::of(text).filter(|_| !header::has_plain_header(text))
        {
            let bare = dialect.without_comments(text)?;
            return self.read_document(
                &bare,
                script::read_script(dialect, text, &bare)?,
                language,
                remarks,
            );
        } else {
            header::read_header(text, self.settings.has_field(), &mut remarks)?
        };
        self.read_document(text, document, language, remarks)
    }

    fn read_document(
        &self,
        text: &str,
        document: Document<'_>,
        language: Language,
        mut remarks: Vec<Remark>,
    ) -> Parsed<Equations> {
        let field = self.settings.field(text, &document, &mut remarks)?;
        let names = self.settings.names(&field.name(), &document)?;
        let order = self.settings.order(text, &document, &mut remarks)?;
        let mut text = Cow::Borrowed(text);
        let mut body = document.body;
        if let Body::List { start } = body {
            let has_header = document.field.is_some();
            let comments = dashes::comments(&text, start, has_header, &names, &mut remarks)?;
            if !comments.is_empty() {
                text = blanked(&text, &comments).into();
            }
            body = phcpack::counted_list(&text, start, has_header, &mut remarks)?
                .map_or(body, Body::Counted);
        }
        let mut source = Source::new(&text, body, names, &self.control);
        source.check(&field.name(), language, &mut remarks)?;
        let ring = Ring::new(Rationals, source.variables()).and_then(|ring| ring.with_order(order));
        let ring = ring.map_err(|error| {
            Fault::new(error.to_string(), "give an order that fits the variables")
        })?;
        with_field!(field, field => {
            let expansion = source.expand(&ring.with_field(field))?;
            Ok(Equations {
                system: expansion.system.into(),
                denominators: expansion.denominators.into(),
                radicands: expansion.radicands,
                remarks,
            })
        })
    }
}
