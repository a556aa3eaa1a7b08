//! The long tables of the report.

use itertools::{Itertools, iproduct};
use sigbasis_compare::{RewriteOrder, Setting};

use super::claims::{Claim, format_ratio};
use super::paper::{self, FIGURES};
use super::runs::{Job, Runs};
use super::verdict::{Judged, Verdict};
use crate::known::Variant;
use crate::table::Table;

const ABSENT: &str = "–";

/// The paper's table of this number, with its title.
pub(super) fn side_by_side(number: u8, judged: &[Judged]) -> Option<(String, Table)> {
    let cells = judged.iter().filter(|cell| cell.figure.table == number).collect_vec();
    let first = cells.first()?.figure;
    let figures = FIGURES.iter().filter(|figure| figure.table == number);
    let columns = figures.map(|figure| (figure.rewrite, figure.measure)).unique().collect_vec();
    let names = columns
        .iter()
        .map(|(rewrite, measure)| format!("{} {}", rewrite_name(*rewrite), measure.column()));
    let mut table = Table::new(&["System", "Strategy"], names);
    for row in cells
        .chunk_by(|a, b| (a.figure.case, a.figure.strategy) == (b.figure.case, b.figure.strategy))
    {
        let texts = columns.iter().map(|&column| {
            let cell = row.iter().find(|cell| (cell.figure.rewrite, cell.figure.measure) == column);
            cell.map_or(ABSENT.to_owned(), |cell| both_values(cell))
        });
        table.push(&[&row[0].figure.case.system, &row[0].figure.strategy_name()], texts);
    }
    Some((format!("Table {number}: {}, {}", first.measure.quantity(), first.case.variant), table))
}

fn both_values(cell: &Judged) -> String {
    let printed = cell.printed();
    let measured = cell.measured();
    match cell.verdict() {
        Verdict::Match => format!("{printed} / {measured}"),
        Verdict::OutOfTolerance => format!("**{printed} / {measured} ✗**"),
        Verdict::Misprint => format!("~~{printed}~~ / {measured}"),
    }
}

pub(super) fn misprints(judged: &[Judged]) -> Table {
    let text = ["Table", "System", "Strategy", "Rewrite", "Column"];
    let mut table = Table::new(&text, ["Printed", "Measured", "Printed for homogeneous"]);
    for cell in judged.iter().filter(|cell| cell.verdict() == Verdict::Misprint) {
        let figure = cell.figure;
        let twin = paper::case(&figure.case.system, Variant::Homogeneous).ok().and_then(|case| {
            paper::printed(case, figure.strategy?, figure.rewrite, figure.measure)
        });
        let strategy = figure.strategy_name();
        let rewrite = rewrite_name(figure.rewrite);
        table.push(
            &[&figure.table, &figure.case.system, &strategy, &rewrite, &figure.measure.column()],
            [cell.printed(), cell.measured(), twin.map_or(ABSENT.into(), |it| figure.format(it))],
        );
    }
    table
}

/// In how many groups each claim holds, in print and in each set of runs.
pub(super) fn claims(all_runs: &[Runs]) -> Table {
    let measured = all_runs.iter().map(|runs| format!("Measured, `{}`", runs.order));
    let columns = ["Printed".to_owned()].into_iter().chain(measured);
    let mut table = Table::new(&["Claim", "Counted in"], columns);
    for (counted_in, claim) in iproduct!([Claim::reductions, Claim::multiplications], Claim::ALL) {
        let measure = counted_in(claim);
        let measured = all_runs.iter().map(|runs| claim.in_runs(runs, measure));
        let judgements = [claim.in_print(measure)].into_iter().chain(measured);
        table.push(&[&claim.name(), &measure.quantity()], judgements);
    }
    table
}

/// The groups whose reductions go against a claim.
pub(super) fn exceptions(runs: &Runs) -> Table {
    let mut table = Table::new(&["Claim", "System", "Rewrite"], ["Factor"]);
    for claim in Claim::ALL {
        for group in claim.in_runs(runs, claim.reductions()).exceptions() {
            let rewrite = rewrite_name(group.rewrite);
            table.push(&[&claim.name(), &group.case, &rewrite], [format_ratio(group.ratio)]);
        }
    }
    table
}

pub(super) fn times(runs: &Runs) -> Table {
    let settings = Setting::all(runs.order);
    let names = settings.clone().map(|it| format!("{} {}", rewrite_name(it.rewrite), it.strategy));
    let mut table = Table::new(&["System", "Variant"], names);
    for case in runs.iter().map(|(job, _)| job.case).dedup() {
        let times = settings.clone().map(|setting| match runs.get(&Job { case, setting }) {
            None => ABSENT.to_owned(),
            Some(record) if record.found.is_none() => format!("over {:.0}", record.seconds.floor()),
            Some(record) => format!("{:.3}", record.seconds),
        });
        table.push(&[&case.system, &case.variant], times);
    }
    table
}

pub(super) fn rewrite_name(rewrite: RewriteOrder) -> String {
    rewrite.to_string().to_uppercase()
}
