//! From a system to text.

mod digest;
mod digits;
mod frame;
mod pen;
mod singular;
mod tables;
mod terms;

use std::io::{self, Write};
use std::sync::mpsc;

use sigbasis_control::Control;
use sigbasis_poly::{Polynomial, System};

use crate::TextField;

pub use digest::digest;
use frame::Frame;
use tables::Tables;
pub(crate) use terms::{Layout, write_fractions, write_residues};

/// Text is handed on in pieces of about this size, which stay in the cache.
const PIECE_BYTES: usize = 1 << 17;

/// A system with fewer terms does not repay a thread to print it.
const PIPELINE_TERMS: usize = 1 << 17;

/// A way to write a system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A system file: the variables, the characteristic, and a polynomial on each line.
    #[default]
    System,
    /// As `msolve -g 2` prints a basis. Over Q, each polynomial is scaled to coprime integers.
    Msolve,
    /// A script for Singular that defines the ring and the ideal. It is not read back.
    Singular,
    /// An object with `variables`, `characteristic`, `order` and `polynomials`.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::System, Self::Msolve, Self::Singular, Self::Json];
}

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
        self.write_in(&Frame::new(self.format, system)?, system, out)
    }

    /// The text that [`write`](Self::write) writes.
    pub fn to_text<F: TextField>(&self, system: &System<F>) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.write(system, &mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }

    fn write_in<F: TextField>(
        &self,
        frame: &Frame,
        system: &System<F>,
        mut out: impl Write,
    ) -> io::Result<()> {
        let mut write = |piece: &[u8]| {
            if piece.len() >= PIECE_BYTES {
                self.control.check().map_err(io::Error::other)?;
            }
            out.write_all(piece)
        };
        if terms(system.polynomials()) < PIPELINE_TERMS || self.control.threads() == 1 {
            self.print(frame, system, &mut |piece| write(piece))?;
            return out.flush();
        }
        // Handing text to the system takes as long as printing it, so the two overlap.
        std::thread::scope(|scope| {
            let (sender, pieces) = mpsc::sync_channel(8);
            scope.spawn(move || {
                self.print(frame, system, &mut |piece| {
                    sender.send(std::mem::replace(piece, Vec::with_capacity(piece.capacity())))
                })
            });
            pieces.into_iter().try_for_each(|piece| write(&piece))
        })?;
        out.flush()
    }

    /// Prints the text, and calls `emit` with each piece of it.
    fn print<F: TextField, E>(
        &self,
        frame: &Frame,
        system: &System<F>,
        emit: &mut dyn FnMut(&mut Vec<u8>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (tables, polynomials) = (Tables::new(frame, system), system.polynomials());
        let append = |index: usize, piece: &mut Vec<u8>| {
            piece.extend_from_slice(if index == 0 { b"" } else { frame.separator.as_bytes() });
            tables.append(&polynomials[index], piece);
        };
        let mut piece = frame.head.clone().into_bytes();
        let batch = self.batch_size(polynomials);
        for start in (0..polynomials.len()).step_by(batch) {
            if batch == 1 {
                append(start, &mut piece);
            } else {
                let texts =
                    self.control.map(start..polynomials.len().min(start + batch), |index| {
                        let mut text = Vec::new();
                        append(index, &mut text);
                        text
                    });
                texts.iter().for_each(|text| piece.extend_from_slice(text));
            }
            if piece.len() >= PIECE_BYTES {
                emit(&mut piece)?;
                piece.clear();
            }
        }
        piece.extend_from_slice(frame.tail.as_bytes());
        emit(&mut piece)
    }

    /// How many polynomials are printed side by side. Only long ones over Q repay the threads.
    fn batch_size<F: TextField>(&self, polynomials: &[Polynomial<F>]) -> usize {
        let is_slow = terms(polynomials) >= 4096.max(16 * polynomials.len())
            && polynomials[0].ring().field().characteristic() == 0;
        if is_slow && self.control.threads() > 1 { 4 * self.control.threads() } else { 1 }
    }
}

fn terms<F: TextField>(polynomials: &[Polynomial<F>]) -> usize {
    polynomials.iter().map(|polynomial| polynomial.coefficients().len()).sum()
}
