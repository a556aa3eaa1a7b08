//! What the powers of one variable span, by Wiedemann's method.

use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::Polynomial;

use super::multiplication::Multiplication;
use super::{Quotient, Sparse};
use sigbasis_modular::Error;
use sigbasis_univariate::dot;
use sigbasis_univariate::{Recurrence, Univariate, Univariates};

/// A sequence is cut short once this many terms have confirmed its recurrence.
const CONFIRMATIONS: usize = 32;

/// The powers of a variable `t` in a quotient.
pub struct Powers<'a> {
    quotient: &'a Quotient<'a>,
    multiplication: Multiplication,
    /// The minimal polynomial of `t`.
    pub minimal: Univariate,
    /// Present if the powers span the quotient.
    pub shape: Option<Shape>,
}

/// Each variable as a polynomial in `t`: its numerator times a common factor, modulo the minimal
/// polynomial.
pub struct Shape {
    numerators: Vec<Univariate>,
    factor: Univariate,
}

impl<'a> Powers<'a> {
    /// A random linear form proposes a divisor of the minimal polynomial. It is taken only if it has
    /// the largest possible degree or vanishes at `t`, so chance affects nothing but the time.
    pub fn new(quotient: &'a Quotient<'a>, t: Variable) -> Result<Self, Error> {
        let multiplication = Multiplication::new(quotient, t)?;
        let mut powers = Self { quotient, multiplication, minimal: Vec::new(), shape: None };
        let variables = quotient.ring().variables().map(Monomial::variable).collect_vec();
        let variables = quotient.coordinates(&variables)?;
        let (field, mut random) = (quotient.field(), fastrand::Rng::with_seed(0));
        loop {
            let form = (0..quotient.dimension()).map(|_| field.residue(random.u64(..))).collect();
            let (recurrence, sequences) = powers.project(form, &variables)?;
            powers.minimal = recurrence.polynomial().to_vec();
            if recurrence.degree() == quotient.dimension() {
                powers.shape = Some(Shape::new(quotient.univariates(), &recurrence, &sequences)?);
                return Ok(powers);
            }
            if powers.evaluate(&powers.minimal)?.iter().all(|value| field.is_zero(value)) {
                return Ok(powers);
            }
        }
    }

    /// The recurrence of the values `form(t^k)`, and the first values `form(element · t^k)`.
    fn project(
        &self,
        mut form: Vec<Residue>,
        elements: &[Sparse],
    ) -> Result<(Recurrence, Vec<Vec<Residue>>), Stopped> {
        let (field, dimension) = (self.quotient.field(), self.quotient.dimension());
        let mut recurrence = Recurrence::new(*field);
        let mut sequences = vec![Vec::new(); elements.len()];
        for k in 0..2 * dimension {
            self.quotient.options.control().check()?;
            recurrence.push(form[0]);
            if recurrence.confirmations() >= CONFIRMATIONS {
                break;
            }
            for (sequence, element) in sequences.iter_mut().zip(elements).filter(|_| k < dimension)
            {
                let terms = element.iter().map(|(place, value)| field.mul(value, &form[*place]));
                sequence.push(terms.fold(field.zero(), |sum, term| field.add(&sum, &term)));
            }
            form = self.multiplication.pull_back(&form);
        }
        Ok((recurrence, sequences))
    }

    /// The normal form of `polynomial(t)`.
    pub fn normal_form(&self, polynomial: &[Residue]) -> Result<Polynomial<PrimeField>, Error> {
        let terms = self.evaluate(polynomial)?.into_iter().zip(self.quotient.staircase.clone());
        Ok(Polynomial::new(self.quotient.ring(), terms)?)
    }

    fn evaluate(&self, polynomial: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        polynomial.iter().try_rfold(self.quotient.dense(&[]), |sum, coefficient| {
            self.quotient.options.control().check()?;
            let mut sum = self.multiplication.apply(&sum);
            sum[0] = self.quotient.field().add(&sum[0], coefficient);
            Ok(sum)
        })
    }
}

impl Shape {
    /// The series `Σ form(x · t^k) / T^(k+1)` is `N_x / minimal`, and `x = N_x / N_1`.
    fn new(
        ring: Univariates<'_>,
        recurrence: &Recurrence,
        sequences: &[Vec<Residue>],
    ) -> Result<Self, Stopped> {
        let minimal = recurrence.polynomial();
        let numerator = |sequence: &Vec<Residue>| {
            let coefficient =
                |k| ring.control.check().map(|()| dot(&ring.field, &minimal[k..], sequence));
            (1..minimal.len()).map(coefficient).try_collect().map(|all| ring.trimmed(all))
        };
        let numerators = sequences.iter().map(numerator).try_collect()?;
        Ok(Self { numerators, factor: recurrence.numerator_inverse() })
    }

    /// Each variable times `scale`, modulo a divisor of the minimal polynomial.
    pub fn variables(
        &self,
        ring: Univariates<'_>,
        scale: &[Residue],
        modulus: &[Residue],
    ) -> Result<Vec<Univariate>, Stopped> {
        let factor = ring.mul_mod(&self.factor, scale, modulus)?;
        self.numerators.iter().map(|numerator| ring.mul_mod(numerator, &factor, modulus)).collect()
    }
}
