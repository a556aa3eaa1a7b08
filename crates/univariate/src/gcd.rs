//! Euclid's algorithm, which the half-GCD takes through long polynomials.

use sigbasis_control::Stopped;
use sigbasis_field::FiniteField;

use crate::ring::{Univariate, Univariates, high};

/// Two neighbours in a sequence of remainders, or of their cofactors.
type Pair<F> = [Univariate<F>; 2];

/// Some steps of Euclid's algorithm, as what they make of the pairs `(1, 0)` and `(0, 1)`.
type Steps<F> = [Pair<F>; 2];

impl<F: FiniteField> Univariates<'_, F> {
    /// The monic greatest common divisor.
    pub fn gcd(&self, a: &[F::Element], b: &[F::Element]) -> Result<Univariate<F>, Stopped> {
        Ok(self.monic(&self.last_remainder([a.to_vec(), b.to_vec()], &mut [])?))
    }

    /// The inverse of `a` modulo a polynomial of positive degree, if they are coprime.
    pub fn inverse(
        &self,
        a: &[F::Element],
        modulus: &[F::Element],
    ) -> Result<Option<Univariate<F>>, Stopped> {
        let mut cofactors = [[Vec::new(), vec![self.field.one()]]];
        let gcd = self.last_remainder([modulus.to_vec(), a.to_vec()], &mut cofactors)?;
        Ok((gcd.len() == 1).then(|| self.scaled(&cofactors[0][0], &self.leading_inverse(&gcd))))
    }

    /// The product of the distinct irreducible factors of a monic polynomial.
    pub fn radical(&self, a: &[F::Element]) -> Result<Univariate<F>, Stopped> {
        let mut rest = self.gcd(a, &self.derivative(a))?;
        if rest.len() == 1 {
            return Ok(a.to_vec());
        }
        let visible = self.quotient(a, &rest)?;
        let prime = usize::try_from(self.field.prime()).unwrap_or(usize::MAX);
        // The derivative hides the factors whose multiplicity is a multiple of p.
        let mut common = visible.clone();
        while common.len() > 1 && rest.len() > prime {
            common = self.gcd(&rest, &common)?;
            rest = self.quotient(&rest, &common)?;
        }
        if rest.len() <= prime {
            return Ok(visible);
        }
        let root: Vec<_> = rest.iter().step_by(prime).map(|c| self.field.pth_root(c)).collect();
        self.mul(&visible, &self.radical(&root)?)
    }

    /// Runs the algorithm to its end. The `followers` go through the same steps.
    fn last_remainder(
        &self,
        mut remainders: Pair<F>,
        followers: &mut [Pair<F>],
    ) -> Result<Univariate<F>, Stopped> {
        while !remainders[1].is_empty() {
            self.step(&mut remainders, followers)?;
            if remainders[1].len() >= 2 * self.fast_length {
                let steps = self.half_gcd(&remainders[0], &remainders[1])?;
                for pair in followers.iter_mut().chain([&mut remainders]) {
                    *pair = self.apply(&steps, pair)?;
                }
            }
        }
        let [gcd, _] = remainders;
        Ok(gcd)
    }

    /// The steps that bring the second remainder below half the degree of `a`, which exceeds that of
    /// `b`. They depend only on the upper halves of the two.
    fn half_gcd(&self, a: &[F::Element], b: &[F::Element]) -> Result<Steps<F>, Stopped> {
        debug_assert!(a.len() > b.len());
        let half = a.len() / 2;
        let one = || vec![self.field.one()];
        let mut steps = [[one(), Vec::new()], [Vec::new(), one()]];
        let mut remainders = [a.to_vec(), b.to_vec()];
        if b.len() <= half || a.len() < self.fast_length {
            while remainders[1].len() > half {
                self.step(&mut remainders, &mut steps)?;
            }
            return Ok(steps);
        }
        steps = self.half_gcd(high(a, half), high(b, half))?;
        remainders = self.apply(&steps, &remainders)?;
        if remainders[1].len() <= half {
            return Ok(steps);
        }
        self.step(&mut remainders, &mut steps)?;
        let [a, b] = &remainders;
        let shift = 2 * half + 1 - a.len();
        let later = self.half_gcd(high(a, shift), high(b, shift))?;
        Ok([self.apply(&later, &steps[0])?, self.apply(&later, &steps[1])?])
    }

    /// `(a, b)` becomes `(b, a - q · b)`, where `q` is the quotient of the remainders.
    fn step(&self, remainders: &mut Pair<F>, followers: &mut [Pair<F>]) -> Result<(), Stopped> {
        let [a, b] = remainders;
        let quotient = self.divide(a, b)?;
        remainders.swap(0, 1);
        for pair in followers {
            let [a, b] = pair;
            *a = self.sub_product(std::mem::take(a), &quotient, b)?;
            pair.swap(0, 1);
        }
        Ok(())
    }

    /// `a - quotient · b`. Nearly every quotient has two terms.
    fn sub_product(
        &self,
        mut a: Univariate<F>,
        quotient: &[F::Element],
        b: &[F::Element],
    ) -> Result<Univariate<F>, Stopped> {
        if quotient.len() > 2 {
            return Ok(self.sub(&a, &self.mul(quotient, b)?));
        }
        a.resize(a.len().max(b.len() + 1), self.field.zero());
        for (shift, digit) in quotient.iter().enumerate() {
            self.field.add_multiple(&mut a[shift..], &self.field.neg(digit), b);
        }
        Ok(self.trimmed(a))
    }

    fn apply(&self, steps: &Steps<F>, [a, b]: &Pair<F>) -> Result<Pair<F>, Stopped> {
        let entry =
            |k: usize| Ok(self.add(&self.mul(&steps[0][k], a)?, &self.mul(&steps[1][k], b)?));
        Ok([entry(0)?, entry(1)?])
    }
}
