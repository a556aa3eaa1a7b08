//! Dense polynomials in one variable over a prime field.

#![allow(missing_docs)]

mod dot;
mod recurrence;
mod roots;

use itertools::{EitherOrBoth, Itertools};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::{DegreeOverflow, Monomial, Variable};

pub use dot::dot;
pub use recurrence::Recurrence;

/// Coefficients by increasing exponent. The last is not zero, so the polynomial 0 has none.
pub type Univariate = Vec<Residue>;

/// The terms of `polynomial(variable)`.
pub fn terms(
    polynomial: &[Residue],
    variable: Variable,
) -> Result<Vec<(Residue, Monomial)>, DegreeOverflow> {
    let term = |(k, &coefficient)| Ok((coefficient, Monomial::from_powers([(variable, k)])?));
    (0..).zip(polynomial).map(term).collect()
}

/// The ring `GF(p)[T]`, under the limits of a computation.
#[derive(Clone, Copy)]
pub struct Univariates<'a> {
    pub field: PrimeField,
    pub control: &'a Control,
}

impl Univariates<'_> {
    pub fn trimmed(&self, mut a: Vec<Residue>) -> Univariate {
        a.truncate(a.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |last| last + 1));
        a
    }

    pub fn scaled(&self, a: &[Residue], factor: Residue) -> Univariate {
        self.trimmed(a.iter().map(|c| self.field.mul(c, &factor)).collect())
    }

    pub fn evaluate(&self, a: &[Residue], at: Residue) -> Residue {
        a.iter().rfold(self.field.zero(), |sum, c| self.field.add(&self.field.mul(&sum, &at), c))
    }

    pub fn derivative(&self, a: &[Residue]) -> Univariate {
        let terms = (0..).zip(a).skip(1);
        self.trimmed(terms.map(|(k, c)| self.field.mul(&self.field.residue(k), c)).collect())
    }

    pub fn sub(&self, a: &[Residue], b: &[Residue]) -> Univariate {
        let difference = |pair: EitherOrBoth<Residue>| {
            let (a, b) = pair.or_default();
            self.field.sub(&a, &b)
        };
        self.trimmed(a.iter().copied().zip_longest(b.iter().copied()).map(difference).collect())
    }

    pub fn mul(&self, a: &[Residue], b: &[Residue]) -> Result<Univariate, Stopped> {
        self.mul_low(a, b, (a.len() + b.len()).saturating_sub(1))
    }

    /// The product modulo `T^length`.
    fn mul_low(&self, a: &[Residue], b: &[Residue], length: usize) -> Result<Univariate, Stopped> {
        let reversed = b.iter().rev().copied().collect_vec();
        let mut product = Vec::with_capacity(length);
        for k in 0..length {
            self.poll(k)?;
            let a = a.get((k + 1).saturating_sub(b.len())..).unwrap_or_default();
            product.push(dot(&self.field, a, &reversed[b.len().saturating_sub(k + 1)..]));
        }
        Ok(self.trimmed(product))
    }

    /// The quotient by a polynomial that is not zero.
    pub fn quotient(&self, a: &[Residue], b: &[Residue]) -> Result<Univariate, Stopped> {
        let (field, inverse) = (&self.field, self.leading_inverse(b));
        let mut quotient = vec![field.zero(); (a.len() + 1).saturating_sub(b.len())];
        let tail = b.iter().rev().skip(1).take(quotient.len()).copied().collect_vec();
        for k in (0..quotient.len()).rev() {
            self.poll(k)?;
            let rest = field.sub(&a[k + b.len() - 1], &dot(field, &quotient[k + 1..], &tail));
            quotient[k] = field.mul(&rest, &inverse);
        }
        Ok(quotient)
    }

    /// The remainder by a polynomial that is not zero.
    pub fn remainder(&self, a: &[Residue], b: &[Residue]) -> Result<Univariate, Stopped> {
        let length = a.len().min(b.len() - 1);
        Ok(self.sub(&a[..length], &self.mul_low(&self.quotient(a, b)?, b, length)?))
    }

    pub fn mul_mod(
        &self,
        a: &[Residue],
        b: &[Residue],
        modulus: &[Residue],
    ) -> Result<Univariate, Stopped> {
        self.remainder(&self.mul(a, b)?, modulus)
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, a: &[Residue], b: &[Residue]) -> Result<Univariate, Stopped> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            let remainder = self.remainder(&a, &b)?;
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(self.scaled(&a, self.leading_inverse(&a)))
    }

    /// The product of the distinct irreducible factors of a monic polynomial.
    pub fn radical(&self, a: &[Residue]) -> Result<Univariate, Stopped> {
        let mut rest = self.gcd(a, &self.derivative(a))?;
        let visible = self.quotient(a, &rest)?;
        let prime = usize::try_from(self.field.characteristic()).unwrap_or(usize::MAX);
        // The derivative hides the factors whose multiplicity is a multiple of p.
        let mut common = visible.clone();
        while common.len() > 1 && rest.len() > prime {
            common = self.gcd(&rest, &common)?;
            rest = self.quotient(&rest, &common)?;
        }
        if rest.len() <= prime {
            return Ok(visible);
        }
        let pth_root = rest.into_iter().step_by(prime).collect_vec();
        self.mul(&visible, &self.radical(&pth_root)?)
    }

    pub fn leading_inverse(&self, a: &[Residue]) -> Residue {
        a.last().and_then(|leading| self.field.inverse(leading)).unwrap_or_default()
    }

    fn poll(&self, step: usize) -> Result<(), Stopped> {
        if step % 256 == 255 { self.control.check() } else { Ok(()) }
    }
}
