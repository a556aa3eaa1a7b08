//! A comparison for people to read: a row for each count, and a column for each run.

use std::io::{self, Write};

use itertools::{Itertools, chain};
use sigbasis_compare::{Comparison, Measure, Run};

use super::status::status;

const LEGEND: &str = "\
* marks the best of a row. sgb-all is the work for the signature basis, sgb-s-red its
s-reductions alone, and rgb-all the work for the reduced basis.";

/// A label, and for each run a text and whether it is the best.
type Row = (String, Vec<(String, bool)>);

pub(super) fn write(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let rows = rows(comparison);
    let label_width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    let width = |run: usize| rows.iter().map(|row| row.1[run].0.len()).max().unwrap_or(0) + 1;
    for (label, cells) in &rows {
        let cells = cells.iter().enumerate().map(|(run, (text, is_best))| {
            format!("{text:>0$}{1}", width(run), if *is_best { '*' } else { ' ' })
        });
        writeln!(out, "{}", format!("{label:label_width$} {}", cells.format("")).trim_end())?;
    }
    writeln!(out, "\n{LEGEND}")?;
    if !comparison.bases_agree() {
        writeln!(out, "The runs found different reduced bases. This is a bug in sigbasis.")?;
    }
    Ok(())
}

fn rows(comparison: &Comparison) -> Vec<Row> {
    let row = |label: &str, cell: &dyn Fn(&Run) -> (String, bool)| {
        (label.to_owned(), comparison.runs().iter().map(cell).collect())
    };
    let headings = [
        row("rewrite order", &|run| (run.setting().rewrite.to_string(), false)),
        row("strategy", &|run| (run.setting().strategy.to_string(), false)),
    ];
    let counts = Measure::ALL.iter().map(|&measure| {
        // Pairs describe a run; having fewer of one kind does not make it better.
        let fewest = comparison.fewest(measure).filter(|_| measure.quantity() != "pairs");
        row(
            &format!("{} {}", measure.quantity(), measure.column()),
            &|run| match run.count(measure) {
                Some(count) => (count.to_string(), Some(count) == fewest),
                None => ("-".to_owned(), false),
            },
        )
    });
    let times = row("seconds", &|run| match run.outcome() {
        Ok(_) => {
            (format!("{:.4}", run.time().as_secs_f64()), Some(run.time()) == comparison.shortest())
        }
        Err(_) => (status(run).to_owned(), false),
    });
    chain!(headings, counts, [times]).collect()
}
