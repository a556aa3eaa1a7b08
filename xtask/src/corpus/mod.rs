//! Races Singular on a folder of systems over Q, compares the answers, and lists the losses.

mod question;
mod report;
mod run;
mod subject;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use itertools::iproduct;
use rayon::ThreadPoolBuilder;
use rayon::iter::{ParallelBridge, ParallelIterator};

use self::question::Question;
use self::report::{Race, Report};
use self::run::Runner;
use self::subject::Subject;
use crate::arguments::seconds;
use crate::peers::{Peer, Peers};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder of files SYSTEM.ms over Q. Its parameters.tsv, if any, has the columns system and
    /// parameters
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The questions to ask [default: all]
    #[arg(long, value_enum, value_delimiter = ',')]
    questions: Vec<Question>,
    /// Only the systems whose name contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT")]
    systems: Vec<String>,
    /// The time limit of one process
    #[arg(long, value_parser = seconds, default_value = "3", value_name = "SECONDS")]
    limit: Duration,
    /// How many races run at once. Each needs a core of its own
    #[arg(long, default_value = "1", value_name = "N")]
    jobs: NonZeroUsize,
    /// Times this program instead of a fresh release build
    #[arg(long, value_name = "PATH")]
    sigbasis: Option<PathBuf>,
    /// Keeps Singular's times and answers in this folder, and uses those that are there
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,
    #[command(flatten)]
    peers: Peers,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut subjects = Subject::all_in(&args.folder)?;
    if !args.systems.is_empty() {
        subjects.retain(|subject| args.systems.iter().any(|text| subject.name.contains(text)));
    }
    ensure!(!subjects.is_empty(), "no system in {} is selected", args.folder.display());
    let questions = match &args.questions[..] {
        [] => clap::ValueEnum::value_variants(),
        some => some,
    };
    let runner = Runner {
        singular: args.peers.singular()?,
        sigbasis: Peer::sigbasis(args.sigbasis.as_deref())?,
        limit: args.limit,
        cache: args.cache.clone(),
    };
    let entries =
        iproduct!(questions, &subjects).filter(|(question, subject)| question.suits(subject));
    let announced =
        |(&question, subject)| race(&runner, question, subject).inspect(|race| eprintln!("{race}"));
    let pool = ThreadPoolBuilder::new().num_threads(args.jobs.get()).build()?;
    let races = pool.install(|| entries.par_bridge().map(announced).collect::<Result<_>>())?;
    let report = Report::new(args.limit, races);
    let processor = crate::machine::processor();
    println!("{} and {}, on {processor}\n", runner.sigbasis.version, runner.singular.version);
    print!("{report}");
    ensure!(report.is_sound(), "an answer differs, or sigbasis failed");
    Ok(())
}

fn race(runner: &Runner, question: Question, subject: &Subject) -> Result<Race> {
    let singular = runner.singular(question, subject)?;
    // Past the limit it has not finished, but it has lost only past this time.
    let limit = Race::allowance(&singular).map_or(runner.limit, |time| time.max(runner.limit));
    let sigbasis = runner.sigbasis(question, subject, limit, singular.digest().is_some())?;
    Ok(Race { question, system: subject.name.clone(), singular, sigbasis })
}
