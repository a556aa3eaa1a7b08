//! Multiplies expressions out.

use std::mem::take;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use sigbasis_control::Control;
use sigbasis_monomial::{DegreeOverflow, Monomial, Variable};

use crate::field::Numerals;

use super::number::Number;
use super::sink::{Problem, Role, Sink};
use super::table::Table;

type Terms<E> = Vec<(Monomial, E)>;

/// A sum in the making, with the factors of its next term. `None` is the empty product.
struct Frame<E> {
    sum: HashMap<Monomial, E>,
    coefficient: Option<E>,
    powers: Vec<(Variable, u32)>,
    groups: Option<Terms<E>>,
}

impl<E> Default for Frame<E> {
    fn default() -> Self {
        Self { sum: HashMap::new(), coefficient: None, powers: Vec::new(), groups: None }
    }
}

/// The terms outside all parentheses go straight to the table.
pub(super) struct Expander<'a, F: Numerals> {
    field: &'a F,
    control: &'a Control,
    frame: Frame<F::Element>,
    outer: Vec<Frame<F::Element>>,
    table: Table<F>,
}

impl From<DegreeOverflow> for Problem {
    fn from(_: DegreeOverflow) -> Self {
        Self::Degree
    }
}

impl<'a, F: Numerals> Expander<'a, F> {
    pub(super) fn new(field: &'a F, control: &'a Control) -> Self {
        Self { field, control, frame: Frame::default(), outer: Vec::new(), table: Table::new() }
    }

    pub(super) fn into_table(self) -> Table<F> {
        self.table
    }

    #[inline]
    fn scale(&mut self, mut factor: F::Element, role: Role) -> Result<(), Problem> {
        let field = self.field;
        if role.exponent != 1 {
            factor = field.pow(&factor, role.exponent.into());
        }
        if role.divides {
            let characteristic = field.characteristic();
            factor = field.inverse(&factor).ok_or(Problem::ZeroDivisor { characteristic })?;
        }
        self.frame.coefficient = Some(match &self.frame.coefficient {
            Some(earlier) => field.mul(earlier, &factor),
            None => factor,
        });
        Ok(())
    }

    fn product(
        &self,
        a: &Terms<F::Element>,
        b: &Terms<F::Element>,
    ) -> Result<Terms<F::Element>, Problem> {
        let mut sum = HashMap::with_capacity(a.len().max(b.len()));
        for (count, (a, b)) in itertools::iproduct!(a, b).enumerate() {
            if count % 256 == 255 {
                self.control.check().map_err(|stopped| Problem::Stopped(stopped.into()))?;
            }
            add_term(self.field, &mut sum, a.0.checked_mul(&b.0)?, self.field.mul(&a.1, &b.1));
        }
        Ok(self.non_zero(sum))
    }

    fn non_zero(&self, sum: HashMap<Monomial, F::Element>) -> Terms<F::Element> {
        sum.into_iter().filter(|term| !self.field.is_zero(&term.1)).collect()
    }

    #[inline]
    fn emit(&mut self, monomial: Monomial, coefficient: F::Element) {
        if self.outer.is_empty() {
            self.table.push(monomial, coefficient);
        } else {
            add_term(self.field, &mut self.frame.sum, monomial, coefficient);
        }
    }
}

fn add_term<F: Numerals>(
    field: &F,
    sum: &mut HashMap<Monomial, F::Element>,
    monomial: Monomial,
    coefficient: F::Element,
) {
    match sum.entry(monomial) {
        Entry::Occupied(mut known) => *known.get_mut() = field.add(known.get(), &coefficient),
        Entry::Vacant(place) => drop(place.insert(coefficient)),
    }
}

impl<F: Numerals> Sink for Expander<'_, F> {
    #[inline]
    fn variable(&mut self, variable: Variable, exponent: u32) {
        self.frame.powers.push((variable, exponent));
    }

    #[inline]
    fn number(&mut self, number: Number<'_>, role: Role) -> Result<(), Problem> {
        let characteristic = self.field.characteristic();
        self.scale(
            number.value(self.field).ok_or(Problem::ZeroDenominator { characteristic })?,
            role,
        )
    }

    fn open(&mut self) {
        self.outer.push(take(&mut self.frame));
    }

    fn close(&mut self, role: Role) -> Result<(), Problem> {
        let inner = std::mem::replace(&mut self.frame, self.outer.pop().unwrap_or_default());
        let mut base = self.non_zero(inner.sum);
        if base.len() <= 1 {
            let (monomial, coefficient) =
                base.pop().unwrap_or((Monomial::one(), self.field.zero()));
            let powers = monomial.powers().iter();
            self.frame
                .powers
                .extend(powers.map(|power| (power.0, power.1.saturating_mul(role.exponent))));
            return self.scale(coefficient, role);
        }
        if role.exponent > 0 {
            let power = (1..role.exponent)
                .try_fold(base.clone(), |power, _| self.product(&power, &base))?;
            self.frame.groups = Some(match &self.frame.groups {
                Some(earlier) => self.product(earlier, &power)?,
                None => power,
            });
        }
        Ok(())
    }

    #[inline]
    fn end_term(&mut self, is_negative: bool) -> Result<(), Problem> {
        let field = self.field;
        let monomial = Monomial::from_powers(self.frame.powers.drain(..))?;
        let magnitude = self.frame.coefficient.take().unwrap_or_else(|| field.one());
        let coefficient = if is_negative { field.neg(&magnitude) } else { magnitude };
        let Some(terms) = self.frame.groups.take() else {
            self.emit(monomial, coefficient);
            return Ok(());
        };
        for term in terms {
            self.emit(term.0.checked_mul(&monomial)?, field.mul(&term.1, &coefficient));
        }
        Ok(())
    }

    fn end_polynomial(&mut self) {
        self.table.end_polynomial();
    }
}
