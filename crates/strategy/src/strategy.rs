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

#[cfg(test)]
mod tests {
    use sigbasis_monomial::Monomial;
    use sigbasis_signature::Signature;

    use super::*;

    #[test]
    fn each_name_gives_the_strategy_of_the_paper() {
        let one = Monomial::one();
        let signature = Signature::new(one.clone(), 0);
        // Whether a tail is reduced if the result is SF, and if it is not.
        let table =
            [("only-top", [false; 2]), ("full", [true; 2]), ("selective-full", [true, false])];
        for (name, expected) in table {
            let strategy: NamedStrategy = name.parse().unwrap();
            let answers = [false, true].map(|is_redundant| {
                strategy.reduces_tail(
                    &Candidate::new(&signature, &one).with_redundant_lead(is_redundant),
                )
            });
            assert_eq!(answers, expected, "{name}");
            assert_eq!(strategy.reduces_every_tail(), expected == [true; 2], "{name}");
        }
    }
}
