//! A list of polynomials as a lift leaves it.

use dashu_int::UBig;
use itertools::izip;
use sigbasis_control::Control;
use sigbasis_field::{PrimeField, Rational, Rationals};
use sigbasis_poly::System;

use crate::Error;
use crate::images::Image;
use crate::integers::Fractions;
use crate::support::Support;

/// Fewer machine words than this are not worth a second thread.
const PARALLEL_WORDS: usize = 2000;

/// Polynomials, each with integer coefficients over one denominator.
pub struct Lifted {
    pub(crate) support: Support,
    pub(crate) polynomials: Vec<Fractions>,
}

impl Lifted {
    /// The polynomials. That takes a gcd for each coefficient.
    pub fn into_system(self, control: &Control) -> Result<System<Rationals>, Error> {
        let ring = self.support.ring(Rationals);
        let words: usize = self.polynomials.iter().map(Fractions::words).sum();
        let control = if words < PARALLEL_WORDS { &control.worker() } else { control };
        let polynomial = |(place, fractions): (usize, Fractions)| {
            let coefficients = fractions.into_lowest_terms(control)?;
            Ok::<_, Error>(self.support.polynomial(place, &ring, coefficients)?)
        };
        let polynomials = control.try_map(self.polynomials.into_iter().enumerate(), polynomial)?;
        Ok(System::new(&ring, polynomials)?)
    }

    /// Each polynomial times its least common denominator, and those. That takes no gcds.
    pub fn into_cleared(self) -> Result<(System<Rationals>, Vec<UBig>), Error> {
        let ring = self.support.ring(Rationals);
        let mut polynomials = Vec::new();
        let mut denominators = Vec::new();
        for (place, fractions) in self.polynomials.into_iter().enumerate() {
            let integers = fractions.numerators.into_iter().map(Rational::from).collect();
            polynomials.push(self.support.polynomial(place, &ring, integers)?);
            denominators.push(fractions.denominator);
        }
        Ok((System::new(&ring, polynomials)?, denominators))
    }

    /// The polynomials modulo a prime below 2^32, unless it divides a denominator.
    pub(crate) fn image(&self, field: PrimeField) -> Option<Image> {
        let ring = self.support.ring(field);
        let polynomial = |(place, fractions): (usize, &Fractions)| {
            self.support.polynomial(place, &ring, fractions.image(&field)?).ok()
        };
        let polynomials: Option<Vec<_>> = izip!(0.., &self.polynomials).map(polynomial).collect();
        System::new(&ring, polynomials?).ok()
    }
}
