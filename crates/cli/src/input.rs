//! The system that a command works on.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sigbasis::text::ReadError;
use sigbasis::text::limits::MAX_BYTES;
use sigbasis::{AnySystem, MonomialOrder, Progress, Reader};

use crate::failure::Failure;
use crate::invocation::Invocation;
use crate::messages::{Level, Message};

#[derive(clap::Args)]
pub(crate) struct Input {
    /// A system file, or - for standard input
    pub(crate) file: PathBuf,

    /// The monomial order: grevlex, deglex, lex, block:K or weights:W1,W2,.. [default: grevlex]
    #[arg(long)]
    pub(crate) order: Option<MonomialOrder>,
}

impl Input {
    pub(crate) fn load(&self, invocation: &Invocation) -> Result<AnySystem, Failure> {
        load(&self.file, &invocation.reader().with_order(self.order.clone()), invocation)
    }
}

/// Reads a file, and passes on what the reader remarks.
pub(crate) fn load(
    path: &Path,
    reader: &Reader,
    invocation: &Invocation,
) -> Result<AnySystem, Failure> {
    let name = if path == "-" { "<stdin>".to_owned() } else { path.display().to_string() };
    let _span = tracing::info_span!("read").entered();
    invocation.control().report(Progress::Stage("reading the input"));
    let bytes = read_bytes(path)
        .map_err(|error| Failure::usage(format_args!("cannot read {name}: {error}")))?;
    invocation.show_progress();
    let reading = reader.read(bytes).map_err(|error| refusal(&name, error))?;
    for remark in &reading.remarks {
        let level = if remark.is_warning() { Level::Warning } else { Level::Note };
        invocation.tell(&Message::about(level, &name, remark.location(), remark));
    }
    invocation.control().report(Progress::Starting);
    Ok(reading.system)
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
