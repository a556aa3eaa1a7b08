//! What the paper printed.

use std::sync::LazyLock;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Deserialize;
use sigbasis_compare::{Measure, NamedStrategy, RewriteOrder};

use crate::known::{Known, Variant};

/// A system in one variant.
pub(super) type Case = &'static Known;

pub(super) fn cases() -> impl Iterator<Item = Case> + Clone {
    Known::set("paper")
}

pub(super) fn systems() -> impl Iterator<Item = &'static str> {
    cases().map(|case| case.system.as_str()).unique()
}

pub(super) fn case(system: &str, variant: Variant) -> Result<Case> {
    let found = cases().find(|case| case.system == system && case.variant == variant);
    found.with_context(|| format!("the paper has no system `{system}`"))
}

pub(super) static FIGURES: LazyLock<Vec<Figure>> = LazyLock::new(|| {
    let rows = crate::files::parse_csv(include_str!("../../../benchmarks/published.csv"));
    let figures = rows.and_then(|rows| rows.into_iter().map(Figure::from_row).try_collect());
    figures.expect("the table of published figures is well formed")
});

/// One cell of the paper's tables.
#[derive(Debug)]
pub(super) struct Figure {
    pub(super) table: u8,
    pub(super) case: Case,
    /// `None` for a count of pairs, which is the same under every strategy.
    pub(super) strategy: Option<NamedStrategy>,
    pub(super) rewrite: RewriteOrder,
    pub(super) measure: Measure,
    /// A count of pairs, or the log2 of any other count.
    pub(super) value: f64,
}

#[derive(Deserialize)]
struct Row {
    table: u8,
    system: String,
    variant: Variant,
    strategy: String,
    rewrite: String,
    quantity: String,
    column: String,
    value: f64,
}

impl Figure {
    fn from_row(row: Row) -> Result<Self> {
        let name = format!("{}-{}", row.quantity, row.column);
        let measure = Measure::ALL.iter().find(|measure| measure.to_string() == name);
        Ok(Self {
            table: row.table,
            case: case(&row.system, row.variant)?,
            strategy: (row.strategy != "any").then(|| row.strategy.parse()).transpose()?,
            rewrite: row.rewrite.parse()?,
            measure: *measure.context("unknown column")?,
            value: row.value,
        })
    }

    pub(super) fn strategy_name(&self) -> String {
        self.strategy.map_or("any".to_owned(), |strategy| strategy.to_string())
    }

    /// A count on the scale of this figure.
    pub(super) fn scale(&self, count: u64) -> f64 {
        if self.strategy.is_some() { (count as f64).log2() } else { count as f64 }
    }

    /// A value on that scale, to the paper's precision.
    pub(super) fn format(&self, value: f64) -> String {
        let decimals = if self.strategy.is_some() { 3 } else { 0 };
        format!("{value:.decimals$}")
    }

    /// Whether it is one of the 25 figures that contradict the paper's other tables.
    pub(super) fn is_misprint(&self) -> bool {
        let cell = (self.case.system.as_str(), self.strategy, self.rewrite, self.measure);
        self.case.variant == Variant::Inhomogeneous
            && matches!(
                cell,
                ("noon-8" | "noon-9", Some(NamedStrategy::Full), _, _)
                    | (
                        "noon-8",
                        Some(NamedStrategy::OnlyTop),
                        RewriteOrder::Rat,
                        Measure::MultiplicationsRgbAll
                    )
            )
    }
}

/// The printed log2 of a count of reductions or multiplications.
pub(super) fn printed(
    case: Case,
    strategy: NamedStrategy,
    rewrite: RewriteOrder,
    measure: Measure,
) -> Option<f64> {
    let wanted = (measure, Some(strategy), rewrite, case);
    let mut figures = FIGURES.iter();
    let found =
        figures.find(|cell| (cell.measure, cell.strategy, cell.rewrite, cell.case) == wanted);
    found.map(|figure| figure.value)
}
