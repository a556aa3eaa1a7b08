//! From a root of the eliminant to the coordinates of its point.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::{Rational, Rationals};
use sigbasis_modular::Options;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, Ring, System};

use super::Real;
use super::integral::{Ball, Dyadic, Integral};
use super::isolate::isolate;
use super::root::Root;
use sigbasis_rational::Error;

/// An interval of width `2^-w` holds a fraction whose denominator has `(w - MARGIN) / 2` bits by
/// chance only once in `2^MARGIN` times.
const MARGIN: usize = 32;

/// Points `numerators(τ) / derivative(τ)`, for the roots `τ` of `eliminant`.
pub(crate) struct Representation<'a> {
    eliminant: Integral,
    derivative: Integral,
    numerators: Vec<Integral>,
    /// For a variable and a value, the factor of the eliminant at whose roots it has that value.
    factors: Mutex<HashMap<(usize, Rational), Integral>>,
    control: &'a Control,
}

pub(crate) struct Point<'a> {
    representation: &'a Representation<'a>,
    /// The first interval of the root, whose ends are short.
    isolating: Dyadic,
    root: Root<'a>,
}

impl<'a> Representation<'a> {
    pub(crate) fn new(
        eliminant: &Polynomial<Rationals>,
        numerators: &[Polynomial<Rationals>],
        control: &'a Control,
    ) -> Result<Self, Error> {
        let all = [eliminant].into_iter().chain(numerators).collect_vec();
        let mut numerators = Integral::cleared(&all, control)?;
        let eliminant = numerators.remove(0);
        let derivative = eliminant.derivative();
        Ok(Self { eliminant, derivative, numerators, factors: Mutex::default(), control })
    }

    pub(crate) fn real_points(&'a self) -> Result<Vec<Point<'a>>, Error> {
        let point = |isolating: Dyadic| {
            let root = Root::new(&self.eliminant, isolating.clone(), self.control);
            Point { representation: self, isolating, root }
        };
        Ok(isolate(&self.eliminant, self.control)?.into_iter().map(point).collect())
    }

    /// Fractions are looked for up to this length of the denominator. The height of the representation
    /// is about the sum of those of its points, so this allows for 16 times their average.
    fn denominator_bits(&self) -> usize {
        let all = self.numerators.iter().chain([&self.eliminant]);
        let height = all.map(Integral::height).max().unwrap_or(0);
        64 + height.min(16 * height / self.eliminant.degree())
    }

    fn at_fraction(&self, root: &Rational) -> Result<Vec<Rational>, Error> {
        let denominator = self.derivative.scaled_value(root, self.control)?;
        let coordinate = |numerator: &Integral| {
            let numerator = numerator.scaled_value(root, self.control)?;
            Ok(Rational::from_parts_signed(numerator, denominator.clone()))
        };
        self.numerators.iter().map(coordinate).collect()
    }

    /// Whether a variable has exactly this value at the root in `isolating`.
    fn takes(&self, variable: usize, value: &Rational, isolating: &Dyadic) -> Result<bool, Error> {
        let mut factors = self.factors.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (variable, value.clone());
        if !factors.contains_key(&key) {
            factors.insert(key.clone(), self.factor_where(variable, value)?);
        }
        let [low, high] =
            isolating.ends().map(|end| factors[&key].scaled_value(&end, self.control));
        Ok(low?.sign() != high?.sign())
    }

    /// The greatest common divisor of the eliminant and `numerator - value · derivative`.
    fn factor_where(&self, variable: usize, value: &Rational) -> Result<Integral, Error> {
        let pairs = self.numerators[variable].0.iter().zip(&self.derivative.0);
        let difference = pairs.map(|(g, d)| g * value.denominator() - d * value.numerator());
        let ring = Ring::new(Rationals, ["T"])?;
        let sparse = |coefficients: Vec<IBig>| {
            let term = |(k, c): (u32, IBig)| Monomial::from_exponents([k]).map(|m| (c.into(), m));
            Polynomial::new(
                &ring,
                (0..).zip(coefficients).map(term).collect::<Result<Vec<_>, _>>()?,
            )
        };
        let pair = [sparse(self.eliminant.0.clone())?, sparse(difference.collect())?];
        let options = Options::new().with_control(self.control.worker());
        let gcd = sigbasis_rational::basis(&System::new(&ring, pair)?, &options)?.basis;
        Ok(Integral::cleared(&[&gcd.polynomials()[0]], self.control)?.remove(0))
    }
}

impl Point<'_> {
    /// Each coordinate as a fraction, or between neighbouring decimals with this many places.
    pub(crate) fn coordinates(&mut self, digits: u16, places: usize) -> Result<Vec<Real>, Error> {
        let representation = self.representation;
        let mut bits = MARGIN + (places * 10 / 3).max(2 * representation.denominator_bits());
        loop {
            if let Some(root) = self.rational_root(bits)? {
                let exact = representation.at_fraction(&root)?.into_iter();
                return Ok(exact.map(|value| Real::from_fraction(value, digits)).collect());
            }
            let mut coordinates = Vec::new();
            for (variable, bounds) in self.enclose(bits)?.unwrap_or_default().iter().enumerate() {
                coordinates.extend(match simple_fraction(bounds, bits) {
                    Some(value) if representation.takes(variable, &value, &self.isolating)? => {
                        Some(Real::from_fraction(value, digits))
                    }
                    _ => Real::between(bounds, digits, places),
                });
            }
            if coordinates.len() == representation.numerators.len() {
                return Ok(coordinates);
            }
            bits *= 2;
        }
    }

