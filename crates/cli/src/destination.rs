//! Where a result goes. A file is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sigbasis::Error;
use tempfile::NamedTempFile;

use crate::failure::Failure;
use crate::storing::Storing;
use crate::stream::Stream;
use crate::watchdog::{self, Unfinished};

/// Systems give up on a chain of symbolic links at about this length.
const MAX_LINKS: usize = 40;

pub(crate) struct Destination {
    name: String,
    kind: Kind,
}

enum Kind {
    /// Output that cannot be replaced.
    Stream(Arc<Stream>),
    /// A regular file, with its links followed, that may not exist yet.
    File(PathBuf),
}

impl Destination {
    /// Finds out now whether the path can be written. No path, or `-`, is standard output.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != "-") else {
            let kind = Kind::Stream(Stream::new(None).into());
            return Ok(Self { name: "standard output".to_owned(), kind });
        };
        let name = path.display().to_string();
        Ok(Self { kind: probe(path).map_err(|error| cannot_write(&name, &error))?, name })
    }

    /// Whether one of the two would replace the other.
    pub(crate) fn is_same_file_as(&self, other: &Self) -> bool {
        matches!((&self.kind, &other.kind), (Kind::File(own), Kind::File(others)) if own == others)
    }

    /// Writes what `content` writes, and calls `on_complete` before a file is put in place.
    pub(crate) fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        on_complete: impl FnOnce(),
    ) -> Result<(), Failure> {
        let fill = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, out);
            content(&mut out)?;
            out.flush()
        };
        let written = match &self.kind {
            Kind::Stream(stream) => write_in_place(stream, fill, on_complete),
            Kind::File(path) => replace(path, fill, on_complete),
        };
        match written.map_err(Error::from) {
            // The reader has all that it wants.
            Err(Error::Io(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(Error::Io(error)) => Err(cannot_write(&self.name, &error)),
            Err(Error::Stopped(stopped)) => {
                watchdog::halt(stopped);
                Err(stopped.into())
            }
            other => Ok(other?),
        }
    }
}

fn write_in_place(
    stream: &Arc<Stream>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    on_complete: impl FnOnce(),
) -> io::Result<()> {
    watchdog::step(|| Ok(((), Unfinished::Stream(Arc::clone(stream)))))?;
    fill(&mut &**stream)?;
    on_complete();
    watchdog::step(|| Ok(((), Unfinished::Nothing)))
}

fn replace(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    on_complete: impl FnOnce(),
) -> io::Result<()> {
    let temporary = temporary_beside(path)?;
    let mut storing = Storing::new(temporary.as_file());
    fill(&mut storing)?;
    // Unless the content is stored before the name, a crash can lose both the old file and the new.
    storing.finish()?;
    on_complete();
    watchdog::step(|| Ok((drop(temporary.persist(path)?), Unfinished::Nothing)))
}

fn cannot_write(name: &str, error: &io::Error) -> Failure {
    Failure::usage(format_args!("cannot write {name}: {error}"))
}

fn probe(path: &Path) -> io::Result<Kind> {
    let existing = match OpenOptions::new().append(true).open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        opened => Some(opened?),
    };
    match (existing, resolve(path)?) {
        (Some(file), target) if target.is_none() || !file.metadata()?.is_file() => {
            Ok(Kind::Stream(Stream::new(Some(file)).into()))
        }
        (_, Some(target)) => temporary_beside(&target).map(|_| Kind::File(target)),
        (_, None) => Err(ErrorKind::NotFound.into()),
    }
}

/// The path with its symbolic links followed, or `None` if it stands for an open descriptor.
fn resolve(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), is_folder) else {
            return Err(ErrorKind::IsADirectory.into());
        };
        let folder = folder.canonicalize()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(folder.join(name))),
        }
    }
    Err(io::Error::other("too many symbolic links"))
}

/// A new file in the folder of `target`, with its owner and permissions if it exists.
fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    let temporary = watchdog::step(|| {
        let create = |path: &Path| File::create_new(path);
        let folder = target.parent().unwrap_or(target);
        let temporary = tempfile::Builder::new().prefix(".sigbasis-").make_in(folder, create)?;
        let path = temporary.path().to_owned();
        Ok((temporary, Unfinished::TemporaryFile(path)))
    })?;
    if let Ok(old) = fs::metadata(target) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only the superuser may give a file away; others keep at least its group.
            let _ = fchown(temporary.as_file(), Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(temporary.as_file(), None, Some(old.gid())));
        }
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok(temporary)
}
