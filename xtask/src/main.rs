//! The project's own tasks, run as `cargo xtask TASK`. Each is a module with an `Args` and a `run`.

mod peers;

use clap::Parser;

/// The project's own tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Shows where msolve and Singular are found, or how to install them.
    Peers(peers::Peers),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Peers(peers) => peers::run(&peers),
    }
}
