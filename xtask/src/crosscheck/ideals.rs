//! The checks of `reduce`, `info` and `syzygies`.

use itertools::Itertools;
use serde::Deserialize;

use super::halt::Halt;
use super::trial::Trial;

#[derive(Deserialize)]
struct Reductions {
    results: [Reduction; 2],
}

#[derive(Deserialize)]
struct Reduction {
    remainder: String,
    #[serde(default)]
    cofactors: Vec<String>,
}

#[derive(Deserialize)]
struct Info {
    dimension: i64,
    degree: u64,
    hilbert_numerator: Vec<(u64, i64)>,
    hilbert_pole: u64,
}

#[derive(Deserialize)]
struct Syzygies {
    syzygies: Vec<Vec<String>>,
}

impl Trial<'_, '_> {
    pub(super) fn reduce(&mut self) -> Result<(), Halt> {
        let order = self.case.order.to_string();
        let [first, second] = &self.dividends()?;
        let reductions = self.json("reduce", &[first, second, "--order", &order])?;
        self.confirm_remainders(&reductions)
    }

    /// The dividends as arguments. Singular gets their remainders as `N`.
    fn dividends(&mut self) -> Result<[String; 2], Halt> {
        // Parentheses keep a leading minus from being read as a flag.
        let dividends = self.case.dividends.each_ref().map(|dividend| format!("({dividend})"));
        self.singular.ask(&format!("ideal N = reduce(ideal({}), G)", dividends.join(",")))?;
        Ok(dividends)
    }

    pub(super) fn cofactors(&mut self) -> Result<(), Halt> {
        self.singular.enter(&self.case, &self.case.domain, &self.case.order)?;
        let order = self.case.order.to_string();
        let dividends = self.dividends()?;
        // Singular's `lift` is asked only so that a case too hard for it is skipped.
        self.singular.ask(&format!(
            "matrix T = lift(I, ideal(matrix(ideal({})) - matrix(N)))",
            dividends.join(",")
        ))?;
        let tracked: Reductions =
            self.json("reduce", &[&dividends[0], &dividends[1], "--order", &order, "--cofactors"])?;
        self.confirm_remainders(&tracked)?;
        for (dividend, Reduction { remainder, cofactors }) in dividends.iter().zip(tracked.results)
        {
            let sum = self.combination(&cofactors)?;
            let difference = format!("poly({dividend} - ({remainder}))");
            self.confirm(&format!("{sum} == {difference}"), &difference)?;
        }
        Ok(())
    }

    pub(super) fn info(&mut self) -> Result<(), Halt> {
        // The leading monomials are moved to Q, where Singular's Hilbert functions are at home.
        let leads = self.singular.ask("string(lead(G))")?;
        let names = self.case.names.join(",");
        self.singular.ask(&format!("ring S = 0, ({names}), dp; ideal M = std(ideal({leads}))"))?;
        let info: Info = self.json("info", &[])?;
        self.confirm(&format!("dim(M) == {}", info.dimension), "dim(M)")?;
        self.confirm(&format!("mult(M) == {}", info.degree), "mult(M)")?;
        let terms =
            info.hilbert_numerator.iter().map(|(power, factor)| format!("+({factor})*x1^{power}"));
        let numerator =
            format!("(0{}) * (1-x1)^(nvars(S) - {})", terms.format(""), info.hilbert_pole);
        self.confirm(&format!("hilbert_numerator(M) == {numerator}"), "hilbert_numerator(M)")?;
        self.singular.ask("setring R")?;
        Ok(())
    }

    pub(super) fn syzygies(&mut self) -> Result<(), Halt> {
        self.singular.ask("module Z = std(syz(I))")?;
        let found: Syzygies = self.json("syzygies", &[])?;
        for syzygy in &found.syzygies {
            self.expect_one_per_generator(syzygy)?;
        }
        let vectors = found.syzygies.iter().map(|syzygy| format!(",[{}]", syzygy.join(",")));
        self.confirm(&format!("same_span(Z, module([0]{}))", vectors.format("")), "Z")
    }

    fn confirm_remainders(&mut self, reductions: &Reductions) -> Result<(), Halt> {
        let remainders = reductions.results.iter().map(|result| &result.remainder).join(",");
        self.confirm(&format!("same(N, ideal({remainders}))"), "N")
    }

    fn combination(&self, cofactors: &[String]) -> Result<String, Halt> {
        self.expect_one_per_generator(cofactors)?;
        Ok(cofactors
            .iter()
            .zip(1..)
            .map(|(cofactor, at)| format!("({cofactor})*I[{at}]"))
            .join("+"))
    }

    fn expect_one_per_generator(&self, entries: &[String]) -> Result<(), Halt> {
        let generators = self.case.generators.len();
        self.expect(entries.len() == generators, "one entry for each polynomial of the system")
    }
}
