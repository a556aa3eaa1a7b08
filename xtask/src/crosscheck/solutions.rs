//! The checks of `solve`.

use std::process::Command;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Deserialize;
use sigbasis::{Field, MonomialOrder, PrimeField, Rational};

use super::domain::{Domain, FACTORING_BOUND};
use super::halt::Halt;
use super::process::Process;
use super::trial::Trial;

/// Every point is tried in a space of at most this many.
const SMALL_SPACE: u64 = 3000;

/// A system with more solutions than this is not solved.
const MANY_SOLUTIONS: u64 = 200;

#[derive(Deserialize)]
struct Solved {
    distinct: u64,
    with_multiplicity: u64,
    solutions: Vec<Vec<String>>,
    #[serde(default)]
    intervals: Vec<Vec<[String; 2]>>,
}

/// What is known of the solutions for generic values of the parameters.
#[derive(Deserialize)]
struct Generic {
    with_multiplicity: u64,
    basis: Vec<String>,
}

/// A closed interval for each coordinate of a point.
type Cell = Vec<[Rational; 2]>;

impl Trial<'_, '_> {
    pub(super) fn solve(&mut self) -> Result<(), Halt> {
        if !self.is_worth_solving(&[])? {
            return Ok(());
        } else if matches!(self.case.domain, Domain::Parametric { .. }) {
            return self.generic_solutions();
        }
        let solved: Solved = self.json("solve", &[])?;
        self.confirm(&format!("vdim(G) == {}", solved.with_multiplicity), "vdim(G)")?;
        match self.case.domain {
            Domain::Rationals => {
                self.count_distinct(&solved)?;
                self.real_points(&solved)
            }
            Domain::Prime(field) if field.characteristic() < FACTORING_BOUND => {
                self.count_distinct(&solved)?;
                self.points_modulo(field, &solved)
            }
            _ => self.points_in_field(&solved),
        }
    }

    /// Whether there are few solutions. If they are infinitely many, `solve` must say so.
    pub(super) fn is_worth_solving(&mut self, flags: &[&str]) -> Result<bool, Halt> {
        if self.singular.holds("dim(G) > 0")? {
            return self.sigbasis("solve", flags, 1).map(|_| false);
        }
        self.singular.holds(&format!("vdim(G) <= {MANY_SOLUTIONS}"))
    }

    fn generic_solutions(&mut self) -> Result<(), Halt> {
        self.singular.enter(&self.case, &self.case.domain, &MonomialOrder::Lex)?;
        let generic: Generic = self.json("solve", &[])?;
        self.confirm(&format!("vdim(G) == {}", generic.with_multiplicity), "vdim(G)")?;
        self.confirm(&format!("same(G, ideal({}))", generic.basis.join(",")), "G")?;
        self.enter_grevlex()
    }

    fn count_distinct(&mut self, solved: &Solved) -> Result<(), Halt> {
        self.singular.ask("ideal Radical = canonical(radical(G))")?;
        self.confirm(&format!("vdim(Radical) == {}", solved.distinct), "vdim(Radical)")
    }

    /// Tries every point of a small space.
    fn points_modulo(&mut self, field: PrimeField, solved: &Solved) -> Result<(), Halt> {
        let prime = field.characteristic();
        let variables = self.case.names.len();
        if prime.saturating_pow(variables as u32) > SMALL_SPACE {
            return self.points_in_field(solved);
        }
        let solves = |point: &Vec<u64>| {
            let point = point.iter().map(|&coordinate| Rational::from(coordinate)).collect_vec();
            let mut values = self.case.generators.iter().map(|each| each.evaluate(&point));
            values
                .all(|value| value.is_ok_and(|value| field.fraction(&value) == Some(field.zero())))
        };
        let space = (0..variables).map(|_| 0..prime).multi_cartesian_product();
        let all = space.filter(solves).map(|point| point.iter().join(",")).sorted().collect_vec();
        let points = solved.solutions.iter().map(|point| point.join(",")).sorted();
        self.expect(points.eq(all.iter().cloned()), &format!("the points {all:?}"))
    }

    /// The points solve the system, and are as many as Singular counts.
    fn points_in_field(&mut self, solved: &Solved) -> Result<(), Halt> {
        self.expect(solved.solutions.iter().all_unique(), "distinct points")?;
        for point in &solved.solutions {
            let values = format!("values_at(I, ideal({}))", point.join(","));
            self.confirm(&format!("size({values}) == 0"), &values)?;
        }
        let size = self.case.domain.size().context("the field is not finite")?;
        let count = format!("rational_points(G, {size})");
        self.confirm(&format!("{count} == {}", solved.solutions.len()), &count)
    }

    /// msolve is given the radical, since it refuses many ideals that are not radical.
    fn real_points(&mut self, solved: &Solved) -> Result<(), Halt> {
        if solved.distinct == 0 {
            return self.expect(solved.solutions.is_empty(), "no solution");
        }
        let radical = self.singular.ask("string(Radical)")?;
        let theirs = self.msolve(&radical)?;
        let bounds = solved.intervals.iter().flatten().flatten();
        let ours = cells(bounds.map(String::as_str), self.case.names.len())?;
        let meets_one =
            |cell, others: &[Cell]| others.iter().filter(|other| meet(cell, other)).count() == 1;
        let matched = ours.len() == solved.solutions.len()
            && ours.iter().all(|cell| meets_one(cell, &theirs))
            && theirs.iter().all(|cell| meets_one(cell, &ours));
        let shown =
            theirs.iter().map(|cell| cell.iter().map(|[low, _]| low.to_f64_fast()).collect_vec());
        self.expect(matched, &format!("the points of msolve, near {:?}", shown.format(", ")))
    }

    fn msolve(&self, polynomials: &str) -> Result<Vec<Cell>, Halt> {
        self.write("radical.ms", &self.case.file(polynomials))?;
        let mut command = Command::new(&self.programs.msolve.path);
        command.current_dir(self.folder).args(["-f", "radical.ms", "-p", "256"]);
        let finished = Process::run(command, self.programs.limit)?.ok_or(Halt::PeerGaveUp)?;
        let text: String = finished.output.split_whitespace().collect();
        let list = text.strip_prefix("[0,[1,").ok_or(Halt::PeerGaveUp)?;
        let bounds = list.split(['[', ']', ',', ':']).filter(|bound| !bound.is_empty());
        Ok(cells(bounds, self.case.names.len())?)
    }
}

fn cells<'a>(bounds: impl Iterator<Item = &'a str>, variables: usize) -> Result<Vec<Cell>> {
    let bounds: Vec<Rational> = bounds.map(fraction).try_collect()?;
    Ok(bounds.as_chunks().0.chunks(variables).map(<[_]>::to_vec).collect())
}

/// Reads `a`, `a/b` and `a/2^k`.
fn fraction(text: &str) -> Result<Rational> {
    let (numerator, twos) = text.split_once("/2^").unwrap_or((text, "0"));
    let numerator: Rational =
        numerator.parse().with_context(|| format!("`{text}` is no fraction"))?;
    Ok(numerator / Rational::from(2).pow(twos.parse()?))
}

fn meet(a: &Cell, b: &Cell) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
}
