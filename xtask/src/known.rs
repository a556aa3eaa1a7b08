//! The catalogue systems whose reduced basis msolve has given, and the sets that they form.

use std::sync::LazyLock;

use anyhow::Result;
use serde::Deserialize;
use sigbasis::{PrimeField, System};

pub(crate) static KNOWN: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let table = include_str!("../../benchmarks/digests.csv");
    crate::files::parse_csv(table).expect("the table of digests is well formed")
});

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Deserialize,
    strum::Display,
    strum::EnumString,
    clap::ValueEnum,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Variant {
    Homogeneous,
    Inhomogeneous,
}

#[derive(Debug, PartialEq, Eq, Hash, Deserialize)]
pub(crate) struct Known {
    pub(crate) system: String,
    pub(crate) variant: Variant,
    pub(crate) characteristic: u64,
    /// Separated by spaces.
    sets: String,
    /// Of the reduced basis in msolve's format, without comments and white space.
    pub(crate) sha256: String,
}

impl Known {
    pub(crate) fn set(name: &str) -> impl Iterator<Item = &'static Self> + Clone {
        KNOWN.iter().filter(move |known| known.sets.split(' ').any(|set| set == name))
    }

    pub(crate) fn generate(&self) -> Result<System<PrimeField>> {
        let system = sigbasis_systems::system(&self.system, PrimeField::new(self.characteristic)?)?;
        Ok(match self.variant {
            Variant::Homogeneous => system.homogenised()?,
            Variant::Inhomogeneous => system,
        })
    }
}

impl std::fmt::Display for Known {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.variant, self.system)
    }
}

#[cfg(test)]
mod tests {
    use sigbasis::{Engine, Options, basis, digest};

    use super::Known;

    #[test]
    fn the_quick_systems_have_their_digests_under_every_engine() {
        let quick = ["cyclic-7", "f-633", "f-744"];
        for known in Known::set("paper").filter(|known| quick.contains(&known.system.as_str())) {
            for &engine in Engine::ALL {
                let found = basis(&known.generate().unwrap(), &Options::new().with_engine(engine));
                assert_eq!(digest(&found.unwrap().basis), known.sha256, "{known}, {engine}");
            }
        }
    }
}
