//! A short fingerprint of a large basis.

use std::io::{self, Write};

use sha2::{Digest, Sha256};
use sigbasis_poly::System;

use crate::field::TextField;
use crate::write::Writer;

/// The SHA-256, in hexadecimal, of the [`Msolve`](crate::Format::Msolve) text without comments and white space.
///
/// For a reduced basis it depends only on the ideal, the ring and the names of the variables.
pub fn digest<F: TextField>(system: &System<F>) -> String {
    let mut hasher = Hasher(Sha256::new());
    Writer::write_bare(system, &mut hasher).expect("hashing without limits cannot fail");
    hasher.0.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

struct Hasher(Sha256);

impl Write for Hasher {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
