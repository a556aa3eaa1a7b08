//! One run of one command: the shared flags, put into effect.

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};

use serde::Serialize;
use sigbasis::text::TextField;
use sigbasis::{Control, Format, Kernel, Options, Progress, Reader, System, Writer};

use crate::destination::Destination;
use crate::failure::Failure;
use crate::flags::{OutputFormat, Shared};
use crate::messages::{self, Level, Message};
use crate::watchdog;

pub(crate) struct Invocation {
    pub(crate) flags: Shared,
    pub(crate) destination: Destination,
    options: Options,
}

impl Invocation {
    pub(crate) fn start(flags: Shared, is_table_of_runs: bool) -> Result<Self, Failure> {
        if flags.format == OutputFormat::Csv && !is_table_of_runs {
            return Err(Failure::usage(
                "only compare writes csv; use system, msolve, singular or json",
            ));
        }
        if flags.verbose > 0 {
            messages::start_log(flags.verbose);
        }
        let timeout = flags.timeout.filter(|_| !is_table_of_runs);
        let control = timeout.into_iter().fold(Control::new(), Control::with_timeout);
        let control = flags.max_memory.into_iter().fold(control, Control::with_max_memory);
        let control = flags.threads.into_iter().fold(control, Control::with_threads);
        watchdog::start(&control, timeout.is_some() || flags.max_memory.is_some());
        let options = Options::new()
            .with_kernel(Kernel::detect()?)
            .with_control(control)
            .with_probabilistic(seed(&flags)?);
        Ok(Self { destination: Destination::open(flags.output.as_deref())?, flags, options })
    }

    /// The default engine, under the limits and the threads of the command line.
    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    pub(crate) fn control(&self) -> &Control {
        self.options.control()
    }

    /// A reader that obeys the flags about the ring, and the limits.
    pub(crate) fn reader(&self) -> Reader {
        let reader = Reader::new()
            .with_general_characteristic(self.flags.characteristic.clone())
            .with_field(self.flags.field.clone())
            .with_parameters(self.flags.parameters.iter().flat_map(|names| &names.0))
            .with_control(self.control().clone());
        self.flags.variables.iter().fold(reader, |reader, names| reader.with_variables(&names.0))
    }

    pub(crate) fn show_progress(&self) {
        if !self.flags.quiet && self.flags.verbose == 0 {
            messages::start_progress(self.control());
        }
    }

    /// Prints a warning or a note, unless `-q` was given.
    pub(crate) fn tell(&self, message: &Message) {
        if !self.flags.quiet {
            message.print();
        }
    }

    pub(crate) fn note(&self, text: impl Display) {
        self.tell(&Message::new(Level::Note, text));
    }

    pub(crate) fn is_json(&self) -> bool {
        self.flags.format == OutputFormat::Json
    }

    /// Refuses the formats that suit only a list of polynomials. Call it before the work.
    pub(crate) fn expect_text_or_json(&self, command: &str) -> Result<(), Failure> {
        if matches!(self.flags.format, OutputFormat::Msolve | OutputFormat::Singular) {
            return Err(Failure::usage(format_args!(
                "{command} prints plain text, or JSON with --format json"
            )));
        }
        Ok(())
    }

    /// Writes the result. A command does so once, and last.
    pub(crate) fn print(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        messages::end_progress();
        self.control().report(Progress::Stage("writing the result"));
        let _span = tracing::info_span!("write").entered();
        self.destination.write(content, watchdog::disarm)
    }

    pub(crate) fn print_json(&self, value: &impl Serialize) -> Result<(), Failure> {
        self.print(|out| write_json(value, out))
    }

    /// Writes a result as JSON if that was asked for, else as its text.
    pub(crate) fn print_report(&self, report: &(impl Serialize + Display)) -> Result<(), Failure> {
        if self.is_json() {
            self.print_json(report)
        } else {
            self.print(|out| write!(out, "{report}"))
        }
    }

    /// Writes a system in the format asked for.
    pub(crate) fn print_system<F: TextField>(&self, system: System<F>) -> Result<(), Failure> {
        let format = match self.flags.format {
            OutputFormat::System | OutputFormat::Csv => Format::System,
            OutputFormat::Msolve => Format::Msolve,
            OutputFormat::Singular => Format::Singular,
            OutputFormat::Json => Format::Json,
        };
        // The process is about to end, which frees a large basis faster than dropping it.
        let system = std::mem::ManuallyDrop::new(system);
        self.print(|out| {
            Writer::new(format).with_control(self.control().clone()).write(&system, out)
        })
    }
}

/// The bound on the chance of a wrong basis is over the seed, so the default one is drawn afresh.
fn seed(flags: &Shared) -> Result<Option<u64>, Failure> {
    match (flags.probabilistic, flags.seed) {
        (false, None) => Ok(None),
        (false, Some(_)) => {
            Err(Failure::usage("--seed belongs to --probabilistic; give both, or neither"))
        }
        (true, given) => {
            // Any reader of JSON takes a number of 53 bits whole.
            let seed = given.unwrap_or_else(|| RandomState::new().hash_one(()) >> 11);
            tracing::debug!(seed, "random linear algebra");
            Ok(Some(seed))
        }
    }
}

pub(crate) fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}
