//! The systems to time, from the command line's sets, names and files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use sigbasis::PrimeField;

use crate::known::{Known, Variant};

const CHARACTERISTIC: u64 = 32003;

pub(super) struct Group {
    pub(super) name: String,
    /// Whether its results belong with the project's own.
    pub(super) is_kept: bool,
    pub(super) inputs: Vec<Input>,
}

pub(super) struct Input {
    pub(super) name: String,
    pub(super) characteristic: u64,
    pub(super) source: Source,
}

pub(super) enum Source {
    Catalogue { system: String, variant: Variant },
    File(PathBuf),
}

pub(super) fn is_set(name: &str) -> bool {
    Known::set(name).next().is_some()
}

/// A group for each set, and one for all the other targets.
pub(super) fn groups(targets: &[String], label: Option<&str>) -> Result<Vec<Group>> {
    let (sets, others): (Vec<_>, Vec<_>) = targets.iter().unique().partition(|it| is_set(it));
    let set = |name: &String| Group {
        name: name.clone(),
        is_kept: true,
        inputs: Known::set(name).map(Input::known).collect(),
    };
    let mut groups = sets.into_iter().map(set).collect_vec();
    let inputs: Vec<_> = others.into_iter().map(|target| Input::named(target)).try_collect()?;
    let repeated = inputs.iter().map(|input| &input.name).duplicates().join(", ");
    ensure!(repeated.is_empty(), "more than one system is called {repeated}");
    if !inputs.is_empty() {
        let name = label.unwrap_or("systems").to_owned();
        groups.push(Group { name, is_kept: label.is_some(), inputs });
    }
    Ok(groups)
}

impl Input {
    fn known(known: &Known) -> Self {
        let suffix = if known.variant == Variant::Homogeneous { "-h" } else { "" };
        Self {
            name: format!("{}{suffix}", known.system),
            characteristic: known.characteristic,
            source: Source::Catalogue { system: known.system.clone(), variant: known.variant },
        }
    }

    fn named(target: &str) -> Result<Self> {
        if Path::new(target).is_file() {
            return Self::file(Path::new(target)).with_context(|| format!("cannot use {target}"));
        }
        sigbasis_systems::system(target, PrimeField::new(CHARACTERISTIC)?).with_context(|| {
            format!("`{target}` is no set (speed, speed-p31, large, rational), file or system")
        })?;
        let source =
            Source::Catalogue { system: target.to_owned(), variant: Variant::Inhomogeneous };
        Ok(Self { name: target.to_owned(), characteristic: CHARACTERISTIC, source })
    }

    fn file(path: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path)?;
        let characteristic = text.lines().nth(1).and_then(|line| line.trim().parse().ok());
        Ok(Self {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            characteristic: characteristic
                .context("msolve needs the characteristic on the second line")?,
            source: Source::File(path.to_owned()),
        })
    }
}
