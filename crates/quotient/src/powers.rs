//! What the powers of one variable span, by Wiedemann's method.
//!
//! A random linear form is pulled back by the variable `t` again and again. Its values at an element
//! `e` are then the sequence `form(e · t^k)`, of which the minimal polynomial of `t` is a recurrence.
//! Each further element gives one more such sequence at next to no cost, and with `m` of them the
//! recurrence is determined after `D + D/m` products rather than `2D`.

use std::ops::Range;

use fastrand::Rng;
use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::{Field, FiniteField};
use sigbasis_modular::{Error, Modular};
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring};
use sigbasis_univariate::{Recurrence, Univariate, Univariates};

use crate::Quotient;
use crate::matrix::{Matrix, Sparse};

/// The sequences are cut short once this many terms have confirmed their recurrence.
const CONFIRMATIONS: usize = 32;

/// The powers of a variable `t` in a quotient.
#[derive(Debug)]
pub struct Powers<'a, F: Field> {
    ring: Univariates<'a, F>,
    minimal: Univariate<F>,
    /// If the powers span the quotient: the first terms of the sequences of 1 and of each variable.
    sequences: Option<Vec<Vec<F::Element>>>,
}

/// A rational univariate representation: one solution `(g₁(τ), .., gₙ(τ)) / f′(τ)` for each root `τ`
/// of a squarefree `f`. Dividing by `f′` keeps the coefficients short over the rationals.
#[derive(Debug)]
pub struct Representation<F: Field> {
    /// `f`, which is monic.
    pub eliminant: Univariate<F>,
    /// `g₁, .., gₙ`, of lower degree.
    pub numerators: Vec<Univariate<F>>,
}

impl<'a, F: Modular> Powers<'a, F> {
    /// A random form proposes a divisor of the minimal polynomial. It is taken only if it has the
    /// largest possible degree or vanishes at `t`, so chance affects nothing but the time.
    pub fn new(quotient: &Quotient<'a, F>, t: Variable) -> Result<Self, Error> {
        let iteration =
            Iteration::new(quotient.univariates(), quotient.dimension(), quotient.table(t)?)?;
        let mut random = Rng::with_seed(0);
        loop {
            let powers = iteration.run(&mut random)?;
            if powers.span() || normal_form(quotient, &powers.minimal, t)?.is_zero() {
                return Ok(powers);
            }
        }
    }

    /// As [`new`](Self::new), but unchecked over a field so large that the first proposal is nearly
    /// always right. If it says that the powers [`span`](Self::span) the quotient, it is right.
    pub fn proposed(quotient: &Quotient<'a, F>, t: Variable) -> Result<Self, Error> {
        if quotient.field().size() < 1000u16.into() {
            return Self::new(quotient, t);
        }
        Ok(Self::proposed_by_table(
            quotient.univariates(),
            quotient.dimension(),
            quotient.table(t)?,
        )?)
    }

    /// As [`proposed`](Self::proposed) over a large field, from the [table](Quotient::table) of a
    /// quotient of this dimension.
    pub fn proposed_by_table(
        ring: Univariates<'a, F>,
        dimension: usize,
        table: impl Iterator<Item = Sparse<F>>,
    ) -> Result<Self, Stopped> {
        Iteration::new(ring, dimension, table)?.run(&mut Rng::with_seed(0))
    }

    /// The minimal polynomial of `t`.
    pub fn minimal(&self) -> &[F::Element] {
        &self.minimal
    }

    /// Whether the powers span the quotient.
    pub fn span(&self) -> bool {
        self.sequences.is_some()
    }

    /// If the powers span the quotient, its solutions by the values of `t`. Only the variables at these
    /// places get a numerator.
    pub fn representation(
        &self,
        places: Range<usize>,
    ) -> Result<Option<Representation<F>>, Stopped> {
        if !self.span() {
            return Ok(None);
        }
        let eliminant = self.ring.radical(&self.minimal)?;
        let derivative = self.ring.derivative(&eliminant);
        let numerators = self.variables(places.map(Variable::new), &derivative, &eliminant)?;
        Ok(numerators.map(|numerators| Representation { eliminant, numerators }))
    }

    /// If the powers span the quotient, these variables times `scale`, as polynomials in `t` modulo a
    /// divisor of the minimal polynomial.
    ///
    /// The series `Σ form(x · t^k) / T^(k+1)` is some `N(x) / minimal`, and `x = N(x) / N(1)`.
    pub(crate) fn variables(
        &self,
        variables: impl Iterator<Item = Variable>,
        scale: &[F::Element],
        divisor: &[F::Element],
    ) -> Result<Option<Vec<Univariate<F>>>, Stopped> {
        let ring = self.ring;
        let Some([of_one, of_variables @ ..]) = self.sequences.as_deref() else { return Ok(None) };
        let numerator = |sequence: &[F::Element]| {
            let degree = sequence.len();
            let backwards = sequence.iter().rev().cloned().collect_vec();
            ring.mul_part(&self.minimal, &backwards, degree..2 * degree)
                .map(|all| ring.trimmed(all))
        };
        let Some(inverse) = ring.inverse(&numerator(of_one)?, divisor)? else { return Ok(None) };
        let modulus = ring.modulus(divisor)?;
        let factor = modulus.mul(&inverse, scale)?;
        let value = |x: Variable| modulus.mul(&numerator(&of_variables[x.index()])?, &factor);
        ring.control().try_map(variables, value).map(Some)
    }
}

