//! The runs made under one module order, and their file `runs-ORDER.csv`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use itertools::{Itertools, chain, iproduct};
use sigbasis_compare::{Counts, Measure, ModuleOrder, NamedStrategy, RewriteOrder, Setting};

use super::paper::{self, Case};
use crate::files;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Job {
    pub(super) case: Case,
    pub(super) setting: Setting,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Record {
    pub(super) seconds: f64,
    pub(super) processor: String,
    /// `None` if the time limit stopped the run.
    pub(super) found: Option<Found>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Found {
    pub(super) counts: Counts,
    /// The digest of the reduced basis.
    pub(super) sha256: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Runs {
    pub(super) order: ModuleOrder,
    records: HashMap<Job, Record>,
}

impl Runs {
    pub(super) fn new(order: ModuleOrder) -> Self {
        Self { order, records: HashMap::new() }
    }

    pub(super) fn insert(&mut self, job: Job, record: Record) {
        self.records.insert(job, record);
    }

    pub(super) fn drop_stopped(&mut self) {
        self.records.retain(|_, record| record.found.is_some());
    }

    pub(super) fn get(&self, job: &Job) -> Option<&Record> {
        self.records.get(job)
    }

    pub(super) fn record(
        &self,
        case: Case,
        strategy: NamedStrategy,
        rewrite: RewriteOrder,
    ) -> Option<&Record> {
        self.get(&Job { case, setting: Setting::new(strategy, rewrite, self.order) })
    }

    /// In the order of the paper's tables.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Job, &Record)> {
        Job::all(self.order).filter_map(|job| Some((job, self.get(&job)?)))
    }

    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    pub(super) fn stopped(&self) -> usize {
        self.records.values().filter(|record| record.found.is_none()).count()
    }

    /// A folder without the file has no runs.
    pub(super) fn read(folder: &Path, order: ModuleOrder) -> Result<Self> {
        let path = path(folder, order);
        let records = files::read_csv(&path)?.into_iter().map(|row| from_row(&row, order));
        let records: Result<_> = records.try_collect();
        Ok(Self { order, records: records.with_context(|| format!("in {}", path.display()))? })
    }

    pub(super) fn write(&self, folder: &Path) -> Result<()> {
        let keys = ["system", "variant", "strategy", "rewrite", "seconds", "processor", "sha256"];
        let header = chain(keys.map(String::from), Measure::ALL.iter().map(Measure::to_string));
        let rows = self.iter().map(|(job, record)| to_row(job, record));
        files::write_csv(&path(folder, self.order), chain([header.collect()], rows))
    }
}

impl Job {
    pub(super) fn all(order: ModuleOrder) -> impl Iterator<Item = Self> {
        iproduct!(paper::cases(), Setting::all(order)).map(|(case, setting)| Self { case, setting })
    }
}

impl Record {
    pub(super) fn count(&self, measure: Measure) -> Option<u64> {
        self.found.as_ref().map(|found| found.counts[measure])
    }
}

fn path(folder: &Path, order: ModuleOrder) -> PathBuf {
    folder.join(format!("runs-{order}.csv"))
}

fn to_row(Job { case, setting }: Job, record: &Record) -> Vec<String> {
    let keys = [
        case.system.clone(),
        case.variant.to_string(),
        setting.strategy.to_string(),
        setting.rewrite.to_string(),
        format!("{:.3}", record.seconds),
        record.processor.clone(),
        record.found.as_ref().map(|found| found.sha256.clone()).unwrap_or_default(),
    ];
    let counts = Measure::ALL.iter().map(|&measure| record.count(measure).iter().join(""));
    chain(keys, counts).collect()
}

fn from_row(row: &HashMap<String, String>, order: ModuleOrder) -> Result<(Job, Record)> {
    let field = |name: &str| row.get(name).with_context(|| format!("no column `{name}`"));
    let found = |sha256: &String| -> Result<Found> {
        let mut counts = HashMap::new();
        for measure in Measure::ALL {
            counts.insert(measure, field(&measure.to_string())?.parse()?);
        }
        Ok(Found { counts: Counts::from_fn(|measure| counts[&measure]), sha256: sha256.clone() })
    };
    let job = Job {
        case: paper::case(field("system")?, field("variant")?.parse()?)?,
        setting: Setting::new(field("strategy")?.parse()?, field("rewrite")?.parse()?, order),
    };
    let record = Record {
        seconds: field("seconds")?.parse()?,
        processor: field("processor")?.clone(),
        found: Some(field("sha256")?).filter(|sha256| !sha256.is_empty()).map(found).transpose()?,
    };
    Ok((job, record))
}
