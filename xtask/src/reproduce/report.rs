//! The files of a results folder: the runs, `results.csv`, the charts and `report.md`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use itertools::Itertools;
use sigbasis_compare::ModuleOrder;

use super::claims::Claim;
use super::runs::{Job, Runs};
use super::verdict::{Judged, judge};
use super::{chart, summary, tables};
use crate::files;

/// Stores `runs` and reports on them, together with the folder's runs under other module orders.
/// Returns the path of the report.
pub(super) fn write(folder: &Path, runs: &Runs) -> Result<PathBuf> {
    files::create_folder(folder)?;
    runs.write(folder)?;
    let mut all_runs: Vec<_> =
        ModuleOrder::ALL.iter().map(|&order| Runs::read(folder, order)).try_collect()?;
    all_runs.retain(|runs| runs.len() > 0);
    let judged = all_runs.iter().flat_map(judge).collect_vec();
    if runs.order == ModuleOrder::Pot {
        files::write_csv(&folder.join("results.csv"), judged.iter().map(Judged::row))?;
    }

    let mut report = Report { folder, blocks: Vec::new() };
    report.outcome(&all_runs, &judged);
    report.claims(&all_runs);
    all_runs.iter().try_for_each(|runs| report.winners(runs))?;
    report.figures(&judged);
    report.misprints(&judged);
    report.times(&all_runs);
    let path = folder.join("report.md");
    files::replace(&path, report.blocks.join("\n\n") + "\n")?;
    Ok(path)
}

struct Report<'a> {
    folder: &'a Path,
    /// Headings, paragraphs and tables.
    blocks: Vec<String>,
}

impl Report<'_> {
    fn add(&mut self, block: impl ToString) {
        self.blocks.push(block.to_string().trim_end().to_owned());
    }

    fn outcome(&mut self, all_runs: &[Runs], judged: &[Judged]) {
        self.add("# Three reduction strategies, measured against the paper");
        self.add(
            "`cargo xtask reproduce` wrote this report. It repeats the experiment of Kosuke Sakata, \
             *An efficient reduction strategy for signature-based algorithms to compute Gröbner \
             basis* (arXiv 1811.12663), over GF(32003) in grevlex. The paper's module order is `pot`.",
        );
        let lines = all_runs.iter().map(|runs| {
            let order = runs.order;
            let made = runs.len();
            let all = Job::all(runs.order).count();
            let file = format!("[runs-{order}.csv](runs-{order}.csv)");
            format!("- `{order}`: {made} of {all} runs, in {file}. {}", summary::bases(runs))
        });
        self.add(lines.format("\n"));
        if !judged.is_empty() {
            self.add(summary::agreement(judged));
            self.add(
                "Differences are in log2 of a count, except for pair counts, and leave out the \
                 misprints. [results.csv](results.csv) has a row for each figure.",
            );
        }
    }

    fn claims(&mut self, all_runs: &[Runs]) {
        self.add("## The two claims");
        self.add(
            "A group is one system, variant and rewrite order. It is judged once all three \
             strategies have finished, and a tie does not count against a claim.",
        );
        for claim in Claim::ALL {
            self.add(format!("**{}.** {}", claim.name(), claim.statement()));
            let answers = all_runs.iter().map(|runs| {
                let answer = claim.in_runs(runs, claim.reductions()).answer();
                format!("- Under `{}` it {answer}.", runs.order)
            });
            self.add(answers.format("\n"));
        }
        self.add(
            "The claims are about reductions. This table gives the groups in which they hold, and \
             also tries them on multiplications. The printed column includes the misprints.",
        );
        self.add(tables::claims(all_runs));
        for runs in all_runs {
            let exceptions = tables::exceptions(runs);
            if !exceptions.is_empty() {
                self.add(format!("### Exceptions under `{}`", runs.order));
                self.add("The factor is the count of selective-full over the most that the claim allows.");
                self.add(exceptions);
            }
        }
    }

    fn winners(&mut self, runs: &Runs) -> Result<()> {
        let order = runs.order;
        self.add(format!("## Which strategy wins where, under `{order}`"));
        for counted_in in [Claim::reductions, Claim::multiplications] {
            for (claim, goal) in Claim::ALL.into_iter().zip(["reduced", "signature"]) {
                let measure = counted_in(claim);
                let title = format!("Fewest {} for the {goal} basis ({order})", measure.quantity());
                let file = format!("{order}-{measure}.svg");
                files::replace(&self.folder.join(&file), chart::winners(runs, measure, &title)?)?;
                self.add(format!("![{title}]({file})"));
            }
        }
        Ok(())
    }

    fn figures(&mut self, judged: &[Judged]) {
        if judged.is_empty() {
            return;
        }
        self.add("## The paper's tables");
        self.add(
            "Each cell is printed / measured: log2 of the count in tables 1 to 4, and the count \
             itself in tables 5 and 6. A misprint is struck through, and ✗ marks a figure out of \
             tolerance.",
        );
        for (title, table) in (1..=6).filter_map(|number| tables::side_by_side(number, judged)) {
            self.add(format!("### {title}"));
            self.add(table);
        }
    }

    fn misprints(&mut self, judged: &[Judged]) {
        let table = tables::misprints(judged);
        if !table.is_empty() {
            self.add("## Misprints");
            self.add(
                "These figures, all of inhomogeneous systems, count neither as matches nor as \
                 failures. The noon systems take the same work in both variants, so the last \
                 column gives what the paper prints for the homogeneous one.",
            );
            self.add(table);
        }
    }

    fn times(&mut self, all_runs: &[Runs]) {
        for runs in all_runs {
            let processors =
                runs.iter().map(|(_, record)| &record.processor).unique().join(" and ");
            let total: f64 = runs.iter().map(|(_, record)| record.seconds).sum();
            self.add(format!("## Times under `{}`", runs.order));
            self.add(format!(
                "Seconds of processor time, one thread for each run, on {processors}. \
                 They add up to {total:.0} s."
            ));
            self.add(tables::times(runs));
        }
    }
}
