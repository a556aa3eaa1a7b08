//! SVG drawings in the project's one style. Coordinates are pixels from the top left.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
pub(crate) use plotters::style::RGBColor as Colour;
pub(crate) use plotters::style::text_anchor::HPos as Align;
use plotters::style::text_anchor::{Pos, VPos};

/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
pub(crate) const BLUE: Colour = Colour(0, 114, 178);
pub(crate) const GREEN: Colour = Colour(0, 138, 100);
pub(crate) const ORANGE: Colour = Colour(213, 94, 0);
pub(crate) const INK: Colour = Colour(36, 41, 47);
pub(crate) const GREY: Colour = Colour(101, 109, 118);
pub(crate) const FAINT: Colour = Colour(222, 226, 230);
pub(crate) const PAPER: Colour = Colour(255, 255, 255);

pub(crate) const MARGIN: i32 = 20;
/// The first line that is free below the title.
pub(crate) const TOP: i32 = 76;

type Point = (i32, i32);

pub(crate) struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

/// The SVG text of a titled drawing.
pub(crate) fn draw(
    (width, height): Point,
    [title, subtitle]: [&str; 2],
    content: impl FnOnce(&Canvas<'_>) -> Result<()>,
) -> Result<String> {
    let mut svg = String::new();
    let size = (width.try_into()?, height.try_into()?);
    let canvas = Canvas(SVGBackend::with_string(&mut svg, size).into_drawing_area());
    canvas.rectangle((0, 0), (width, height), PAPER)?;
    canvas.write(
        title,
        (MARGIN, 26),
        Align::Left,
        ("sans-serif", 21, FontStyle::Bold).into(),
        INK,
    )?;
    canvas.text(subtitle, (MARGIN, 50), Align::Left, GREY)?;
    content(&canvas)?;
    canvas.0.present()?;
    drop(canvas);
    Ok(svg)
}

impl Canvas<'_> {
    pub(crate) fn rectangle(&self, (x, y): Point, size: Point, colour: Colour) -> Result<()> {
        Ok(self.0.draw(&Rectangle::new([(x, y), (x + size.0, y + size.1)], colour.filled()))?)
    }

    /// `at` is halfway up the line of text.
    pub(crate) fn text(&self, text: &str, at: Point, align: Align, colour: Colour) -> Result<()> {
        self.write(text, at, align, ("sans-serif", 15).into(), colour)
    }

    pub(crate) fn bold(&self, text: &str, at: Point, align: Align, colour: Colour) -> Result<()> {
        self.write(text, at, align, ("sans-serif", 15, FontStyle::Bold).into(), colour)
    }

    fn write(
        &self,
        text: &str,
        at: Point,
        align: Align,
        font: FontDesc<'_>,
        colour: Colour,
    ) -> Result<()> {
        let style = font.color(&colour).pos(Pos::new(align, VPos::Center));
        Ok(self.0.draw_text(text, &style, at)?)
    }
}
