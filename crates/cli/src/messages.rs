//! All that goes to standard error: errors, warnings, notes, progress and the log.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::thread;
use std::time::Duration;

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use sigbasis::Control;
use sigbasis::text::Location;
use unicode_width::UnicodeWidthStr;

/// Quicker work shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);
const PROGRESS_PERIOD: Duration = Duration::from_millis(100);

static PROGRESS: OnceLock<ProgressBar> = OnceLock::new();

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Error,
    Warning,
    Note,
}

pub(crate) struct Message {
    level: Level,
    text: String,
    excerpt: Option<Location>,
}

impl Message {
    pub(crate) fn new(level: Level, text: impl Display) -> Self {
        Self { level, text: text.to_string(), excerpt: None }
    }

    /// A message about a source, which starts `SOURCE:LINE:COLUMN` where it has a place.
    pub(crate) fn about(
        level: Level,
        source: &str,
        place: Option<&Location>,
        text: impl Display,
    ) -> Self {
        let at =
            place.map(|place| format!(":{}:{}", place.line(), place.column())).unwrap_or_default();
        Self { level, text: format!("{source}{at}: {text}"), excerpt: place.cloned() }
    }

    pub(crate) fn print(&self) {
        let (label, colour) = match self.level {
            Level::Error => ("error", AnsiColor::Red),
            Level::Warning => ("warning", AnsiColor::Yellow),
            Level::Note => ("note", AnsiColor::Cyan),
        };
        let style = if has_colour() { colour.on_default().bold() } else { Style::new() };
        let mut text = format!("{style}{label}:{style:#} {}\n", self.text);
        if let Some(place) = &self.excerpt {
            let ([before, marked, after], line) = (place.excerpt(), place.line().to_string());
            let margin = " ".repeat(line.len());
            let indent = " ".repeat(before.width());
            let marks = "^".repeat(marked.width().max(1));
            text += &format!(
                " {line} | {before}{marked}{after}\n {margin} | {indent}{style}{marks}{style:#}\n"
            );
        }
        if self.level == Level::Error {
            end_progress();
        }
        // With standard error closed there is nobody to tell.
        let write = || drop(io::stderr().write_all(text.as_bytes()));
        match PROGRESS.get() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

fn has_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub(crate) fn start_log(verbosity: u8) {
    let level = if verbosity > 1 { tracing::Level::TRACE } else { tracing::Level::DEBUG };
    tracing_subscriber::fmt()
        .with_max_level(level)
        .with_span_events(tracing_subscriber::fmt::format::FmtSpan::CLOSE)
        .with_timer(tracing_subscriber::fmt::time::uptime())
        .with_target(false)
        .with_ansi(has_colour())
        .with_writer(io::stderr)
        .log_internal_errors(false)
        .init();
}

/// Shows how far the work has got, if standard error is a terminal.
pub(crate) fn start_progress(control: &Control) {
    if !io::stderr().is_terminal() || PROGRESS.get().is_some() {
        return;
    }
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    let bar = PROGRESS.get_or_init(|| {
        ProgressBar::new_spinner().with_style(style.expect("the template is valid"))
    });
    let control = control.clone();
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(PROGRESS_DELAY);
        while !bar.is_finished() {
            bar.set_message(control.progress().to_string());
            bar.tick();
            thread::sleep(PROGRESS_PERIOD);
        }
    });
}

pub(crate) fn end_progress() {
    if let Some(bar) = PROGRESS.get() {
        bar.finish_and_clear();
    }
}
