//! The systems to time, from the command line's sets, names and files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde::Deserialize;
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
    pub(super) source: Source,
    /// Of the reduced grevlex basis, if it is known.
    pub(super) digest: Option<String>,
}

pub(super) enum Source {
    Catalogue { system: String, variant: Variant, characteristic: u64 },
    File(PathBuf),
}

/// A folder of files `SYSTEM.ms`, with their sets and digests in `expected.tsv`.
#[derive(Default)]
pub(super) struct Folder {
    path: PathBuf,
    entries: Vec<Entry>,
}

#[derive(Deserialize)]
struct Entry {
    system: String,
    /// Separated by commas.
    sets: String,
    sha256: String,
}

impl Folder {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let table = path.join("expected.tsv");
        let reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(&table);
        let entries = reader.and_then(|reader| reader.into_deserialize().try_collect());
        let entries = entries.with_context(|| format!("cannot read {}", table.display()))?;
        Ok(Self { path: path.to_owned(), entries })
    }

    fn input(&self, system: &str) -> Input {
        let entry = self.entries.iter().find(|entry| entry.system == system);
        Input {
            name: system.to_owned(),
            source: Source::File(self.file(system)),
            digest: entry.map(|entry| entry.sha256.clone()),
        }
    }

    fn file(&self, system: &str) -> PathBuf {
        self.path.join(system).with_added_extension("ms")
    }

    /// The catalogue's set of this name, or else the folder's.
    fn set(&self, name: &str) -> Vec<Input> {
        if is_catalogue_set(name) {
            return Known::set(name).map(Input::known).collect();
        }
        let members = self.entries.iter().filter(|entry| entry.sets.split(',').contains(&name));
        members.map(|entry| self.input(&entry.system)).collect()
    }

    fn named(&self, target: &str) -> Result<Input> {
        let path = Path::new(target);
        if path.is_file() {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            return Ok(Input { name, source: Source::File(path.to_owned()), digest: None });
        } else if !self.entries.is_empty() && self.file(target).is_file() {
            return Ok(self.input(target));
        }
        sigbasis_systems::system(target, PrimeField::new(CHARACTERISTIC)?).with_context(|| {
            format!(
                "`{target}` is no file, system or set; speed, speed-p31, large and rational are \
                 built in, and other sets need --systems DIR"
            )
        })?;
        let source = Source::Catalogue {
            system: target.to_owned(),
            variant: Variant::Inhomogeneous,
            characteristic: CHARACTERISTIC,
        };
        Ok(Input { name: target.to_owned(), source, digest: None })
    }

    /// A group for each set, and one for all the other targets.
    pub(super) fn groups(&self, targets: &[String], label: Option<&str>) -> Result<Vec<Group>> {
        let mut groups = Vec::new();
        let mut loose = Vec::new();
        for target in targets.iter().unique() {
            let inputs = self.set(target);
            if inputs.is_empty() {
                loose.push(self.named(target)?);
            } else {
                groups.push(Group { name: target.clone(), is_kept: true, inputs });
            }
        }
        let repeated = loose.iter().map(|input| &input.name).duplicates().join(", ");
        ensure!(repeated.is_empty(), "more than one system is called {repeated}");
        if !loose.is_empty() {
            let name = label.unwrap_or("systems").to_owned();
            groups.push(Group { name, is_kept: label.is_some(), inputs: loose });
        }
        Ok(groups)
    }
}

pub(super) fn is_catalogue_set(name: &str) -> bool {
    Known::set(name).next().is_some()
}

impl Input {
    fn known(known: &Known) -> Self {
        let variant = if known.variant == Variant::Homogeneous { "-h" } else { "" };
        let field = match known.characteristic {
            CHARACTERISTIC => String::new(),
            0 => "-q".to_owned(),
            prime => format!("-p{}", prime.ilog2() + 1),
        };
        Self {
            name: format!("{}{variant}{field}", known.system),
            source: Source::Catalogue {
                system: known.system.clone(),
                variant: known.variant,
                characteristic: known.characteristic,
            },
            digest: Some(known.sha256.clone()),
        }
    }
}

/// The first two lines of a file in msolve's format.
#[derive(Debug)]
pub(super) struct Header {
    pub(super) variables: String,
    /// `None` unless the field is Q, or has a prime number of elements that fits.
    pub(super) characteristic: Option<u64>,
}

impl Header {
    pub(super) fn of(system: &str) -> Self {
        let mut lines = system.lines();
        let variables = lines.next().unwrap_or_default().split_whitespace().collect();
        Self { variables, characteristic: lines.next().and_then(|line| line.trim().parse().ok()) }
    }
}
