//! Rational reconstruction of a whole polynomial.

use dashu_int::{IBig, UBig};
use sigbasis_control::{Control, Stopped};
use sigbasis_field::Rational;

use crate::crt::Crt;
use crate::euclid::short_fraction;
use crate::residues::Residues;

/// The coefficients of one polynomial, not yet in lowest terms.
pub(crate) struct Fractions {
    numerators: Vec<IBig>,
    /// Each denominator divides the next, and serves from this column on.
    denominators: Vec<(usize, UBig)>,
}

impl Fractions {
    /// `None` if the primes are too few. `hint` may share a large factor with the denominators.
    pub(crate) fn find(
        residues: &Residues,
        crt: &Crt,
        hint: &UBig,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        match Self::over(hint.clone(), residues, crt, control)? {
            None if !hint.is_one() => Self::over(UBig::ONE, residues, crt, control),
            found => Ok(found),
        }
    }

    /// Multiplied by the denominator so far, most coefficients are integers. Those need no steps of
    /// Euclid's algorithm, and half as many primes.
    fn over(
        mut denominator: UBig,
        residues: &Residues,
        crt: &Crt,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let mut numerators = Vec::with_capacity(residues.columns());
        let mut denominators = vec![(0, denominator.clone())];
        for column in 0..residues.columns() {
            let value = crt.combine(residues.column(column)) * &denominator % crt.modulus();
            let Some((numerator, factor)) = short_fraction(value, crt.modulus(), control)? else {
                return Ok(None);
            };
            if !factor.is_one() {
                denominator *= factor;
                denominators.push((column, denominator.clone()));
            }
            numerators.push(numerator);
        }
        Ok(Some(Self { numerators, denominators }))
    }

    /// The fractions, and their least common denominator.
    pub(crate) fn into_lowest_terms(
        self,
        control: &Control,
    ) -> Result<(Vec<Rational>, UBig), Stopped> {
        let mut fractions = Vec::with_capacity(self.numerators.len());
        for (column, numerator) in self.numerators.into_iter().enumerate() {
            control.check()?;
            let serving = self.denominators.partition_point(|entry| entry.0 <= column) - 1;
            fractions.push(Rational::from_parts(numerator, self.denominators[serving].1.clone()));
        }
        let denominator = crate::exact::common_denominator(&fractions);
        Ok((fractions, denominator))
    }
}
