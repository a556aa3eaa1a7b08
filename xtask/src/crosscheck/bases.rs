//! The checks of `gb`, `eliminate`, `saturate` and `check`.

use itertools::Itertools;
use sigbasis::{ModuleOrder, NamedStrategy, RewriteOrder};

use super::domain::{Domain, pick};
use super::halt::Halt;
use super::trial::Trial;

/// The seeds that `--probabilistic` is tried with on one system.
const SEEDS: usize = 6;

impl Trial<'_, '_> {
    /// Every engine. Those with signatures run under settings drawn at random.
    pub(super) fn bases(&mut self) -> Result<(), Halt> {
        let first = self.gb("")?;
        self.confirm_basis(&first, "G")?;
        let mut variants = vec!["--engine f4".to_owned(), self.signature_settings("signature")];
        match self.case.domain {
            Domain::Rationals => variants.push("--certify".to_owned()),
            Domain::Prime(_) => variants.push(self.signature_settings("stepwise")),
            _ => {}
        }
        variants.push(self.probabilistic_settings());
        self.repeat_basis(&first, variants)
    }

    pub(super) fn probabilistic_bases(&mut self) -> Result<(), Halt> {
        let first = self.gb("--probabilistic")?;
        self.confirm_basis(&first, "G")?;
        let variants = (0..SEEDS).map(|_| self.probabilistic_settings()).collect();
        self.repeat_basis(&first, variants)
    }

    /// Only a prime that divides one of the small numbers met over Q could give another basis.
    pub(super) fn basis_mapped_down(&mut self) -> Result<(), Halt> {
        self.singular.enter(&self.case, &Domain::Rationals, &self.case.order)?;
        let cleared = self.singular.ask("string(cleared(G))")?;
        self.singular.enter(&self.case, &self.case.domain, &self.case.order)?;
        self.singular.ask(&format!("ideal Down = canonical(ideal({cleared}))"))?;
        let output = self.gb("")?;
        self.confirm_basis(&output, "Down")
    }

    pub(super) fn saturate(&mut self) -> Result<(), Halt> {
        let divisors =
            self.case.divisors.iter().map(|divisor| format!("({divisor})")).collect_vec();
        self.singular.ask(&format!("ideal T = saturated(G, {})", divisors.join("*")))?;
        let order = self.case.order.to_string();
        let mut arguments = vec!["--order", &order];
        arguments.extend(divisors.iter().flat_map(|divisor| ["--by", divisor]));
        let output = self.sigbasis("saturate", &arguments, 0)?;
        self.confirm_basis(&output, "T")
    }

    fn repeat_basis(&mut self, first: &str, variants: Vec<String>) -> Result<(), Halt> {
        for flags in variants {
            let output = self.gb(&flags)?;
            self.expect(
                output == first,
                &format!("the basis that Singular agrees with:\n{first}"),
            )?;
        }
        Ok(())
    }

    pub(super) fn truncated_basis(&mut self) -> Result<(), Halt> {
        if !self.case.is_homogeneous() {
            return Ok(());
        }
        let degree = self.case.random.u32(1..8);
        let certify = if matches!(self.case.domain, Domain::Rationals) { "--certify" } else { "" };
        let output = self.gb(&format!("--max-degree {degree} {certify}"))?;
        let weights = self.case.weights().join(",");
        self.confirm_basis(&output, &format!("up_to(G, {degree}, intvec({weights}))"))
    }

    pub(super) fn eliminate(&mut self) -> Result<(), Halt> {
        let mut names = self.case.names.clone();
        if names.len() < 2 {
            return Ok(());
        }
        self.case.random.shuffle(&mut names);
        let removed = &names[..self.case.random.usize(1..names.len())];
        self.singular.ask(&format!("ideal E = canonical(eliminate(I, {}))", removed.join("*")))?;
        let output = self.sigbasis("eliminate", &["--remove", &removed.join(",")], 0)?;
        self.confirm_basis(&output, "E")
    }

    /// The system itself, its basis, and its basis without the last element.
    pub(super) fn check(&mut self) -> Result<(), Halt> {
        let order = self.case.order.to_string();
        let is_basis = self.singular.holds("size(reduce(lead(G), std(lead(I)))) == 0")?;
        self.sigbasis("check", &["--order", &order], (!is_basis).into())?;

        let basis = self.singular.ask("string(G)")?;
        let partial = basis.rsplit_once(',').map(|(rest, _)| (rest, 1));
        for (candidate, code) in [(basis.as_str(), 0)].into_iter().chain(partial) {
            self.write("candidate.ms", &self.case.file(candidate))?;
            self.sigbasis("check", &["--order", &order, "--basis", "candidate.ms"], code)?;
        }
        Ok(())
    }

    fn gb(&mut self, flags: &str) -> Result<String, Halt> {
        let flags = format!("--order {} {flags}", self.case.order);
        self.sigbasis("gb", &flags.split_whitespace().collect_vec(), 0)
    }

    fn probabilistic_settings(&mut self) -> String {
        let random = &mut self.case.random;
        let engine = pick(random, &["auto", "f4", "f4", "signature"]);
        let threads = random.usize(1..=2);
        format!("--probabilistic --seed {} --engine {engine} --threads {threads}", random.u32(..))
    }

    fn signature_settings(&mut self, engine: &str) -> String {
        let random = &mut self.case.random;
        format!(
            "--engine {engine} --strategy {} --rewrite {} --module-order {} --threads {}",
            pick(random, NamedStrategy::ALL),
            pick(random, RewriteOrder::ALL),
            pick(random, ModuleOrder::ALL),
            random.usize(1..=2),
        )
    }

    /// Compares the polynomials of a system file with an ideal in Singular, one by one.
    fn confirm_basis(&mut self, file: &str, expected: &str) -> Result<(), Halt> {
        let polynomials = file.lines().filter(|line| !line.starts_with('#')).skip(2).join("\n");
        let polynomials = if polynomials.trim().is_empty() { "0" } else { &polynomials };
        self.confirm(&format!("same({expected}, ideal({polynomials}))"), expected)
    }
}
