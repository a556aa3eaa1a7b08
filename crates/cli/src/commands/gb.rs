//! `sigbasis gb`.

mod signatures;

use std::path::PathBuf;

use sigbasis::modular::Modular;
use sigbasis::reports::Recorder;
use sigbasis::text::TextField;
use sigbasis::{
    Engine, Field, GeneralField, GeneralSystem, ModuleOrder, NamedStrategy, Options, Outcome,
    RewriteOrder, Stats, System, with_field, with_system,
};

use crate::destination::Destination;
use crate::failure::Failure;
use crate::flags::OutputFormat;
use crate::input::Input;
use crate::invocation::{Invocation, write_json};
use crate::run::{Answer, Run};
use crate::values::one_of;

const EXAMPLES: &str = "\
Examples:
  sigbasis gb system.ms
  sigbasis gb system.ms --order lex --format singular -o basis.sing
  sigbasis gb system.ms --engine stepwise --strategy only-top --stats counts.json
  echo 'x^2 + y^2 = 1, x = y' | sigbasis gb - --characteristic 0";

/// Compute the reduced Gröbner basis: monic, by increasing leading monomial
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Gb {
    #[command(flatten)]
    input: Input,

    /// The algorithm; all give the same basis
    #[arg(long, value_parser = one_of(Engine::ALL), default_value_t)]
    engine: Engine,

    /// How far each S-pair is reduced; selects a signature engine
    #[arg(long, value_parser = one_of(NamedStrategy::ALL))]
    strategy: Option<NamedStrategy>,

    /// The rewrite order; selects a signature engine
    #[arg(long, value_parser = one_of(RewriteOrder::ALL))]
    rewrite: Option<RewriteOrder>,

    /// How signatures are compared; selects a signature engine
    #[arg(long, value_parser = one_of(ModuleOrder::ALL))]
    module_order: Option<ModuleOrder>,

    /// Print the signature basis and the syzygy signatures instead
    #[arg(long)]
    signature_basis: bool,

    /// Print the SHA-256 digest of the basis instead
    #[arg(long, conflicts_with = "signature_basis")]
    digest: bool,

    /// Compute only up to degree D, for homogeneous input
    #[arg(long, value_name = "D")]
    max_degree: Option<u32>,

    /// Over Q, prove the result; over a finite field it is exact by default
    #[arg(long)]
    certify: bool,

    /// Write the engine, the kernel, the counts and each matrix's size to FILE, as JSON
    #[arg(long, value_name = "FILE")]
    stats: Option<PathBuf>,
}

impl Run for Gb {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        if self.signature_basis {
            invocation.expect_text_or_json("--signature-basis")?;
        }
        if self.certify && invocation.flags.probabilistic {
            return Err(Failure::usage(
                "--certify proves the result, and --probabilistic only makes it likely; give one",
            ));
        }
        let stats_file = self.open_stats(invocation)?;
        let system = self.input.load_general(invocation)?;
        let options = self.options(invocation);
        let (recorder, options) =
            with_field!(system.field(), field => Recorder::start(options, &field));
        let job = Job { command: self, invocation, stats_file, recorder, options };
        match &system {
            GeneralSystem::Prime(system) if self.signature_basis => job.signatures(system),
            GeneralSystem::LargePrime(system) if self.signature_basis => job.signatures(system),
            GeneralSystem::Extension(system) if self.signature_basis => job.signatures(system),
            _ if self.signature_basis => Err(Failure::usage(
                "a signature basis is not computed in characteristic 0 or with parameters; choose a finite field",
            )),
            GeneralSystem::Rational(system) if self.certify => {
                job.finish(sigbasis::certified_basis(system, &job.options)?)
            }
            GeneralSystem::Rational(system) if self.prints_integers(invocation) => {
                job.finish(sigbasis::ideal::cleared_basis(system, &job.options)?)
            }
            _ if self.certify && !system.field().parameters().is_empty() => Err(Failure::usage(
                "--certify does not apply to parameters; test the basis with sigbasis check",
            )),
            general => {
                with_system!(general, system => job.finish(sigbasis::basis(system, &job.options)?))
            }
        }?;
        Ok(Answer::Done)
    }
}

impl Gb {
    fn options(&self, invocation: &Invocation) -> Options {
        let options =
            invocation.options().clone().with_engine(self.engine).with_max_degree(self.max_degree);
        let options = self.strategy.into_iter().fold(options, Options::with_strategy);
        let options = self.rewrite.into_iter().fold(options, Options::with_rewrite);
        self.module_order.into_iter().fold(options, Options::with_module_order)
    }

    /// msolve's format, which the digest is of, clears the denominators of each polynomial.
    fn prints_integers(&self, invocation: &Invocation) -> bool {
        self.digest || invocation.flags.format == OutputFormat::Msolve
    }

    fn open_stats(&self, invocation: &Invocation) -> Result<Option<Destination>, Failure> {
        let Some(path) = &self.stats else { return Ok(None) };
        let file = Destination::open(Some(path))?;
        let holds_input = path
            .canonicalize()
            .is_ok_and(|path| self.input.file.canonicalize().is_ok_and(|input| input == path));
        if file.is_same_file_as(&invocation.destination) || (holds_input && path.is_file()) {
            return Err(Failure::usage(
                "--stats would overwrite the input or the result; give it a file of its own",
            ));
        }
        Ok(Some(file))
    }
}

/// One computation, and what is done with its result.
struct Job<'a> {
    command: &'a Gb,
    invocation: &'a Invocation,
    stats_file: Option<Destination>,
    recorder: Recorder,
    options: Options,
}

impl Job<'_> {
    fn signatures<F: Modular>(&self, system: &System<F>) -> Result<(), Failure>
    where
        GeneralField: From<F>,
    {
        let found = sigbasis::signature_basis(system, &self.options)?;
        self.record(found.stats, &found.reduced)?;
        signatures::print(&found, &system.ring().field().clone().into(), self.invocation)
    }

    fn record<F: Field>(&self, stats: Stats, basis: &System<F>) -> Result<(), Failure> {
        if let Some(degree) = self.command.max_degree {
            self.invocation.note(format_args!("this is the basis up to degree {degree} only"));
        }
        let Some(file) = &self.stats_file else { return Ok(()) };
        let stats = self.recorder.stats(stats, basis);
        file.write(|out| write_json(&stats, out), || ())
    }

    fn finish<F: TextField>(&self, Outcome { basis, stats }: Outcome<F>) -> Result<(), Failure> {
        self.record(stats, &basis)?;
        if !self.command.digest {
            return self.invocation.print_system(basis);
        }
        let digest = sigbasis::digest(&basis);
        if self.invocation.is_json() {
            self.invocation.print_json(&serde_json::json!({ "digest": digest }))
        } else {
            self.invocation.print(|out| writeln!(out, "{digest}"))
        }
    }
}
