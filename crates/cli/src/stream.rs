//! Output that cannot be taken back, and the mark that says it was cut short.

use std::fs::File;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};

/// No reader of systems or of JSON accepts it.
const CUT_MARK: &[u8] = b"\n!! incomplete\n";

/// The most that one write holds, which bounds what has to pass before the mark.
const MAX_WRITE: usize = 1 << 16;

/// Standard output, a device, a named pipe or an open descriptor.
pub(crate) struct Stream {
    /// `None` is standard output.
    file: Option<File>,
    writing: Mutex<()>,
    is_cut: AtomicBool,
}

impl Stream {
    pub(crate) fn new(file: Option<File>) -> Self {
        Self { file, writing: Mutex::new(()), is_cut: AtomicBool::new(false) }
    }

    /// Ends the stream with the mark. Any later write waits for ever, since the process is ending.
    pub(crate) fn cut(&self) {
        self.is_cut.store(true, SeqCst);
        self.make_room();
        let _writing = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        let _ = self.send(CUT_MARK);
    }

    fn send(&self, bytes: &[u8]) -> io::Result<()> {
        match self.file.as_ref() {
            Some(mut file) => file.write_all(bytes),
            None => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
        }
    }

    /// Enlarges a pipe, so that the write in hand and the mark fit however slow its reader is.
    #[cfg(target_os = "linux")]
    fn make_room(&self) {
        use std::os::fd::AsFd;

        let standard_output = io::stdout();
        let pipe = self.file.as_ref().map_or(standard_output.as_fd(), File::as_fd);
        if let Ok(size) = rustix::pipe::fcntl_getpipe_size(pipe) {
            let _ = rustix::pipe::fcntl_setpipe_size(pipe, size + 2 * MAX_WRITE);
        }
    }

    #[cfg(not(target_os = "linux"))]
    fn make_room(&self) {}
}

impl Write for &Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let writing = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        if self.is_cut.load(SeqCst) {
            drop(writing);
            loop {
                std::thread::park();
            }
        }
        let piece = &bytes[..bytes.len().min(MAX_WRITE)];
        self.send(piece).map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
