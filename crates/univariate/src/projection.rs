//! Minimal polynomials modulo a polynomial, by Shoup's projection of powers.

use sigbasis_control::Stopped;
use sigbasis_field::FiniteField;

use crate::Recurrence;
use crate::division::Modulus;
use crate::ring::{Univariate, reversed};

/// A sequence is cut short once this many terms have confirmed its recurrence.
const CONFIRMATIONS: usize = 4;

impl<F: FiniteField> Modulus<'_, F> {
    /// The minimal polynomial of `element`, for a large field.
    ///
    /// It comes from a random linear form, which loses a factor about once in as many times as the
    /// field has elements for each root of the modulus.
    pub fn minimal_polynomial(&self, element: &[F::Element]) -> Result<Univariate<F>, Stopped> {
        let ring = self.ring;
        let degree = self.polynomial.len() - 1;
        let mut baby_steps = vec![vec![ring.field.one()]];
        let mut giant_step = element.to_vec();
        while baby_steps.len().pow(2) < degree / 2 {
            let next = self.mul(&giant_step, element)?;
            baby_steps.push(std::mem::replace(&mut giant_step, next));
        }
        // The form is given by its values at the powers of T below the degree.
        let mut form = ring.random(degree, &mut fastrand::Rng::with_seed(0));
        let mut recurrence = Recurrence::new(ring.field, 1);
        loop {
            for power in &baby_steps {
                ring.spend(2 * degree)?;
                recurrence.push(&[ring.field.dot(&form, power)]);
                if recurrence.rival_degree() > degree.min(recurrence.degree() + CONFIRMATIONS) {
                    return Ok(recurrence.polynomial().to_vec());
                }
            }
            form = self.pull_back(form, &giant_step)?;
        }
    }

    /// The linear form that multiplies by `factor` and then applies `form`.
    fn pull_back(
        &self,
        mut form: Vec<F::Element>,
        factor: &[F::Element],
    ) -> Result<Vec<F::Element>, Stopped> {
        let ring = self.ring;
        let degree = form.len();
        // The values at higher powers of T follow the recurrence that the modulus gives.
        let errors = ring.mul_part(&form, &reversed(self.polynomial), degree..2 * degree)?;
        let later = ring.mul_part(&errors, &self.reciprocal, 0..degree)?;
        form.extend(later.iter().map(|value| ring.field.neg(value)));
        let start = factor.len().saturating_sub(1);
        ring.mul_part(&form, &reversed(factor), start..start + degree)
    }
}
