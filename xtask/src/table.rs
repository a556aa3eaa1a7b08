//! Markdown tables, padded so that they also read well in a terminal.

use std::fmt;

use itertools::{Itertools, chain};

pub(crate) struct Table {
    /// The first so many columns hold text and align left. The others hold figures.
    text_columns: usize,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(text: &[&str], figures: impl IntoIterator<Item: ToString>) -> Self {
        let header = chain(strings(text), strings(figures)).collect();
        Self { text_columns: text.len(), header, rows: Vec::new() }
    }

    pub(crate) fn push(
        &mut self,
        text: &[&dyn fmt::Display],
        figures: impl IntoIterator<Item: ToString>,
    ) {
        let cells = chain(strings(text), strings(figures));
        self.rows.push(cells.map(|cell| cell.replace('|', "\\|")).collect());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn width(&self, column: usize) -> usize {
        let cells = chain([&self.header], &self.rows).filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).fold(3, usize::max)
    }
}

fn strings(cells: impl IntoIterator<Item: ToString>) -> impl Iterator<Item = String> {
    cells.into_iter().map(|cell| cell.to_string())
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = (0..self.header.len())
            .map(|column| (self.width(column), column < self.text_columns))
            .collect_vec();
        let rule = columns
            .iter()
            .map(|&(width, is_text)| "-".repeat(width - 1) + if is_text { "-" } else { ":" })
            .collect();
        for row in chain([&self.header, &rule], &self.rows) {
            let cells = row.iter().zip(&columns).map(|(cell, &(width, is_text))| {
                if is_text { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
            });
            writeln!(f, "| {} |", cells.format(" | "))?;
        }
        Ok(())
    }
}
