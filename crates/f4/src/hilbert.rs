//! Traverso's use of a known Hilbert series: it tells how many elements each degree still lacks.

use sigbasis_control::{Control, Stopped};
use sigbasis_hilbert::{Numerator, numerator};
use sigbasis_monomial::Monomial;

use crate::tactics::Grading;

/// The work on one generator of a colon ideal, in about processor cycles.
const GENERATOR_COST: u64 = 2000;

/// The numerator of the leading monomials found so far, less that of the whole ideal.
///
/// The two series have one denominator, with constant term 1. So the first term of this difference
/// is the first in which the series differ, and counts the leading monomials missing there.
#[derive(Debug)]
pub(crate) struct Deficit {
    terms: Numerator,
    grading: Grading,
}

/// The lowest degree that lacks leading monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Gap {
    pub(crate) degree: u64,
    pub(crate) missing: usize,
}

impl Deficit {
    /// Before any leading monomial is found.
    pub(crate) fn new(whole: &Numerator, grading: Grading) -> Self {
        let mut deficit = Self { terms: Numerator::from([(0, 1.into())]), grading };
        deficit.subtract(whole, 0);
        deficit
    }

    /// Takes in a new leading monomial `m`, by `N(I + m) = N(I) - t^deg(m) · N(I : m)`.
    pub(crate) fn admit(
        &mut self,
        lead: &Monomial,
        colons: Vec<Monomial>,
        control: &Control,
    ) -> Result<(), Stopped> {
        control.spend(GENERATOR_COST * colons.len() as u64)?;
        let colon = numerator(colons, &|monomial| self.grading.degree(monomial), control)?;
        self.subtract(&colon, self.grading.degree(lead));
        Ok(())
    }

    /// `None` once the basis is complete.
    pub(crate) fn gap(&self) -> Option<Gap> {
        let (&degree, missing) = self.terms.first_key_value()?;
        Some(Gap { degree, missing: missing.try_into().unwrap_or(usize::MAX) })
    }

    fn subtract(&mut self, numerator: &Numerator, shift: u64) {
        for (exponent, coefficient) in numerator {
            let term = self.terms.entry(exponent + shift).or_default();
            *term -= coefficient;
            if term.is_zero() {
                self.terms.remove(&(exponent + shift));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_conics_lack_two_quadrics_and_then_a_cubic() {
        let monomial = |exponents: [u32; 2]| Monomial::from_exponents(exponents).unwrap();
        // (1 - t²)²
        let whole = Numerator::from([(0, 1.into()), (2, (-2).into()), (4, 1.into())]);
        let mut deficit = Deficit::new(&whole, Grading::standard(2));
        let steps = [
            ((2, 2), [2, 0], vec![]),
            ((2, 1), [1, 1], vec![monomial([1, 0])]),
            ((3, 1), [0, 3], vec![monomial([1, 0])]),
        ];
        for ((degree, missing), lead, colons) in steps {
            assert_eq!(deficit.gap(), Some(Gap { degree, missing }));
            deficit.admit(&monomial(lead), colons, &Control::new()).unwrap();
        }
        assert_eq!(deficit.gap(), None);
    }
}
