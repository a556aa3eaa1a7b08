//! The checks of `solve`.

use std::process::Command;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Deserialize;
use sigbasis::{Field, PrimeField, Rational};

use super::Halt;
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

/// A closed interval for each coordinate of a point.
type Cell = Vec<[Rational; 2]>;

impl Trial<'_, '_> {
    pub(super) fn solve(&mut self) -> Result<(), Halt> {
        if self.singular.holds("dim(G) > 0")? {
            return self.sigbasis("solve", &[], 1).map(drop);
        } else if self.singular.holds(&format!("vdim(G) > {MANY_SOLUTIONS}"))? {
            return Ok(());
        }
        let solved: Solved = self.json("solve", &[])?;
        self.confirm(&format!("vdim(G) == {}", solved.with_multiplicity), "vdim(G)")?;
        // Singular factorises, and so finds radicals, only in these characteristics.
        if self.case.characteristic < 1 << 29 {
            self.singular.ask("ideal Radical = canonical(radical(G))")?;
            self.confirm(&format!("vdim(Radical) == {}", solved.distinct), "vdim(Radical)")?;
        }
        match PrimeField::new(self.case.characteristic) {
            Ok(field) => self.points_in_field(field, &solved),
            Err(_) => self.real_points(&solved),
        }
    }

    fn points_in_field(&mut self, field: PrimeField, solved: &Solved) -> Result<(), Halt> {
        let (prime, variables) = (field.characteristic(), self.case.names().len());
        let points =
            solved.solutions.iter().map(|point| point.iter().map(|text| text.parse()).collect());
        let points: Vec<Vec<u64>> = points.try_collect().context("a coordinate is no residue")?;
        let solves = |point: &Vec<u64>| {
            let point = point.iter().map(|&coordinate| Rational::from(coordinate)).collect_vec();
            let mut values =
                self.case.system.polynomials().iter().map(|each| each.evaluate(&point));
            values
                .all(|value| value.is_ok_and(|value| field.fraction(&value) == Some(field.zero())))
        };
        if prime.saturating_pow(variables as u32) <= SMALL_SPACE {
            let space = (0..variables).map(|_| 0..prime).multi_cartesian_product();
            let all = space.filter(solves).collect_vec();
            return self.expect(points.iter().sorted().eq(&all), &format!("the points {all:?}"));
        }
        let canonical = points.iter().all_unique() && points.iter().flatten().all(|&x| x < prime);
        self.expect(
            canonical && points.iter().all(solves),
            "distinct points that solve the system",
        )?;
        let count = format!("rational_points(G, {prime})");
        self.confirm(&format!("{count} == {}", points.len()), &count)
    }

    /// msolve is given the radical, since it refuses many ideals that are not radical.
    fn real_points(&mut self, solved: &Solved) -> Result<(), Halt> {
        if solved.distinct == 0 {
            return self.expect(solved.solutions.is_empty(), "no solution");
        }
        let radical = self.singular.ask("string(Radical)")?;
        let theirs = self.msolve(&radical)?;
        let bounds = solved.intervals.iter().flatten().flatten();
        let ours = cells(bounds.map(String::as_str), self.case.names().len())?;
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
        Ok(cells(bounds, self.case.names().len())?)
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
