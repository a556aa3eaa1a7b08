//! Bar charts of speed as a multiple of the baseline's.

use anyhow::Result;
use itertools::Itertools;

use super::results::{Results, Row, format_ratio};
use crate::canvas::{self, Align, BLUE, Canvas, FAINT, GREY, INK, MARGIN, ORANGE};

const WIDTH: i32 = 820;
const LINE: i32 = 20;
/// Where the bars start, and the length of the longest.
const LEFT: i32 = 130;
const LONGEST: f64 = 620.0;

/// A heading, and a bar for each system.
struct Section<'a> {
    heading: String,
    bars: Vec<(&'a str, Option<f64>)>,
}

impl<'a> Section<'a> {
    fn new(name: &str, results: &'a Results, program: &'a str) -> Self {
        let mean = results.geometric_mean(program).filter(|_| results.by_system().count() > 1);
        let mean = mean.map(|mean| format!(": geometric mean {}", format_ratio(mean)));
        Self {
            heading: format!("{name}{}", mean.unwrap_or_default()),
            bars: results.ratios(program).collect(),
        }
    }

    fn height(&self) -> i32 {
        (self.bars.len() as i32 + 1) * LINE + 12
    }

    fn draw(&self, canvas: &Canvas<'_>, top: i32, scale: f64) -> Result<()> {
        canvas.bold(&self.heading, (MARGIN, top + LINE / 2 - 2), Align::Left, INK)?;
        for (&(system, ratio), y) in self.bars.iter().zip((top + LINE..).step_by(LINE as usize)) {
            let length = (ratio.unwrap_or(0.0) * scale).round() as i32;
            let colour = if ratio < Some(1.0) { ORANGE } else { BLUE };
            canvas.rectangle((LEFT, y + 2), (scale.round() as i32, LINE - 4), FAINT)?;
            canvas.rectangle((LEFT, y + 2), (length, LINE - 4), colour)?;
            canvas.text(system, (LEFT - 8, y + LINE / 2), Align::Right, INK)?;
            let (label, ink) =
                ratio.map_or(("no result".to_owned(), GREY), |it| (format_ratio(it), INK));
            let end = LEFT + length.max(scale.round() as i32);
            canvas.text(&label, (end + 6, y + LINE / 2), Align::Left, ink)?;
        }
        let parity = (LEFT + scale.round() as i32, top + LINE);
        canvas.rectangle(parity, (1, self.bars.len() as i32 * LINE), INK)
    }
}

/// A section for each contender.
pub(super) fn of_set(results: &Results) -> Result<String> {
    let Row { set, program: baseline, processor, .. } = results.first();
    let sections = results.programs().skip(1).map(|it| Section::new(it, results, it));
    let title = format!("How many times as fast as {baseline}: {set}");
    bars(&title, processor, &sections.collect_vec())
}

/// A section for each set, with its main contender.
pub(super) fn overall(sets: &[Results]) -> Result<String> {
    let contenders = || sets.iter().filter_map(|set| Some((set, set.rows().get(1)?)));
    let sections = contenders().map(|(set, row)| Section::new(&row.set, set, &row.program));
    let ours = contenders().map(|(_, row)| &row.version).unique().join(", ");
    let theirs = sets.iter().map(|set| &set.first().version).unique().join(", ");
    let processors = sets.iter().map(|set| &set.first().processor).unique().join(", ");
    let title = format!("How many times as fast as {theirs}, on one thread");
    bars(&title, &format!("{ours}, {processors}"), &sections.collect_vec())
}

fn bars(title: &str, setting: &str, sections: &[Section<'_>]) -> Result<String> {
    let ratios = sections.iter().flat_map(|section| &section.bars).filter_map(|bar| bar.1);
    let scale = LONGEST / ratios.fold(1.0, f64::max);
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
