//! The chart of which strategy wins where: a row for each system, a panel for each variant and
//! rewrite order, and in each panel a cell for each strategy.

use anyhow::Result;
use itertools::{Itertools, iproduct};
use sigbasis_compare::{Measure, NamedStrategy, RewriteOrder};

use super::claims::format_ratio;
use super::paper::{self, Case};
use super::runs::Runs;
use super::tables::rewrite_name;
use crate::canvas::{self, Align, BLUE, Canvas, Colour, GREEN, GREY, INK, MARGIN, ORANGE, PAPER};
use crate::known::Variant;

const LABELS: i32 = 108;
const CELL: (i32, i32) = (66, 26);
const PANEL: i32 = 3 * CELL.0 + 14;
const FIRST_ROW: i32 = canvas::TOP + 54;

/// A strategy's colour, and its name on two lines.
const STRATEGIES: [(NamedStrategy, Colour, [&str; 2]); 3] = [
    (NamedStrategy::OnlyTop, ORANGE, ["only-", "top"]),
    (NamedStrategy::Full, GREEN, ["", "full"]),
    (NamedStrategy::SelectiveFull, BLUE, ["selective-", "full"]),
];

pub(super) fn winners(runs: &Runs, measure: Measure, title: &str) -> Result<String> {
    let systems = runs.iter().map(|(job, _)| job.case.system.as_str()).unique().collect_vec();
    let size = (LABELS + 4 * PANEL + 6, FIRST_ROW + CELL.1 * systems.len() as i32 + MARGIN);
    let subtitle = "The fewest is in colour. Grey cells give their count as a multiple of it, \
                    and darker is worse.";
    canvas::draw(size, [title, subtitle], |canvas| {
        let rows = || systems.iter().zip((FIRST_ROW..).step_by(CELL.1 as usize));
        for (system, y) in rows() {
            canvas.text(system, (MARGIN, y + CELL.1 / 2), Align::Left, INK)?;
        }
        let panels = iproduct!([Variant::Homogeneous, Variant::Inhomogeneous], RewriteOrder::ALL);
        for ((variant, &rewrite), x) in panels.zip((LABELS..).step_by(PANEL as usize)) {
            heading(canvas, x, &format!("{variant}, {}", rewrite_name(rewrite)))?;
            for (system, y) in rows() {
                let cells = cells(runs, paper::case(system, variant)?, rewrite, measure);
                for (cell, x) in cells.into_iter().zip(columns(x)) {
                    cell.map_or(Ok(()), |cell| cell.draw(canvas, (x, y)))?;
                }
            }
        }
        Ok(())
    })
}

fn columns(left: i32) -> impl Iterator<Item = i32> {
    (left..).step_by(CELL.0 as usize)
}

fn heading(canvas: &Canvas<'_>, left: i32, text: &str) -> Result<()> {
    canvas.bold(text, (left + 3 * CELL.0 / 2, canvas::TOP + 6), Align::Center, INK)?;
    for ((_, colour, lines), x) in STRATEGIES.into_iter().zip(columns(left)) {
        for (line, y) in lines.into_iter().zip([FIRST_ROW - 26, FIRST_ROW - 12]) {
            canvas.text(line, (x + CELL.0 / 2, y), Align::Center, colour)?;
        }
    }
    Ok(())
}

enum Cell {
    Fewest(Colour),
    Multiple(f64),
    Stopped,
}

/// `None` for a run that was not made.
fn cells(runs: &Runs, case: Case, rewrite: RewriteOrder, measure: Measure) -> [Option<Cell>; 3] {
    let record = |strategy| runs.record(case, strategy, rewrite);
    let fewest = STRATEGIES.iter().filter_map(|it| record(it.0)?.count(measure)).min();
    STRATEGIES.map(|(strategy, colour, _)| {
        Some(match record(strategy)?.count(measure).zip(fewest) {
            None => Cell::Stopped,
            Some((count, fewest)) if count == fewest => Cell::Fewest(colour),
            Some((count, fewest)) => Cell::Multiple(count as f64 / fewest as f64),
        })
    })
}

impl Cell {
    fn draw(&self, canvas: &Canvas<'_>, (x, y): (i32, i32)) -> Result<()> {
        let (text, fill, ink) = match *self {
            Self::Fewest(colour) => ("fewest".to_owned(), colour, PAPER),
            Self::Multiple(ratio) => (format!("{}×", format_ratio(ratio)), shade(ratio), INK),
            Self::Stopped => ("timeout".to_owned(), PAPER, GREY),
        };
        canvas.rectangle((x + 1, y + 1), (CELL.0 - 2, CELL.1 - 2), fill)?;
        canvas.text(&text, (x + CELL.0 / 2, y + CELL.1 / 2), Align::Center, ink)
    }
}

/// Darker with each doubling, up to a factor of 8.
fn shade(ratio: f64) -> Colour {
    let level = 245 - (ratio.log2().min(3.0) * 22.0) as u8;
    Colour(level, level, level)
}