    fn rational_root(&mut self, bits: usize) -> Result<Option<Rational>, Error> {
        self.root.refine(bits)?;
        let ends = self.root.interval().ends();
        let Representation { eliminant, control, .. } = self.representation;
        Ok(match simple_fraction(&ends, bits) {
            _ if ends[0] == ends[1] => Some(ends[0].clone()),
            Some(guess) if eliminant.vanishes_at(&guess, control)? => Some(guess),
            _ => None,
        })
    }

    /// Bounds on the coordinates, at most `2^-bits` apart, or `None` if the root is hit on the way.
    fn enclose(&mut self, bits: usize) -> Result<Option<Vec<[Rational; 2]>>, Error> {
        const SLACK: usize = 4;
        while !self.root.interval().width.is_zero() {
            let denominator = self.root.enclose(&self.representation.derivative)?;
            let missing = match denominator.accuracy() {
                0 => self.root.bits(),
                short if short < bits + SLACK => bits + SLACK - short,
                _ => {
                    let numerators = self.representation.numerators.iter();
                    let quotients: Vec<_> = numerators
                        .map(|g| {
                            self.root.enclose(g).map(|g| divide(g, &denominator, bits + SLACK))
                        })
                        .try_collect()?;
                    match quotients.iter().map(|ball| ball.radius.bit_len()).max() {
                        Some(blurred) if blurred >= SLACK => blurred,
                        _ => {
                            return Ok(Some(
                                quotients.iter().map(|q| ends(q, bits + SLACK)).collect(),
                            ));
                        }
                    }
                }
            };
            self.root.refine(self.root.bits() + missing + MARGIN)?;
        }
        Ok(None)
    }
}

/// Encloses `2^scale` times the quotient. The denominator must not contain 0.
fn divide(numerator: Ball, denominator: &Ball, scale: usize) -> Ball {
    let centre = (numerator.centre << scale) / &denominator.centre;
    let error =
        (numerator.radius << scale) + ((&centre).unsigned_abs() + 1u8) * &denominator.radius;
    let least = (&denominator.centre).unsigned_abs() - &denominator.radius;
    Ball { centre, radius: error / least + 2u8 }
}

fn ends(ball: &Ball, scale: usize) -> [Rational; 2] {
    [&ball.centre - &ball.radius, &ball.centre + &ball.radius]
        .map(|end| Rational::from_parts(end, UBig::ONE << scale))
}

/// The simplest fraction between bounds `2^-bits` apart, if it is too simple to be there by chance.
fn simple_fraction([lower, upper]: &[Rational; 2], bits: usize) -> Option<Rational> {
    let simplest = Rational::simplest_in(lower.clone(), upper.clone());
    (2 * simplest.denominator().bit_len() + MARGIN <= bits).then_some(simplest)
}
