//! One case on its way through the checks.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, anyhow};
use itertools::Itertools;
use serde::de::DeserializeOwned;
use sigbasis::MonomialOrder;

use super::case::{Case, Kind};
use super::domain::Domain;
use super::halt::Halt;
use super::process::{Finished, Process};
use super::programs::Programs;
use super::singular::Singular;

/// The name of the case's system file, in the trial's folder.
pub(super) const SYSTEM: &str = "system.ms";

pub(super) struct Trial<'a, 'b> {
    pub(super) case: Case,
    pub(super) singular: &'a mut Singular<'b>,
    pub(super) programs: &'a Programs,
    pub(super) folder: &'a Path,
    /// The latest run of sigbasis, with its output.
    transcript: String,
}

impl<'a, 'b> Trial<'a, 'b> {
    pub(super) fn run(
        case: Case,
        singular: &'a mut Singular<'b>,
        programs: &'a Programs,
        folder: &'a Path,
    ) -> Result<(), Halt> {
        let mut trial = Self { case, singular, programs, folder, transcript: String::new() };
        trial.write(SYSTEM, &trial.case.to_string())?;
        trial.singular.enter(&trial.case, &trial.case.domain, &trial.case.order)?;
        match trial.case.kind {
            Kind::Probabilistic => trial.probabilistic_bases(),
            Kind::Saturation => trial.saturate(),
            Kind::Complex => {
                trial.enter_grevlex()?;
                trial.solve()?;
                trial.complex_points()
            }
            Kind::Plain | Kind::LargePrime | Kind::Extension | Kind::Parameters => {
                trial.every_command()
            }
        }
    }

    fn every_command(&mut self) -> Result<(), Halt> {
        self.bases()?;
        self.truncated_basis()?;
        self.check()?;
        self.reduce()?;

        self.enter_grevlex()?;
        self.info()?;
        self.solve()?;
        self.eliminate()?;
        if !matches!(self.case.domain, Domain::Parametric { .. }) {
            self.syzygies()?;
            self.cofactors()?;
        }
        if self.case.kind == Kind::LargePrime {
            self.basis_mapped_down()?;
        }
        Ok(())
    }

    pub(super) fn enter_grevlex(&mut self) -> Result<(), Halt> {
        self.singular.enter(&self.case, &self.case.domain, &MonomialOrder::Grevlex)
    }

    pub(super) fn write(&self, name: &str, text: &str) -> anyhow::Result<()> {
        std::fs::write(self.folder.join(name), text).with_context(|| format!("cannot write {name}"))
    }

    /// Runs a command of sigbasis on the case's system, and returns what it prints.
    pub(super) fn sigbasis(
        &mut self,
        command: &str,
        arguments: &[&str],
        expected_code: i32,
    ) -> Result<String, Halt> {
        let mut program = Command::new(&self.programs.sigbasis.path);
        program
            .current_dir(self.folder)
            .args([command, SYSTEM, "-q", "--max-memory=2G"])
            .args(arguments);
        let quoted =
            arguments.iter().format_with(" ", |argument, write| match argument.contains(' ') {
                true => write(&format_args!("'{argument}'")),
                false => write(argument),
            });
        self.transcript = format!("$ sigbasis {command} {SYSTEM} {quoted}\n");
        let limit = self.programs.patience;
        let Some(Finished { code, output }) = Process::run(program, limit)? else {
            return Err(self.failure(&format!("an answer within {limit:?}")));
        };
        self.transcript += &output;
        self.expect(code == Some(expected_code), &format!("exit status {expected_code}"))?;
        Ok(output)
    }

    pub(super) fn json<T: DeserializeOwned>(
        &mut self,
        command: &str,
        arguments: &[&str],
    ) -> Result<T, Halt> {
        let output = self.sigbasis(command, &[arguments, &["--format", "json"]].concat(), 0)?;
        serde_json::from_str(&output).map_err(|error| self.failure(&format!("other JSON: {error}")))
    }

    pub(super) fn expect(&self, holds: bool, expected: &str) -> Result<(), Halt> {
        if holds { Ok(()) } else { Err(self.failure(expected)) }
    }

    /// Fails unless `condition` holds in Singular, and then shows the value of `expected` there.
    pub(super) fn confirm(&mut self, condition: &str, expected: &str) -> Result<(), Halt> {
        if self.singular.holds(condition)? {
            return Ok(());
        }
        let value = self.singular.ask(&format!("string({expected})")).unwrap_or_default();
        Err(self.failure(&format!("{expected}, which in Singular is {value}")))
    }

    fn failure(&self, expected: &str) -> Halt {
        Halt::Failed(anyhow!("{}\nexpected {expected}", self.transcript))
    }
}
