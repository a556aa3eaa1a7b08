use std::hint::select_unpredictable;
use std::iter::successors;

use dashu_base::{BitTest, Gcd, Sign};
use dashu_int::{IBig, UBig, Word};
use itertools::izip;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, PrimeField, Rational, Residue};

use super::product_tree::residue;

/// Fractions as numerators over their least common denominator.
#[derive(Clone, Debug)]
pub struct Fractions {
    /// One for each fraction.
    pub numerators: Vec<IBig>,
    /// No prime divides it and all the numerators.
    pub denominator: UBig,
}

impl Fractions {
    /// Each numerator lacks the `factors` of the denominator that were found at later columns.
    pub(super) fn over(
        denominator: UBig,
        mut numerators: Vec<IBig>,
        mut factors: Vec<(usize, UBig)>,
    ) -> Self {
        let mut missing = UBig::ONE;
        for (column, numerator) in numerators.iter_mut().enumerate().rev() {
            if !missing.is_one() {
                *numerator *= &missing;
            }
            if let Some((_, factor)) = factors.pop_if(|last| last.0 == column) {
                missing *= factor;
            }
        }
        Self { numerators, denominator }.without_common_factor()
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
        let residues = residues.iter().map(|&residue| field.residue(residue.into()));
        self.image(field).is_some_and(|image| image.into_iter().eq(residues))
    }

    /// Their residues modulo a prime below 2^32, unless it divides the denominator.
    pub(crate) fn image(&self, field: &PrimeField) -> Option<Vec<Residue>> {
        let inverse = field.inverse(&residue(&self.denominator, field))?;
        let base = field.residue_wide(1 << Word::BITS);
        let longest = self.numerators.iter().map(|each| each.as_sign_words().1.len()).max();
        // What a unit of each word of a numerator adds to the fraction.
        let weights = successors(Some(inverse), |weight| Some(field.mul(weight, &base)));
        let weights: Vec<_> = weights.take(longest.unwrap_or(0)).collect();
        let image = |numerator: &IBig| {
            let (sign, words) = numerator.as_sign_words();
            // A product is below 2^96, and no numerator has 2^32 words.
            let products = izip!(words, &weights).map(|(&a, b)| a as u128 * u128::from(b.value()));
            let size = field.residue_wide(products.sum());
            select_unpredictable(sign == Sign::Negative, field.neg(&size), size)
        };
        Some(self.numerators.iter().map(image).collect())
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
