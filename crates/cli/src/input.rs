//! The system that a command works on.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sigbasis::text::limits::MAX_BYTES;
use sigbasis::text::{ReadError, Remark, TextField};
use sigbasis::{
    Equations, GeneralSystem, MonomialOrder, Polynomial, Progress, Reader, Ring, read_polynomial,
};

use crate::failure::Failure;
use crate::invocation::Invocation;
use crate::messages::{Level, Message};

#[derive(clap::Args)]
pub(crate) struct Input {
    /// A system file, or - for standard input
    pub(crate) file: PathBuf,

    /// The monomial order: grevlex, deglex, lex, block:K, graded-block:K or weights:W1,W2,.. [default: grevlex]
    #[arg(long)]
    pub(crate) order: Option<MonomialOrder>,
}

impl Input {
    pub(crate) fn load_general(&self, invocation: &Invocation) -> Result<GeneralSystem, Failure> {
        let system = self.load_beside(&self.file, invocation)?;
        note_parameters(&system, invocation);
        Ok(system)
    }

    /// Reads another file under the same flags.
    pub(crate) fn load_beside(
        &self,
        path: &Path,
        invocation: &Invocation,
    ) -> Result<GeneralSystem, Failure> {
        let reader = self.reader(invocation);
        read_file(path, invocation, |bytes| {
            reader.read_general(bytes).map(|read| (read.system, read.remarks))
        })
    }

    /// Reads equations that may have quotients and square roots.
    pub(crate) fn load_equations(&self, invocation: &Invocation) -> Result<Equations, Failure> {
        let reader = self.reader(invocation);
        let equations = read_file(&self.file, invocation, |bytes| {
            let mut equations = reader.read_equations(bytes)?;
            let remarks = std::mem::take(&mut equations.remarks);
            Ok((equations, remarks))
        })?;
        note_parameters(&equations.system, invocation);
        Ok(equations)
    }

    fn reader(&self, invocation: &Invocation) -> Reader {
        invocation.reader().with_order(self.order.clone())
    }
}

fn note_parameters(system: &GeneralSystem, invocation: &Invocation) {
    let names = system.field().parameters().join(", ");
    if !names.is_empty() {
        invocation.note(format_args!(
            "the result holds for generic values of {names}; at special values it may fail, even where no denominator vanishes"
        ));
    }
}

/// Reads a file, and passes on what the reader remarks.
pub(crate) fn read_file<T>(
    path: &Path,
    invocation: &Invocation,
    read: impl FnOnce(Vec<u8>) -> Result<(T, Vec<Remark>), ReadError>,
) -> Result<T, Failure> {
    let name = if path == "-" { "<stdin>".to_owned() } else { path.display().to_string() };
    let _span = tracing::info_span!("read").entered();
    invocation.control().report(Progress::Stage("reading the input"));
    let bytes = read_bytes(path)
        .map_err(|error| Failure::usage(format_args!("cannot read {name}: {error}")))?;
    invocation.show_progress();
    let (content, remarks) = read(bytes).map_err(|error| refusal(&name, error))?;
    for remark in &remarks {
        let level = if remark.is_warning() { Level::Warning } else { Level::Note };
        invocation.tell(&Message::about(level, &name, remark.location(), remark));
    }
    invocation.control().report(Progress::Starting);
    Ok(content)
}

/// Reads polynomials that were given as arguments.
pub(crate) fn read_arguments<'a, F: TextField>(
    ring: &Ring<F>,
    texts: impl IntoIterator<Item = &'a String>,
) -> Result<Vec<Polynomial<F>>, Failure> {
    let read = |(text, number): (&String, usize)| {
        read_polynomial(ring, text)
            .map_err(|error| refusal(&format!("<polynomial {number}>"), error))
    };
    texts.into_iter().zip(1..).map(read).collect()
}

/// The failure for a text that came from `source`, such as a file or an argument.
pub(crate) fn refusal(source: &str, error: ReadError) -> Failure {
    match error {
        ReadError::Stopped(stopped) => stopped.into(),
        ReadError::Refused(refusal) => {
            let text = format!("{}; {}", refusal.cause(), refusal.repair());
            Failure::from_message(Message::about(Level::Error, source, refusal.location(), text))
        }
    }
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let (source, length): (Box<dyn Read>, u64) = if path == "-" {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        (Box::new(file), length)
    };
    if length > MAX_BYTES as u64 {
        return Err(io::Error::other(format!("it passes the size limit of {MAX_BYTES} bytes")));
    }
    let mut bytes = Vec::with_capacity(length as usize);
    // One byte too many is enough for the reader to refuse a stream.
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
