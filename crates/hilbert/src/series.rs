//! The series in lowest terms, and what is read off it.

use std::fmt;

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};
use sigbasis_monomial::Monomial;

use crate::numerator::{Numerator, numerator};

/// The size of the set of solutions of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The dimension over the algebraic closure, or `None` for the unit ideal.
    pub dimension: Option<usize>,
    /// The degree. In dimension 0 it counts the solutions with multiplicity; for the unit ideal it is 0.
    pub degree: UBig,
    /// The Hilbert series of the quotient by the grevlex leading monomials, which for a homogeneous
    /// system is that of the quotient by the ideal.
    pub hilbert_series: HilbertSeries,
}

/// A series `numerator(t) / (1 - t)^pole`.
///
/// It is in lowest terms, unless that would take a numerator of degree above 100,000.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Numerator,
    pole: usize,
}

impl Info {
    /// The figures of the ideal that `leads` generate in a ring with this many variables.
    pub fn of_leads<'a>(
        leads: impl IntoIterator<Item = &'a Monomial>,
        variables: usize,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let degree = |monomial: &Monomial| monomial.degree().into();
        let numerator = numerator(leads.into_iter().cloned().collect(), &degree, control)?;
        if numerator.is_empty() {
            let hilbert_series = HilbertSeries { numerator, pole: 0 };
            return Ok(Self { dimension: None, degree: UBig::ZERO, hilbert_series });
        }
        let series = HilbertSeries { numerator, pole: variables };
        let (codimension, degree) = series.first_term_at_one(control)?;
        Ok(Self {
            dimension: Some(series.pole - codimension),
            degree,
            hilbert_series: series.cancelled(codimension, control)?,
        })
    }
}

impl HilbertSeries {
    /// Cancelling fills in every exponent, and exponents go up to billions.
    const MAX_DENSE_DEGREE: u64 = 100_000;

    /// The non-zero terms of the numerator, as exponent and coefficient, by increasing exponent.
    pub fn numerator(&self) -> impl Iterator<Item = (u64, &IBig)> {
        self.numerator.iter().map(|(&exponent, coefficient)| (exponent, coefficient))
    }

    /// The exponent of `1 - t` in the denominator.
    pub fn pole(&self) -> usize {
        self.pole
    }

    /// The exponent and the size of the first term of the numerator, expanded in powers of `1 - t`.
    fn first_term_at_one(&self, control: &Control) -> Result<(usize, UBig), Stopped> {
        let mut times_binomial = self.numerator.clone();
        let mut order = 0;
        loop {
            control.check()?;
            let sum: IBig = times_binomial.values().sum();
            if !sum.is_zero() {
                return Ok((order, sum.unsigned_abs()));
            }
            for (&exponent, term) in &mut times_binomial {
                *term = &*term * exponent.saturating_sub(order as u64) / (order + 1);
            }
            order += 1;
        }
    }

    fn cancelled(self, times: usize, control: &Control) -> Result<Self, Stopped> {
        let degree = self.numerator.keys().last().copied().unwrap_or(0);
        if degree > Self::MAX_DENSE_DEGREE + times as u64 {
            return Ok(self);
        }
        let mut dense = vec![IBig::ZERO; degree as usize + 1];
        self.numerator.into_iter().for_each(|(exponent, term)| dense[exponent as usize] = term);
        for _ in 0..times {
            control.check()?;
            dense.pop();
            for index in 1..dense.len() {
                dense[index] = &dense[index] + &dense[index - 1];
            }
        }
        let numerator = (0..).zip(dense).filter(|(_, term)| !term.is_zero()).collect();
        Ok(Self { numerator, pole: self.pole - times })
    }

    fn write_numerator(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.numerator.is_empty() {
            return f.write_str("0");
        }
        // The constant term is 1, since the ideal is not the unit ideal.
        f.write_str("1")?;
        for (exponent, coefficient) in self.numerator().skip(1) {
            f.write_str(if coefficient.sign() == Sign::Negative { " - " } else { " + " })?;
            let size = coefficient.unsigned_abs();
            if !size.is_one() {
                write!(f, "{size}*")?;
            }
            if exponent == 1 { f.write_str("t") } else { write!(f, "t^{exponent}") }?;
        }
        Ok(())
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = fmt::from_fn(|f| self.write_numerator(f));
        match (self.pole, self.numerator.len()) {
            (0, _) => return write!(f, "{numerator}"),
            (_, 1) => write!(f, "{numerator} / (1 - t)")?,
            _ => write!(f, "({numerator}) / (1 - t)")?,
        }
        if self.pole > 1 { write!(f, "^{}", self.pole) } else { Ok(()) }
    }
}
