//! The instruction set of the dense kernels.

use std::sync::LazyLock;

use crate::Kernel;
use crate::lanes::isa::{Chosen, with_registers};

/// That of the whole process, since a field carries none.
pub(super) static DETECTED: LazyLock<Chosen> =
    LazyLock::new(|| Kernel::detect().ok().and_then(Chosen::new).unwrap_or(Chosen::Portable));

/// Runs `task` compiled for the processor's vector instructions, as far as it is inlined.
/// It is no part of the compatibility promise.
#[inline(always)]
pub fn vectorised<R>(task: impl FnOnce() -> R) -> R {
    with_registers!(*DETECTED, |_isa| task())
}