impl<F: FiniteField> Representation<F> {
    /// The number of solutions over the algebraic closure.
    pub fn count(&self) -> usize {
        self.eliminant.len() - 1
    }

    /// The solutions whose coordinates are in the field.
    pub fn points(&self, ring: Univariates<'_, F>) -> Result<Vec<Vec<F::Element>>, Stopped> {
        let field = ring.field();
        let derivative = ring.derivative(&self.eliminant);
        ring.control().try_map(ring.roots(&self.eliminant)?, |root| {
            let powers = ring.powers(&root, self.count());
            let scale = field.inverse(&field.dot(&derivative, &powers)).unwrap_or(field.zero());
            Ok(self.numerators.iter().map(|g| field.mul(&field.dot(g, &powers), &scale)).collect())
        })
    }
}

/// The matrices of one run of Wiedemann's method.
struct Iteration<'a, F: FiniteField> {
    ring: Univariates<'a, F>,
    dimension: usize,
    /// Takes a form to the one that first multiplies by `t`.
    pull_back: Matrix<'a, F>,
    /// Takes a form to its values at 1 and at each variable.
    evaluation: Matrix<'a, F>,
    /// The places of the monomials whose sequences go into the recurrence.
    probes: Vec<usize>,
}

impl<'a, F: Modular> Iteration<'a, F> {
    fn new(
        ring: Univariates<'a, F>,
        dimension: usize,
        mut table: impl Iterator<Item = Sparse<F>>,
    ) -> Result<Self, Stopped> {
        let pull_back = Matrix::new(ring, table.by_ref().take(dimension))?;
        let evaluation = Matrix::new(ring, table)?;
        // With `m` sequences, the products cost `entries · D / m` beyond the first `D`, and the
        // recurrence about `4 m D²`.
        let count = (pull_back.entries() / (4 * dimension)).isqrt().max(1);
        // A multiple of `t` would only repeat another monomial's sequence.
        let free_of_t = pull_back.columns_without_unit();
        let spacing = free_of_t.len().div_ceil(count);
        let probes = free_of_t.into_iter().step_by(spacing).collect();
        Ok(Self { ring, dimension, pull_back, evaluation, probes })
    }

    fn run(&self, random: &mut Rng) -> Result<Powers<'a, F>, Stopped> {
        let mut form = self.ring.random(self.dimension, random);
        let mut recurrence = Recurrence::new(self.ring.field(), self.probes.len());
        let mut values = Vec::new();
        loop {
            self.ring.spend(self.probes.len() * recurrence.degree())?;
            recurrence.push(&self.probes.iter().map(|&place| form[place].clone()).collect_vec());
            if values.len() < self.dimension {
                values.push(self.evaluation.mul(&form)?);
            }
            if recurrence.rival_degree() > self.dimension.min(recurrence.degree() + CONFIRMATIONS) {
                break;
            }
            form = self.pull_back.mul(&form)?;
        }
        let sequence = |element: usize| values.iter().map(|at| at[element].clone()).collect();
        let span = recurrence.degree() == self.dimension;
        Ok(Powers {
            ring: self.ring,
            minimal: recurrence.polynomial().to_vec(),
            sequences: span.then(|| (0..values[0].len()).map(sequence).collect()),
        })
    }
}

/// The normal form of `polynomial(t)`, by Horner's rule.
pub(crate) fn normal_form<F: Modular>(
    quotient: &Quotient<'_, F>,
    polynomial: &[F::Element],
    t: Variable,
) -> Result<Polynomial<F>, Error> {
    let field = quotient.field();
    let multiplication = quotient.multiplication(t)?;
    let mut sum = vec![field.zero(); quotient.dimension()];
    for coefficient in polynomial.iter().rev() {
        sum = multiplication.mul(&sum)?;
        sum[0] = field.add(&sum[0], coefficient);
    }
    quotient.polynomial(sum)
}

/// The polynomial in one variable of `ring` that has these coefficients, by increasing exponent.
pub fn in_variable<F: Field>(
    ring: &Ring<F>,
    coefficients: &[F::Element],
    variable: Variable,
) -> Result<Polynomial<F>, sigbasis_poly::Error> {
    let term = |(exponent, coefficient): (usize, &F::Element)| {
        let exponent = u32::try_from(exponent).unwrap_or(u32::MAX);
        Monomial::from_powers([(variable, exponent)]).map(|power| (coefficient.clone(), power))
    };
    let terms: Vec<_> = coefficients.iter().enumerate().rev().map(term).try_collect()?;
    Polynomial::new(ring, terms)
}
