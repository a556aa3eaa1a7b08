//! The files of a results folder: a CSV, a report and a chart for each set, and one chart of all.

use std::path::{Path, PathBuf};

use anyhow::Result;
use itertools::Itertools;

use super::chart;
use super::contest::Contest;
use super::measure::BUDGET_SECONDS;
use super::ratios::{Comparison, Ratio};
use super::results::{Results, Role, Row, Status};
use crate::files;
use crate::table::Table;

/// Returns the path of the set's report.
pub(super) fn write(folder: &Path, results: &Results) -> Result<PathBuf> {
    let path = |extension| folder.join(results.name()).with_added_extension(extension);
    files::write_csv(&path("csv"), results.rows())?;
    files::replace(&path("md"), report(results))?;
    files::replace(&path("svg"), chart::of_set(results)?)?;

    let sets = stored_against_peers(folder)?;
    if !sets.is_empty() {
        files::replace(&folder.join("overall.svg"), chart::overall(&sets)?)?;
    }
    Ok(path("md"))
}

/// Files that hold something else are passed over.
fn stored_against_peers(folder: &Path) -> Result<Vec<Results>> {
    let paths: Vec<_> = folder.read_dir()?.map_ok(|entry| entry.path()).try_collect()?;
    let tables = paths.iter().filter(|path| path.extension().is_some_and(|it| it == "csv"));
    let stored = tables.filter_map(|path| Results::new(files::read_csv(path).ok()?));
    let headline_first = |set: &Results| (!set.name().starts_with("speed"), set.name());
    Ok(stored
        .filter(|set| set.first().contest == Contest::Basis && set.has(Role::Baseline))
        .sorted_by_key(headline_first)
        .collect())
}

fn report(results: &Results) -> String {
    let (name, Row { contest, processor, .. }) = (results.name(), results.first());
    let versions = results.rows().iter().map(|row| (&row.program, &row.version)).unique();
    let versions = versions.map(|(program, version)| format!("- {program}: {version}")).join("\n");
    let most_runs = results.rows().iter().map(|row| row.runs).max().unwrap_or(1);
    let runs = if most_runs == 1 { "one run".to_owned() } else { format!("{most_runs} runs") };
    format!(
        "# Benchmark: {name}\n\n\
         `cargo xtask bench` wrote this report and [{name}.csv]({name}.csv), on {processor}.\n\n\
         {method} A time is that of the whole process by the wall clock, and is the best of up to \
         {runs}: none is started once {BUDGET_SECONDS} s have been spent. The time and memory of a \
         program that was stopped are lower bounds, marked `>`.\n\n\
         {versions}\n\n\
         ![The ratios of the first table]({name}.svg)\n\n\
         {tables}",
        method = contest.method(),
        tables = tables(results),
    )
}

pub(super) fn tables(results: &Results) -> String {
    let measures = |cell: fn(&Row) -> String| {
        let mut table = Table::new(&["System"], results.programs());
        results.by_system().for_each(|rows| table.push(&[&rows[0].system], rows.iter().map(cell)));
        table
    };
    let seconds = measures(|row| cell(row, format!("{:.3}", row.seconds)));
    let memory = measures(|row| cell(row, (row.peak_bytes >> 20).to_string()));
    format!("{}Seconds:\n\n{seconds}\nPeak memory in MiB:\n\n{memory}", ratios(results))
}

fn ratios(results: &Results) -> String {
    let comparisons = Comparison::all(results);
    if comparisons.is_empty() {
        return String::new();
    }
    let cell = |ratio: Option<Ratio>| ratio.map_or("–".to_owned(), |ratio| ratio.to_string());
    let mut table = Table::new(&["System"], comparisons.iter().map(|it| it.name));
    for (place, rows) in results.by_system().enumerate() {
        table.push(&[&rows[0].system], comparisons.iter().map(|it| cell(it.ratios[place].1)));
    }
    table.push(&[&"geometric mean"], comparisons.iter().map(|it| cell(it.geometric_mean())));
    let set = &results.first().set;
    format!("How many times as fast as {}, on `{set}`:\n\n{table}\n", results.baseline())
}

fn cell(row: &Row, figure: String) -> String {
    match row.status {
        _ if row.counts() => figure,
        Status::Stopped => format!("> {figure}"),
        Status::Differs | Status::Failed => format!("**{}**", row.status),
        _ => "–".to_owned(),
    }
}
