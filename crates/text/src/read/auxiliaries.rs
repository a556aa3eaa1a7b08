//! Quotients and square roots, as variables of their own.
//!
//! Each square root, and the inverse of each divisor, is a variable while an equation is expanded.
//! The roots follow the ring's variables and stay. The inverses follow the room for roots, and leave
//! when the equation is multiplied through.

use std::collections::BTreeMap;

use dashu_base::SquareRootRem;
use dashu_int::UBig;
use hashbrown::HashMap;
use sigbasis_field::Rational;
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};

use crate::field::Numerals;
use crate::limits::MAX_SQUARE_ROOTS;

use super::algebra::{Algebra, Sum, Terms};
use super::sink::Problem;

pub(super) struct Auxiliaries<F: Numerals> {
    /// The number of the ring's own variables.
    variables: usize,
    pub(super) radicands: Vec<F::Element>,
    /// Monic, with sorted terms. A divisor may hold the inverses of earlier ones.
    divisors: Vec<Terms<F::Element>>,
    places: HashMap<Terms<F::Element>, usize>,
    /// The divisors, multiplied through.
    pub(super) denominators: Vec<Terms<F::Element>>,
}

/// The square root of a fraction, if that is a fraction too.
pub(super) fn exact_root(value: &Rational) -> Option<Rational> {
    let root = |square: &UBig| Some(square.sqrt_rem()).filter(|(_, rest)| rest.is_zero());
    let (numerator, _) = root(value.numerator().as_ubig()?)?;
    let (denominator, _) = root(value.denominator())?;
    Some(Rational::from_parts(numerator.into(), denominator))
}

impl<F: Numerals> Auxiliaries<F> {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            variables,
            radicands: Vec::new(),
            divisors: Vec::new(),
            places: HashMap::new(),
            denominators: Vec::new(),
        }
    }

    fn first_inverse(&self) -> usize {
        self.variables + MAX_SQUARE_ROOTS
    }

    /// The variable for the square root of a number.
    pub(super) fn root(&mut self, radicand: &F::Element) -> Result<Variable, Problem> {
        let known = self.radicands.iter().position(|known| known == radicand);
        let place = known.unwrap_or(self.radicands.len());
        if place == MAX_SQUARE_ROOTS {
            return Err(Problem::TooManyRoots);
        } else if known.is_none() {
            self.radicands.push(radicand.clone());
        }
        Ok(Variable::new(self.variables + place))
    }

    /// Writes a divisor as a number over a variable, and returns the two.
    pub(super) fn inverse(
        &mut self,
        algebra: &Algebra<'_, F>,
        mut divisor: Terms<F::Element>,
    ) -> Result<(F::Element, Variable), Problem> {
        divisor.sort_unstable_by(|a, b| MonomialOrder::Lex.compare(&b.0, &a.0));
        let leading = divisor[0].1.clone();
        let scale = algebra.inverse(&leading)?;
        for term in &mut divisor {
            term.1 = algebra.mul(&term.1, &scale)?;
        }
        let place = *self.places.entry(divisor.clone()).or_insert(self.divisors.len());
        if place == self.divisors.len() {
            let denominator = self.cleared(algebra, divisor.clone())?;
            if denominator.is_empty() {
                return Err(Problem::ZeroDivisor(algebra.field.name().into()));
            }
            self.denominators.push(denominator);
            self.divisors.push(divisor);
        }
        Ok((leading, Variable::new(self.first_inverse() + place)))
    }

    /// The polynomial multiplied through by its divisors, with no root to a higher power than 1.
    pub(super) fn cleared(
        &self,
        algebra: &Algebra<'_, F>,
        mut terms: Terms<F::Element>,
    ) -> Result<Terms<F::Element>, Problem> {
        algebra.metered(|| {
            while let Some(inverse) = self.last_inverse(&terms) {
                terms = self.without_inverse(algebra, terms, inverse)?;
            }
            if self.radicands.is_empty() { Ok(terms) } else { self.without_squares(algebra, terms) }
        })
    }

    fn last_inverse(&self, terms: &Terms<F::Element>) -> Option<Variable> {
        let last = terms.iter().filter_map(|term| Some(term.0.powers().last()?.0)).max();
        last.filter(|variable| variable.index() >= self.first_inverse())
    }

    /// Takes `Σ c_k t^k` to `Σ c_k d^(n - k)` by Horner's rule, where `t` is `1/d` and `n` the last `k`.
    fn without_inverse(
        &self,
        algebra: &Algebra<'_, F>,
        terms: Terms<F::Element>,
        inverse: Variable,
    ) -> Result<Terms<F::Element>, Problem> {
        let divisor = &self.divisors[inverse.index() - self.first_inverse()];
        let mut layers: BTreeMap<u32, Terms<F::Element>> = BTreeMap::new();
        for (monomial, coefficient) in terms {
            algebra.charge(monomial.powers().len())?;
            let others = monomial.powers().iter().copied().filter(|power| power.0 != inverse);
            let layer = layers.entry(monomial.exponent(inverse)).or_default();
            layer.push((Monomial::from_powers(others)?, coefficient));
        }
        let (mut reached, mut result) = layers.pop_first().unwrap_or_default();
        for (exponent, layer) in layers {
            let multiplier = algebra.power(divisor, exponent - reached)?;
            let mut sum = Sum::from(algebra.product(&result, &multiplier)?);
            for (monomial, coefficient) in layer {
                algebra.add_term(&mut sum, monomial, coefficient)?;
            }
            result = algebra.total(sum)?;
            reached = exponent;
        }
        Ok(result)
    }

    fn without_squares(
        &self,
        algebra: &Algebra<'_, F>,
        terms: Terms<F::Element>,
    ) -> Result<Terms<F::Element>, Problem> {
        let mut sum = Sum::default();
        for (monomial, mut coefficient) in terms {
            let mut powers = monomial.powers().to_vec();
            for (root, exponent) in
                powers.iter_mut().filter(|power| power.0.index() >= self.variables)
            {
                let radicand = &self.radicands[root.index() - self.variables];
                coefficient = algebra.mul(&coefficient, &algebra.pow(radicand, *exponent / 2)?)?;
                *exponent %= 2;
            }
            algebra.add_term(&mut sum, Monomial::from_powers(powers)?, coefficient)?;
        }
        algebra.total(sum)
    }
}
