use sigbasis_field::Field;
use sigbasis_monomial::Monomial;

use crate::{Error, Polynomial};

/// A polynomial written as `remainder + Σ cofactor · divisor`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<F: Field> {
    /// What is left.
    pub remainder: Polynomial<F>,
    /// One for each divisor, in their order.
    pub cofactors: Vec<Polynomial<F>>,
}

impl<F: Field> Polynomial<F> {
    /// Textbook division: each term, largest first, is reduced by the first divisor that can.
    ///
    /// It is slow and plain, which makes it a check on the engines.
    pub fn divide(&self, divisors: &[Self]) -> Result<Division<F>, Error> {
        let ring = self.ring();
        let field = self.ring().field();
        divisors.iter().try_for_each(|divisor| ring.expect_same(divisor.ring()))?;
        let mut cofactors = vec![Vec::new(); divisors.len()];
        let mut remainder = self.clone();
        let mut settled = 0;
        while let Some((coefficient, monomial)) = { remainder.terms().nth(settled) } {
            let reducer = divisors.iter().enumerate().find_map(|(index, divisor)| {
                let multiplier = monomial.checked_div(divisor.leading_monomial()?)?;
                Some((
                    index,
                    field.mul(coefficient, &field.inverse(divisor.leading_coefficient()?)?),
                    multiplier,
                ))
            });
            let Some((index, factor, multiplier)) = reducer else {
                settled += 1;
                continue;
            };
            remainder = remainder.checked_sub(&divisors[index].mul_term(&factor, &multiplier)?)?;
            cofactors[index].push((factor, multiplier));
        }
        Ok(Division {
            remainder,
            cofactors: cofactors.into_iter().map(|terms| Self::collect(ring, terms)).collect(),
        })
    }

    /// The difference of the two monic multiples whose leading monomial is the least common one.
    /// It is zero if either polynomial is.
    pub fn s_polynomial(&self, other: &Self) -> Result<Self, Error> {
        self.ring().expect_same(other.ring())?;
        let Some((own, others)) = self.leading_monomial().zip(other.leading_monomial()) else {
            return Ok(self.ring().zero());
        };
        let side = |side: &Self, multiplier: Monomial| {
            side.monic().mul_term(&self.ring().field().one(), &multiplier)
        };
        side(self, others.saturating_div(own))?
            .checked_sub(&side(other, own.saturating_div(others))?)
    }
}
