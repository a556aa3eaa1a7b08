//! Rational reconstruction of numbers that share most of their denominators.

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use itertools::izip;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, PrimeField, Rational};

use super::crt::Crt;
use super::euclid::{Margin, short_fraction};
use super::product_tree::residue;

/// Fractions as numerators over their least common denominator.
#[derive(Clone, Debug)]
pub struct Fractions {
    /// One for each fraction.
    pub numerators: Vec<IBig>,
    /// No prime divides it and all the numerators.
    pub denominator: UBig,
}

/// The residues of some numbers: all of them modulo one prime, then modulo the next, and so on.
pub(super) struct Table {
    pub(super) width: usize,
    pub(super) residues: Vec<u32>,
}

impl Fractions {
    /// `None` if the primes are too few. `hint` may share a large factor with the denominators.
    pub(super) fn find(
        table: &Table,
        crt: &Crt,
        hint: &UBig,
        margin: Margin,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        match Self::over(hint.clone(), table, crt, margin, control)? {
            None if !hint.is_one() => Self::over(UBig::ONE, table, crt, margin, control),
            found => Ok(found),
        }
    }

    /// Multiplied by the denominator so far, most numbers are integers. Those need no steps of
    /// Euclid's algorithm, and half as many primes.
    fn over(
        mut denominator: UBig,
        table: &Table,
        crt: &Crt,
        margin: Margin,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let mut weights = crt.weights();
        crt.scale(&mut weights, &denominator);
        let mut numerators = Vec::with_capacity(table.width);
        let mut factors = Vec::new();
        let words = crt.modulus().as_words().len() as u64;
        for column in 0..table.width {
            if column % 32 == 0 || words > 64 {
                control.spend(words * words.min(256))?;
            }
            let residues = table.residues[column..].iter().step_by(table.width);
            let value = crt.combine(residues.copied(), &weights);
            let Some((numerator, factor)) = short_fraction(value, crt.modulus(), margin, control)?
            else {
                return Ok(None);
            };
            if !factor.is_one() {
                crt.scale(&mut weights, &factor);
                denominator *= &factor;
                factors.push((column, factor));
            }
            numerators.push(numerator);
        }
        let mut missing = UBig::ONE;
        for (column, numerator) in numerators.iter_mut().enumerate().rev() {
            if !missing.is_one() {
                *numerator *= &missing;
            }
            if let Some((_, factor)) = factors.pop_if(|last| last.0 == column) {
                missing *= factor;
            }
        }
        Ok(Some(Self { numerators, denominator }.without_common_factor()))
    }

    fn without_common_factor(mut self) -> Self {
        let mut common = self.denominator.clone();
        for numerator in &self.numerators {
            if common.is_one() {
                return self;
            }
            let rest = numerator % common.as_ibig();
            if !rest.is_zero() {
                common = rest.gcd(common.as_ibig());
            }
        }
        self.numerators.iter_mut().for_each(|numerator| *numerator /= common.as_ibig());
        self.denominator /= common;
        self
    }

    /// About how many machine words they take.
    pub(crate) fn words(&self) -> usize {
        self.numerators.len() * self.denominator.as_words().len()
    }

    /// Whether these are their residues.
    pub fn have_image(&self, residues: &[u32], field: &PrimeField) -> bool {
        let denominator = residue(&self.denominator, field);
        izip!(&self.numerators, residues).all(|(numerator, &residue)| {
            field.big_integer(numerator) == field.mul(&field.residue(residue.into()), &denominator)
        })
    }

    /// Each fraction in lowest terms, for a gcd each.
    pub fn into_lowest_terms(self, control: &Control) -> Result<Vec<Rational>, Stopped> {
        let is_long = self.denominator.bit_len() > 2048;
        let reduce = |(column, numerator)| {
            if is_long || column % 64 == 0 {
                control.check()?;
            }
            Ok(Rational::from_parts(numerator, self.denominator.clone()))
        };
        self.numerators.into_iter().enumerate().map(reduce).collect()
    }
}
