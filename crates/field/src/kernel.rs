/// The instruction set that vector arithmetic runs on. Every kernel gives the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Kernel {
    /// Plain Rust, which the compiler vectorises for any processor.
    Portable,
    /// 256-bit vectors on x86-64.
    Avx2,
    /// 512-bit vectors on x86-64, with the BW, DQ, VL and VNNI extensions.
    Avx512,
}

/// A kernel cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KernelError {
    /// `SIGBASIS_KERNEL` names no kernel.
    #[error("SIGBASIS_KERNEL is `{0}`, but the kernels are portable, avx2 and avx512")]
    Unknown(String),
    /// The processor lacks the instructions.
    #[error("this processor cannot run the {0} kernel")]
    Unsupported(Kernel),
}

impl Kernel {
    /// The kernels that this processor runs, slowest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        [Self::Portable, Self::Avx2, Self::Avx512]
            .into_iter()
            .filter(|kernel| kernel.is_supported())
    }

    /// The kernel that the environment variable `SIGBASIS_KERNEL` names, else the fastest available.
    pub fn detect() -> Result<Self, KernelError> {
        let Some(name) = std::env::var_os("SIGBASIS_KERNEL").filter(|name| !name.is_empty()) else {
            return Ok(Self::available().last().unwrap_or(Self::Portable));
        };
        let name = name.to_string_lossy();
        name.parse::<Self>().map_err(|_| KernelError::Unknown(name.into_owned()))?.supported()
    }

    /// This kernel, if the processor runs it.
    pub fn supported(self) -> Result<Self, KernelError> {
        if self.is_supported() { Ok(self) } else { Err(KernelError::Unsupported(self)) }
    }

    /// The safety of the kernels rests on this.
    pub(crate) fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vl")
                    && is_x86_feature_detected!("avx512vnni")
            }
            #[cfg(not(target_arch = "x86_64"))]
            _ => false,
        }
    }
}
