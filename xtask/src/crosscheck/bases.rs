//! The checks of `gb`, `eliminate` and `check`.

use itertools::Itertools;
use sigbasis::{ModuleOrder, NamedStrategy, RewriteOrder};

use super::Halt;
use super::trial::Trial;

impl Trial<'_, '_> {
    /// Every engine. Those with signatures run under settings drawn at random.
    pub(super) fn bases(&mut self) -> Result<(), Halt> {
        let first = self.gb("")?;
        self.confirm_basis(&first, "G")?;
        let mut variants = vec!["--engine f4".to_owned(), self.signature_settings("signature")];
        if self.case.characteristic == 0 {
            variants.push("--certify".to_owned());
        } else {
            variants.extend(["signature", "stepwise"].map(|name| self.signature_settings(name)));
        }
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
        if !self.case.system.is_homogeneous() {
            return Ok(());
        }
        let degree = self.case.random.u32(1..8);
        let certify = if self.case.characteristic == 0 { "--certify" } else { "" };
        let output = self.gb(&format!("--max-degree {degree} {certify}"))?;
        let ring = self.case.system.ring();
        let weights = ring.variables().map(|variable| ring.order().weight(variable)).join(",");
        self.confirm_basis(&output, &format!("up_to(G, {degree}, intvec({weights}))"))
    }

    pub(super) fn eliminate(&mut self) -> Result<(), Halt> {
        let mut names = self.case.names().to_vec();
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
        let order = self.case.system.ring().order().to_string();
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
        let flags = format!("--order {} {flags}", self.case.system.ring().order());
        self.sigbasis("gb", &flags.split_whitespace().collect_vec(), 0)
    }

    fn signature_settings(&mut self, engine: &str) -> String {
        let random = &mut self.case.random;
        format!(
            "--engine {engine} --strategy {} --rewrite {} --module-order {} --threads {}",
            NamedStrategy::ALL[random.usize(..NamedStrategy::ALL.len())],
            RewriteOrder::ALL[random.usize(..RewriteOrder::ALL.len())],
            ModuleOrder::ALL[random.usize(..ModuleOrder::ALL.len())],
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
