//! From a system to text.

mod frame;
mod press;
mod singular;
mod tables;

use std::io::{self, Write};
use std::ops::Range;

use sigbasis_control::Control;
use sigbasis_poly::{Ring, System};

use crate::field::TextField;
use crate::format::Format;
use crate::lexer::is_name;

use frame::Frame;
use tables::Tables;

/// Text is handed on in pieces of about this many terms, which stay in the cache.
const PIECE_TERMS: usize = 1 << 12;

/// A term over Q takes as long to print as this many over a prime field, or longer.
const FRACTION_WEIGHT: usize = 16;

/// A system with fewer pieces than this for each thread does not repay the thread.
const PIECES_PER_THREAD: usize = 8;

/// A lone piece of fewer bytes than this is written without a look at the limits.
const LONG_TEXT: usize = 1 << 17;

/// Writes systems in one [`Format`].
#[derive(Clone, Debug, Default)]
pub struct Writer {
    format: Format,
    control: Control,
}

impl Writer {
    /// A writer with no limits.
    pub fn new(format: Format) -> Self {
        Self { format, control: Control::new() }
    }

    /// Sets the limits, and the threads that print a large system.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Writes the system in large pieces, so `out` needs no buffer.
    ///
    /// Besides the errors of `out`, it fails with one that wraps
    /// [`Stopped`](sigbasis_control::Stopped) at a limit, and with `InvalidInput` if the name of a
    /// variable would be misread in the `System` or `Msolve` format.
    pub fn write<F: TextField>(&self, system: &System<F>, out: impl Write) -> io::Result<()> {
        self.write_in(&self.frame(system)?, system, out)
    }

    /// The text that [`write`](Self::write) writes.
    pub fn to_text<F: TextField>(&self, system: &System<F>) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.write(system, &mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }

    /// Writes the list of the `Msolve` format, without comments and white space.
    pub(crate) fn write_bare<F: TextField>(system: &System<F>, out: impl Write) -> io::Result<()> {
        let frame = Frame::msolve(system.ring(), system.polynomials().len());
        let frame =
            Frame { head: "[".to_owned(), separator: ",", tail: frame.tail.trim_end(), ..frame };
        Self::new(Format::Msolve).write_in(&frame, system, out)
    }

    fn frame<F: TextField>(&self, system: &System<F>) -> io::Result<Frame> {
        let ring = system.ring();
        let count = system.polynomials().len();
        check_names(ring, self.format)?;
        Ok(match self.format {
            Format::System => Frame::system(ring, count),
            Format::Msolve => Frame::msolve(ring, count),
            Format::Singular => singular::frame(system),
            Format::Json => Frame::json(ring, count),
        })
    }

    fn write_in<F: TextField>(
        &self,
        frame: &Frame,
        system: &System<F>,
        mut out: impl Write,
    ) -> io::Result<()> {
        let tables = Tables::new(frame, system);
        let polynomials = system.polynomials();
        let pieces = pieces(system);
        let print = |piece: &Range<usize>, text: &mut Vec<u8>| {
            text.clear();
            for index in piece.clone() {
                text.extend_from_slice(if index == 0 { b"" } else { frame.separator.as_bytes() });
                tables.append(&polynomials[index], text);
            }
        };
        out.write_all(frame.head.as_bytes())?;
        let write = |text: &[u8]| {
            if pieces.len() > 1 || text.len() >= LONG_TEXT {
                self.control.check().map_err(io::Error::other)?;
            }
            out.write_all(text)
        };
        let threads = match pieces.len() / PIECES_PER_THREAD {
            ..2 => 1,
            most => self.control.threads().min(most),
        };
        press::run(&pieces, threads, print, write)?;
        out.write_all(frame.tail.as_bytes())?;
        out.flush()
    }
}

/// Fails if a name would be misread. JSON and Singular's format can escape or replace that of a variable.
fn check_names<F: TextField>(ring: &Ring<F>, format: Format) -> io::Result<()> {
    let field = ring.field().name();
    let is_odd_symbol = |name: &&String| !is_name(name) || ring.names().contains(name);
    let takes_any_name = matches!(format, Format::Singular | Format::Json);
    let is_odd_variable = |name: &&String| !takes_any_name && !is_name(name);
    let (kind, name) = if let Some(name) = field.symbols().iter().find(is_odd_symbol) {
        ("an element of the field", name)
    } else if let Some(name) = ring.names().iter().find(is_odd_variable) {
        ("a variable", name)
    } else {
        return Ok(());
    };
    let message = format!("{kind} named {name:?} would be misread in the {format} format");
    Err(io::Error::new(io::ErrorKind::InvalidInput, message))
}

/// Cuts the polynomials into runs that take about equally long to print.
fn pieces<F: TextField>(system: &System<F>) -> Vec<Range<usize>> {
    let weight = if system.ring().field().characteristic() == 0 { FRACTION_WEIGHT } else { 1 };
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut terms = 0;
    for (polynomial, end) in system.polynomials().iter().zip(1..) {
        terms += weight * polynomial.coefficients().len();
        if terms >= PIECE_TERMS || end == system.polynomials().len() {
            pieces.push(start..end);
            (start, terms) = (end, 0);
        }
    }
    pieces
}
