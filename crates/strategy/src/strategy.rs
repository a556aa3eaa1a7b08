use crate::Candidate;

/// Decides how far an S-pair is reduced once its leading term is final.
///
/// The answer changes the work and the signature basis, never the reduced basis.
pub trait Strategy: Send + Sync {
    /// Whether the terms below the leading one are reduced too.
    fn reduces_tail(&self, candidate: &Candidate<'_>) -> bool;

    /// Whether [`reduces_tail`](Self::reduces_tail) is true of every candidate.
    ///
    /// An engine that knows this need not ask, and reduces tails on several threads before their
    /// leading terms are final.
    fn reduces_every_tail(&self) -> bool {
        false
    }
}

/// Reduces the leading term alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct OnlyTop;

impl Strategy for OnlyTop {
    fn reduces_tail(&self, _: &Candidate<'_>) -> bool {
        false
    }
}

/// Reduces every term.
#[derive(Clone, Copy, Debug, Default)]
pub struct Full;

impl Strategy for Full {
    fn reduces_tail(&self, _: &Candidate<'_>) -> bool {
        true
    }

    fn reduces_every_tail(&self) -> bool {
        true
    }
}

/// Reduces a tail only if its polynomial can survive into the minimal basis.
#[derive(Clone, Copy, Debug, Default)]
pub struct SelectiveFull;

impl Strategy for SelectiveFull {
    fn reduces_tail(&self, candidate: &Candidate<'_>) -> bool {
        !candidate.lead_is_redundant()
    }
}

/// One of the paper's strategies, chosen at run time or by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum NamedStrategy {
    /// See [`OnlyTop`].
    OnlyTop,
    /// See [`Full`].
    Full,
    /// See [`SelectiveFull`].
    SelectiveFull,
}

impl NamedStrategy {
    /// All three, in the paper's order.
    pub const ALL: &[Self] = &[Self::OnlyTop, Self::Full, Self::SelectiveFull];

    fn strategy(self) -> &'static dyn Strategy {
        match self {
            Self::OnlyTop => &OnlyTop,
            Self::Full => &Full,
            Self::SelectiveFull => &SelectiveFull,
        }
    }
}

impl Strategy for NamedStrategy {
    fn reduces_tail(&self, candidate: &Candidate<'_>) -> bool {
        self.strategy().reduces_tail(candidate)
    }

    fn reduces_every_tail(&self) -> bool {
        self.strategy().reduces_every_tail()
    }
}
