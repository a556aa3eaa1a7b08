//! The files of a results folder: a CSV, a report and a chart for each set, and one chart of all.

use std::path::{Path, PathBuf};

use anyhow::Result;
use itertools::{Itertools, chain};

use super::chart;
use super::contest::Contest;
use super::measure::{BUDGET_SECONDS, MOST_RUNS};
use super::results::{Results, Row, Status, format_ratio};
use crate::files;
use crate::table::Table;

/// Returns the path of the set's report.
pub(super) fn write(folder: &Path, results: &Results) -> Result<PathBuf> {
    let path = |extension| folder.join(results.name()).with_added_extension(extension);
    files::write_csv(&path("csv"), results.rows())?;
    files::replace(&path("md"), report(results))?;
    files::replace(&path("svg"), chart::of_set(results)?)?;

    let sets = stored_against_msolve(folder)?;
    if !sets.is_empty() {
        files::replace(&folder.join("overall.svg"), chart::overall(&sets)?)?;
    }
    Ok(path("md"))
}

/// Files that hold something else are passed over.
fn stored_against_msolve(folder: &Path) -> Result<Vec<Results>> {
    let paths: Vec<_> = folder.read_dir()?.map_ok(|entry| entry.path()).try_collect()?;
    let tables = paths.iter().filter(|path| path.extension().is_some_and(|it| it == "csv"));
    let stored = tables.filter_map(|path| Results::new(files::read_csv(path).ok()?));
    let headline_first = |set: &Results| (!set.name().starts_with("speed"), set.name());
    Ok(stored
        .filter(|set| set.first().contest == Contest::Basis)
        .sorted_by_key(headline_first)
        .collect())
}

fn report(results: &Results) -> String {
    let (name, Row { contest, processor, .. }) = (results.name(), results.first());
    let versions = results.rows().iter().map(|row| (&row.program, &row.version)).unique();
    let versions = versions.map(|(program, version)| format!("- {program}: {version}")).join("\n");
    format!(
        "# Benchmark: {name}\n\n\
         `cargo xtask bench` wrote this report and [{name}.csv]({name}.csv), on {processor}.\n\n\
         {method} A time is that of the whole process by the wall clock, and is the best of up to \
         {MOST_RUNS} runs: none is started once {BUDGET_SECONDS} s have been spent.\n\n\
         {versions}\n\n\
         ![The ratios of the first table]({name}.svg)\n\n\
         {tables}",
        method = contest.method(),
        tables = tables(results),
    )
}

pub(super) fn tables(results: &Results) -> String {
    let [mut times, mut memory] = [(); 2].map(|()| Table::new(&["System"], results.programs()));
    for rows in results.by_system() {
        times.push(&[&rows[0].system], rows.iter().map(|row| time(row, &rows[0])));
        memory.push(&[&rows[0].system], rows.iter().map(mebibytes));
    }
    let means = results.programs().skip(1).map(|program| results.geometric_mean(program));
    let means = means.map(|mean| mean.map_or("–".to_owned(), format_ratio));
    times.push(&[&"geometric mean"], chain([String::new()], means));
    let Row { set, program, .. } = results.first();
    format!(
        "Seconds on `{set}`, and how many times as fast as {program}:\n\n{times}\n\
         Peak memory in MiB:\n\n{memory}"
    )
}

fn time(row: &Row, baseline: &Row) -> String {
    match (row.status, row.ratio_to(baseline)) {
        (Status::Stopped, _) => format!("stopped at {:.0}", row.seconds),
        (Status::Differs | Status::Failed, _) => format!("**{}**", row.status),
        (Status::Baseline, _) | (_, None) => format!("{:.3}", row.seconds),
        (_, Some(ratio)) => format!("{:.3} ({})", row.seconds, format_ratio(ratio)),
    }
}

fn mebibytes(row: &Row) -> String {
    let size = row.peak_bytes as f64 / f64::from(1 << 20);
    if row.status.counts() { format!("{size:.0}") } else { "–".to_owned() }
}
