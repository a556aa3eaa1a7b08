//! `sigbasis completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::failure::Failure;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};

const EXAMPLES: &str = "\
Examples:
  source <(sigbasis completions bash)
  sigbasis completions fish -o ~/.config/fish/completions/sigbasis.fish";

/// Print a script that makes a shell complete sigbasis's commands and flags
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Run for Completions {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "sigbasis", &mut script);
        invocation.print(|out| out.write_all(&script))?;
        Ok(Answer::Done)
    }
}
