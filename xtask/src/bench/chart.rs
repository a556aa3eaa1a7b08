//! Bar charts of speed as a multiple of the baseline's.

use anyhow::Result;
use itertools::Itertools;

use super::ratios::{Comparison, Ratio};
use super::results::{Results, Role, Row};
use crate::canvas::{self, Align, BLUE, Canvas, FAINT, GREY, INK, MARGIN, ORANGE};

const WIDTH: i32 = 820;
const LINE: i32 = 20;
/// Where the bars start, and the length of the longest.
const LEFT: i32 = 130;
const LONGEST: f64 = 620.0;

/// A heading, and a bar for each system.
struct Section<'a> {
    heading: String,
    bars: Vec<(&'a str, Option<Ratio>)>,
}

impl<'a> Section<'a> {
    fn new(name: &str, comparison: Comparison<'a>) -> Self {
        let mean = comparison.geometric_mean().filter(|_| comparison.ratios.len() > 1);
        let mean = mean.map(|mean| format!(": geometric mean {mean}"));
        Self { heading: format!("{name}{}", mean.unwrap_or_default()), bars: comparison.ratios }
    }

    fn height(&self) -> i32 {
        (self.bars.len() as i32 + 1) * LINE + 12
    }

    fn draw(&self, canvas: &Canvas<'_>, top: i32, scale: f64) -> Result<()> {
        canvas.bold(&self.heading, (MARGIN, top + LINE / 2 - 2), Align::Left, INK)?;
        for (&(system, ratio), y) in self.bars.iter().zip((top + LINE..).step_by(LINE as usize)) {
            let value = ratio.map_or(0.0, |ratio| ratio.value);
            let length = (value * scale).round() as i32;
            let colour = if value < 1.0 { ORANGE } else { BLUE };
            canvas.rectangle((LEFT, y + 2), (scale.round() as i32, LINE - 4), FAINT)?;
            canvas.rectangle((LEFT, y + 2), (length, LINE - 4), colour)?;
            canvas.text(system, (LEFT - 8, y + LINE / 2), Align::Right, INK)?;
            let (label, ink) =
                ratio.map_or(("no result".to_owned(), GREY), |it| (it.to_string(), INK));
            let end = LEFT + length.max(scale.round() as i32);
            canvas.text(&label, (end + 6, y + LINE / 2), Align::Left, ink)?;
        }
        let parity = (LEFT + scale.round() as i32, top + LINE);
        canvas.rectangle(parity, (1, self.bars.len() as i32 * LINE), INK)
    }
}

/// A section for each comparison.
pub(super) fn of_set(results: &Results) -> Result<String> {
    let Row { set, processor, .. } = results.first();
    let sections = Comparison::all(results).into_iter().map(|it| Section::new(it.name, it));
    let title = format!("How many times as fast as {}: {set}", results.baseline());
    bars(&title, processor, &sections.collect_vec())
}

/// A section for each set, with the default mode.
pub(super) fn overall(sets: &[Results]) -> Result<String> {
    let sections = sets.iter().filter_map(|set| {
        Some(Section::new(&set.first().set, Comparison::all(set).into_iter().next()?))
    });
    let versions = |role| {
        let rows = sets.iter().flat_map(Results::rows).filter(|row| row.role == role);
        rows.map(|row| &row.version).unique().join(", ")
    };
    let processors = sets.iter().map(|set| &set.first().processor).unique().join(", ");
    let title = format!("Speed on one thread, against the best of {}", versions(Role::Baseline));
    bars(&title, &format!("{}, {processors}", versions(Role::Default)), &sections.collect_vec())
}

fn bars(title: &str, setting: &str, sections: &[Section<'_>]) -> Result<String> {
    let ratios = sections.iter().flat_map(|section| &section.bars).filter_map(|bar| bar.1);
    let scale = LONGEST / ratios.map(|ratio| ratio.value).fold(1.0, f64::max);
    let height = canvas::TOP + sections.iter().map(Section::height).sum::<i32>() + 8;
    let subtitle = format!("{setting}. The line marks equal speed.");
    canvas::draw((WIDTH, height), [title, &subtitle], |canvas| {
        let mut top = canvas::TOP;
        for section in sections {
            section.draw(canvas, top, scale)?;
            top += section.height();
        }
        Ok(())
    })
}
