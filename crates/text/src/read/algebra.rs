//! Sums, products and powers of lists of terms.
//!
//! The first pass has bounded the work on polynomials. What fractions grow to depends on which
//! denominators meet, so the work on those is metered as it is done.

use std::cell::Cell;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_monomial::{Monomial, Variable};

use crate::field::Numerals;

use super::sink::Problem;

/// Distinct monomials with non-zero coefficients, in no order.
pub(super) type Terms<E> = Vec<(Monomial, E)>;

/// The limits are looked at once in this many products.
const POLL_PERIOD: usize = 256;

/// A sum in the making.
pub(super) struct Sum<E> {
    terms: HashMap<Monomial, E>,
    /// With parameters, the further summands of each coefficient. A coefficient grows with each one,
    /// so adding them one by one would take quadratic time.
    pending: HashMap<Monomial, Vec<E>>,
}

impl<E> Default for Sum<E> {
    fn default() -> Self {
        Self { terms: HashMap::new(), pending: HashMap::new() }
    }
}

impl<E> From<Terms<E>> for Sum<E> {
    fn from(terms: Terms<E>) -> Self {
        Self { terms: terms.into_iter().collect(), pending: HashMap::new() }
    }
}

pub(super) struct Algebra<'a, F> {
    pub(super) field: &'a F,
    control: &'a Control,
    /// The products that may still be formed.
    budget: Cell<usize>,
    is_clearing: Cell<bool>,
}

impl<'a, F: Numerals> Algebra<'a, F> {
    pub(super) fn new(field: &'a F, control: &'a Control, budget: usize) -> Self {
        Self { field, control, budget: Cell::new(budget), is_clearing: Cell::new(false) }
    }

    /// Does work that the first pass has not bounded, and meters it in any field.
    pub(super) fn metered<T>(&self, work: impl FnOnce() -> T) -> T {
        self.is_clearing.set(true);
        let result = work();
        self.is_clearing.set(false);
        result
    }

    #[inline]
    fn is_metered(&self) -> bool {
        F::HAS_PARAMETERS || self.is_clearing.get()
    }

    fn poll(&self) -> Result<(), Problem> {
        self.control.check().map_err(|stopped| Problem::Stopped(stopped.into()))
    }

    pub(super) fn charge(&self, products: usize) -> Result<(), Problem> {
        let before = self.budget.get();
        self.budget.set(before.checked_sub(products).ok_or(Problem::FractionProducts)?);
        if products > before % POLL_PERIOD { self.poll() } else { Ok(()) }
    }

    /// The greatest common divisors that a field takes cannot be stopped, so they are paid for first.
    fn charge_cancellation(&self, a: &F::Element, b: &F::Element) -> Result<(), Problem> {
        self.charge(F::sparseness(a).max(F::sparseness(b)))
    }

    #[inline]
    pub(super) fn mul(&self, a: &F::Element, b: &F::Element) -> Result<F::Element, Problem> {
        if self.is_metered() {
            let [above, below] = F::extent(a);
            let [other_above, other_below] = F::extent(b);
            self.charge(
                above.saturating_mul(other_above).saturating_add(below.saturating_mul(other_below)),
            )?;
            if above.min(other_below) > 1 || below.min(other_above) > 1 {
                self.charge_cancellation(a, b)?;
            }
        }
        Ok(self.field.mul(a, b))
    }

    #[inline]
    fn add(&self, a: &F::Element, b: &F::Element) -> Result<F::Element, Problem> {
        if self.is_metered() {
            let [above, below] = F::extent(a);
            let [other_above, other_below] = F::extent(b);
            let crossed = (above + below).saturating_mul(other_below);
            self.charge(crossed.saturating_add(other_above.saturating_mul(below)))?;
            if below.min(other_below) > 1 {
                self.charge_cancellation(a, b)?;
            }
        }
        Ok(self.field.add(a, b))
    }

    pub(super) fn pow(&self, base: &F::Element, exponent: u32) -> Result<F::Element, Problem> {
        if !self.is_metered() {
            return Ok(self.field.pow(base, exponent.into()));
        }
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(self.field.one(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { Ok(square) }
        })
    }

    pub(super) fn inverse(&self, divisor: &F::Element) -> Result<F::Element, Problem> {
        self.field.inverse(divisor).ok_or_else(|| Problem::ZeroDivisor(self.field.name().into()))
    }

    #[inline]
    pub(super) fn add_term(
        &self,
        sum: &mut Sum<F::Element>,
        monomial: Monomial,
        coefficient: F::Element,
    ) -> Result<(), Problem> {
        match sum.terms.entry(monomial) {
            Entry::Vacant(place) => drop(place.insert(coefficient)),
            Entry::Occupied(known) if F::HAS_PARAMETERS => {
                sum.pending.entry(known.key().clone()).or_default().push(coefficient);
            }
            Entry::Occupied(mut known) => *known.get_mut() = self.add(known.get(), &coefficient)?,
        }
        Ok(())
    }

    pub(super) fn total(&self, mut sum: Sum<F::Element>) -> Result<Terms<F::Element>, Problem> {
        for (monomial, others) in sum.pending {
            let summands = sum.terms.remove(&monomial).into_iter().chain(others);
            if let Some(total) = summands.map(Ok).tree_reduce(|a, b| self.add(&a?, &b?)) {
                sum.terms.insert(monomial, total?);
            }
        }
        Ok(sum.terms.into_iter().filter(|term| !self.field.is_zero(&term.1)).collect())
    }

    pub(super) fn product(
        &self,
        a: &Terms<F::Element>,
        b: &Terms<F::Element>,
    ) -> Result<Terms<F::Element>, Problem> {
        let mut sum = Sum::default();
        sum.terms.reserve(a.len().max(b.len()));
        for ((a, b), count) in itertools::iproduct!(a, b).zip(1usize..) {
            if count.is_multiple_of(POLL_PERIOD) {
                self.poll()?;
            }
            self.add_term(&mut sum, a.0.checked_mul(&b.0)?, self.mul(&a.1, &b.1)?)?;
        }
        self.total(sum)
    }

    pub(super) fn power(
        &self,
        base: &Terms<F::Element>,
        exponent: u32,
    ) -> Result<Terms<F::Element>, Problem> {
        match &base[..] {
            _ if exponent == 0 => Ok(vec![(Monomial::one(), self.field.one())]),
            [] => Ok(Vec::new()),
            [(monomial, coefficient)] => {
                let monomial = Monomial::from_powers(raised(monomial, exponent))?;
                Ok(vec![(monomial, self.pow(coefficient, exponent)?)])
            }
            _ => (1..exponent).try_fold(base.clone(), |power, _| self.product(&power, base)),
        }
    }
}

/// The powers of a monomial's power. One that saturates is past the degree limit.
pub(super) fn raised(monomial: &Monomial, exponent: u32) -> impl Iterator<Item = (Variable, u32)> {
    monomial.powers().iter().map(move |power| (power.0, power.1.saturating_mul(exponent)))
}
