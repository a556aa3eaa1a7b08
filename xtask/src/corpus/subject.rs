//! The systems of a folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use itertools::Itertools;
use sigbasis::{GeneralSystem, Rationals};

pub(super) struct Subject {
    pub(super) name: String,
    pub(super) path: PathBuf,
    pub(super) variables: Vec<String>,
    /// Those of the variables that are really parameters.
    pub(super) parameters: Vec<String>,
    /// Separated by commas.
    pub(super) generators: String,
}

impl Subject {
    /// By name.
    pub(super) fn all_in(folder: &Path) -> Result<Vec<Self>> {
        let cannot_read = |path: &Path| format!("cannot read {}", path.display());
        let entries = fs::read_dir(folder).with_context(|| cannot_read(folder))?;
        let paths: Vec<_> = entries.map_ok(|entry| entry.path()).try_collect()?;
        let table = folder.join("parameters.tsv");
        let table = if table.exists() { fs::read_to_string(table)? } else { String::new() };
        let files = paths.iter().filter(|path| path.extension().is_some_and(|end| end == "ms"));
        files
            .sorted()
            .map(|path| Self::read(path, &table).with_context(|| cannot_read(path)))
            .collect()
    }

    fn read(path: &Path, parameter_table: &str) -> Result<Self> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let general: GeneralSystem = fs::read_to_string(path)?.parse()?;
        let system = general.downcast::<Rationals>().context("the system is not over Q")?;
        let rows = parameter_table.lines().filter_map(|line| line.split_once('\t'));
        let parameters = rows.filter(|row| row.0 == name).flat_map(|row| row.1.trim().split(','));
        Ok(Self {
            parameters: parameters.map(str::to_owned).collect(),
            name,
            path: path.to_owned(),
            variables: general.names().to_vec(),
            generators: system.polynomials().iter().join(",\n"),
        })
    }
}
