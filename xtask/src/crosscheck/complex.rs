//! The check of `solve --complex`: as many distinct points as the radical has, each all but a zero of it.

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Deserialize;
use sigbasis::{Rational, Rationals, Ring, read_polynomial};

use super::halt::Halt;
use super::source::Polynomial;
use super::trial::Trial;

const DIGITS: usize = 40;

/// The digits that rounding a point may cost in the value of a polynomial there.
const LOST_DIGITS: usize = 5;

#[derive(Deserialize)]
struct Solved<Coordinate> {
    solutions: Vec<Vec<Coordinate>>,
}

/// The real and the imaginary part.
type Complex = [Rational; 2];

impl Trial<'_, '_> {
    pub(super) fn complex_points(&mut self) -> Result<(), Halt> {
        if !self.is_worth_solving(&["--complex"])? {
            return Ok(());
        }
        let digits = format!("--digits={DIGITS}");
        let radical =
            self.singular.ask("ideal Radical = canonical(radical(G)); string(Radical)")?;
        let real: Solved<String> = self.json("solve", &[&digits])?;
        let solved: Solved<[String; 2]> = self.json("solve", &["--complex", &digits])?;
        self.confirm(&format!("vdim(Radical) == {}", solved.solutions.len()), "vdim(Radical)")?;
        self.expect(solved.solutions.iter().all_unique(), "distinct points")?;

        let ring = Ring::new(Rationals, &self.case.names).context("the names are refused")?;
        let number = |text: &String| decimal(text);
        let coordinate = |[re, im]: &[String; 2]| anyhow::Ok([number(re)?, number(im)?]);
        let points = solved.solutions.iter().map(|point| point.iter().map(coordinate).collect());
        let points: Vec<Vec<Complex>> = points.try_collect()?;
        for text in radical.split(',') {
            let polynomial = read_polynomial(&ring, text).context("cannot read the radical")?;
            let vanishes = points.iter().all(|point| nearly_vanishes(&polynomial, point));
            self.expect(vanishes, &format!("zeros of {text}"))?;
        }

        let on_real_axes = points.iter().filter(|point| point.iter().all(|[_, im]| im.is_zero()));
        let marked = on_real_axes.map(|point| point.iter().map(|[re, _]| re.clone()).collect_vec());
        let expected = real.solutions.iter().map(|point| point.iter().map(number).collect());
        let expected: Vec<Vec<Rational>> = expected.try_collect()?;
        self.expect(marked.sorted().eq(expected.into_iter().sorted()), "the same real points")
    }
}

/// Reads `-1.5` and `1.5e-7`.
fn decimal(text: &str) -> Result<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Rational =
        format!("{whole}{places}").parse().with_context(|| format!("`{text}` is no number"))?;
    Ok(digits * Rational::from(10).pow(exponent.parse::<isize>()? - places.len() as isize))
}

/// Whether the value is tiny beside the terms, with each coordinate counted as at least 1.
fn nearly_vanishes(polynomial: &Polynomial, point: &[Complex]) -> bool {
    let mut value = [Rational::ZERO, Rational::ZERO];
    let mut scale = Rational::ZERO;
    for (coefficient, monomial) in polynomial.terms() {
        let mut term = [coefficient.clone(), Rational::ZERO];
        let mut bound = size(&term);
        for (variable, power) in monomial.powers() {
            let coordinate @ [re, im] = &point[variable.index()];
            for _ in 0..*power {
                term = [&term[0] * re - &term[1] * im, &term[0] * im + &term[1] * re];
                bound *= size(coordinate) + Rational::ONE;
            }
        }
        value = [&value[0] + &term[0], &value[1] + &term[1]];
        scale += bound;
    }
    size(&value) * Rational::from(10).pow((DIGITS - LOST_DIGITS) as isize) <= scale
}

fn size(number: &Complex) -> Rational {
    number.iter().fold(Rational::ZERO, |sum, part| sum + part.clone().max(-part))
}
