//! Writing a file that is to be on the disk by the end.

use std::fs::File;
use std::io::{self, ErrorKind, Write};

/// The disk is given work this many bytes at a time.
const STRETCH: u64 = 1 << 21;

/// A new file. Storing it takes about as long as printing it, so the disk is set to work early.
pub(crate) struct Storing<'a> {
    file: &'a File,
    written: u64,
    /// The system has been asked to store this many bytes.
    started: u64,
}

impl<'a> Storing<'a> {
    pub(crate) fn new(file: &'a File) -> Self {
        Self { file, written: 0, started: 0 }
    }

    /// Waits until all is stored, where the file system can tell.
    pub(crate) fn finish(self) -> io::Result<()> {
        match self.file.sync_data() {
            Err(error)
                if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) =>
            {
                Ok(())
            }
            synced => synced,
        }
    }
}

impl Write for Storing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.file.write(bytes)?;
        self.written += count as u64;
        while self.started + STRETCH <= self.written {
            start_storing(self.file, self.started);
            self.started += STRETCH;
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// On this advice Linux starts to store the stretch, and does not wait for it.
#[cfg(target_os = "linux")]
fn start_storing(file: &File, offset: u64) {
    use rustix::fs::{Advice, fadvise};
    fadvise(file, offset, STRETCH.try_into().ok(), Advice::DontNeed).ok();
}

#[cfg(not(target_os = "linux"))]
fn start_storing(_: &File, _: u64) {}
