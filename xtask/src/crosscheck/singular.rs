//! One Singular process that answers the questions of many cases.

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, anyhow};
use itertools::Itertools;
use sigbasis::MonomialOrder;

use super::case::Case;
use super::domain::Domain;
use super::halt::Halt;
use super::process::Process;
use crate::peers::Peer;

const PROCEDURES: &str = include_str!("procedures.sing");
const END: &str = "end of answer";

/// Loading the libraries does not count against the first question.
const START_LIMIT: Duration = Duration::from_secs(30);

pub(super) struct Singular<'a> {
    peer: &'a Peer,
    limit: Duration,
    /// `None` before the first question, and after one that failed.
    process: Option<Process>,
}

impl<'a> Singular<'a> {
    pub(super) fn new(peer: &'a Peer, limit: Duration) -> Self {
        Self { peer, limit, process: None }
    }

    /// Makes `I` the system of `case` over `domain` and under `order`, and `G` its reduced basis.
    pub(super) fn enter(
        &mut self,
        case: &Case,
        domain: &Domain,
        order: &MonomialOrder,
    ) -> Result<(), Halt> {
        let order = match order {
            MonomialOrder::Grevlex => "dp".to_owned(),
            MonomialOrder::Deglex => "Dp".to_owned(),
            MonomialOrder::Lex => "lp".to_owned(),
            MonomialOrder::Block(size) => format!("dp({size}), dp({})", case.names.len() - size),
            MonomialOrder::Weights(weights) => format!("wp({})", weights.iter().format(",")),
            other => return Err(anyhow!("Singular has no order {other}").into()),
        };
        let rest = format!("({}), ({order}, L(1000000))", case.names.join(","));
        let ring = domain.singular_ring("R", &rest);
        self.ask(&format!("{ring}; ideal I = {}; ideal G = canonical(I)", case.written()))?;
        Ok(())
    }

    /// What `statements` print, without Singular's remarks.
    pub(super) fn ask(&mut self, statements: &str) -> Result<String, Halt> {
        let mut process = self.process.take().map_or_else(|| self.start(), Ok)?;
        process.send(&format!("{statements};\nprint(\"{END}\");\n"))?;
        let answer = process.read(Some(END), self.limit).ok_or(Halt::PeerGaveUp)?;
        if answer.lines().any(|line| line.trim_start().starts_with('?')) {
            return Err(anyhow!("Singular could not run `{statements}`:\n{answer}").into());
        }
        self.process = Some(process);
        Ok(answer.lines().filter(|line| !line.starts_with("//")).join("\n"))
    }

    pub(super) fn holds(&mut self, condition: &str) -> Result<bool, Halt> {
        match self.ask(condition)?.as_str() {
            "0" => Ok(false),
            "1" => Ok(true),
            other => Err(anyhow!("Singular answered `{other}` to `{condition}`").into()),
        }
    }

    fn start(&self) -> anyhow::Result<Process> {
        let mut command = Command::new(&self.peer.path);
        command.args(["--quiet", "--no-rc", "--no-tty", "--no-shell"]);
        let mut process = Process::start(command)?;
        process.send(&format!("{PROCEDURES}\nprint(\"{END}\");\n"))?;
        process.read(Some(END), START_LIMIT).context("Singular does not start")?;
        Ok(process)
    }
}
