//! Multiplies expressions out.

use std::mem::{replace, take};

use sigbasis_monomial::{Monomial, Variable};

use crate::field::Numerals;

use super::algebra::{Algebra, Sum, Terms, raised};
use super::auxiliaries::{Auxiliaries, exact_root};
use super::number::Number;
use super::sink::{Problem, Role, Sink};
use super::table::Table;

/// A sum in the making, with the factors of its next term. `None` is the empty product.
struct Frame<E> {
    sum: Sum<E>,
    coefficient: Option<E>,
    powers: Vec<(Variable, u32)>,
    groups: Option<Terms<E>>,
}

impl<E> Default for Frame<E> {
    fn default() -> Self {
        Self { sum: Sum::default(), coefficient: None, powers: Vec::new(), groups: None }
    }
}

pub(super) struct Expander<'a, F: Numerals> {
    algebra: Algebra<'a, F>,
    symbols: Vec<F::Element>,
    definitions: Vec<Terms<F::Element>>,
    auxiliaries: Auxiliaries<F>,
    /// Whether the terms outside all parentheses may go straight to the table.
    is_direct: bool,
    frame: Frame<F::Element>,
    outer: Vec<Frame<F::Element>>,
    table: Table<F>,
}

impl<'a, F: Numerals> Expander<'a, F> {
    pub(super) fn new(algebra: Algebra<'a, F>, variables: usize, has_auxiliaries: bool) -> Self {
        Self {
            symbols: algebra.field.symbols(),
            algebra,
            definitions: Vec::new(),
            auxiliaries: Auxiliaries::new(variables),
            is_direct: !F::HAS_PARAMETERS && !has_auxiliaries,
            frame: Frame::default(),
            outer: Vec::new(),
            table: Table::new(),
        }
    }

    pub(super) fn finish(self) -> (Table<F>, Auxiliaries<F>) {
        (self.table, self.auxiliaries)
    }

    #[inline]
    fn scale(&mut self, mut factor: F::Element, role: Role) -> Result<(), Problem> {
        if role.divides {
            factor = self.algebra.inverse(&factor)?;
        }
        if role.exponent != 1 {
            factor = self.algebra.pow(&factor, role.exponent)?;
        }
        self.frame.coefficient = Some(match &self.frame.coefficient {
            Some(earlier) => self.algebra.mul(earlier, &factor)?,
            None => factor,
        });
        Ok(())
    }

    /// Ends the innermost sum.
    fn pop(&mut self) -> Result<Terms<F::Element>, Problem> {
        let inner = replace(&mut self.frame, self.outer.pop().unwrap_or_default());
        self.algebra.total(inner.sum)
    }

    fn divide(&mut self, divisor: Terms<F::Element>, exponent: u32) -> Result<(), Problem> {
        let (leading, inverse) = self.auxiliaries.inverse(&self.algebra, divisor)?;
        self.frame.powers.push((inverse, exponent));
        self.scale(leading, Role { exponent, divides: true })
    }

    /// The term of a sum that has at most one.
    fn lone_term(&self, mut terms: Terms<F::Element>) -> (Monomial, F::Element) {
        terms.pop().unwrap_or((Monomial::one(), self.algebra.field.zero()))
    }

    #[inline]
    fn emit(&mut self, monomial: Monomial, coefficient: F::Element) -> Result<(), Problem> {
        if self.is_direct && self.outer.is_empty() {
            self.table.push(monomial, coefficient);
            return Ok(());
        }
        self.algebra.add_term(&mut self.frame.sum, monomial, coefficient)
    }
}

impl<F: Numerals> Sink for Expander<'_, F> {
    #[inline]
    fn variable(&mut self, variable: Variable, exponent: u32) {
        self.frame.powers.push((variable, exponent));
    }

    fn symbol(&mut self, index: usize, role: Role) -> Result<(), Problem> {
        self.scale(self.symbols[index].clone(), role)
    }

    #[inline]
    fn number(&mut self, number: Number<'_>, role: Role) -> Result<(), Problem> {
        let field = self.algebra.field;
        let value =
            number.value(field).ok_or_else(|| Problem::ZeroDenominator(field.name().into()))?;
        self.scale(value, role)
    }

    fn open(&mut self) {
        self.outer.push(take(&mut self.frame));
    }

    fn close(&mut self, role: Role) -> Result<(), Problem> {
        let base = self.pop()?;
        if base.len() > 1 {
            if role.divides {
                return self.divide(base, role.exponent);
            }
            let power = self.algebra.power(&base, role.exponent)?;
            self.frame.groups = Some(match &self.frame.groups {
                Some(earlier) => self.algebra.product(earlier, &power)?,
                None => power,
            });
            return Ok(());
        }
        let (monomial, coefficient) = self.lone_term(base);
        for (variable, exponent) in raised(&monomial, role.exponent) {
            if role.divides {
                self.divide(
                    vec![(Monomial::variable(variable), self.algebra.field.one())],
                    exponent,
                )?;
            } else {
                self.variable(variable, exponent);
            }
        }
        self.scale(coefficient, role)
    }

    fn close_root(&mut self, role: Role) -> Result<(), Problem> {
        let constant = self.pop()?;
        let (_, radicand) = self.lone_term(constant);
        let value = F::as_rational(&radicand).ok_or(Problem::RootOutsideQ)?;
        if let Some(root) =
            exact_root(value).and_then(|root| self.algebra.field.read_fraction(root))
        {
            return self.scale(root, role);
        }
        let root = self.auxiliaries.root(&radicand)?;
        self.variable(root, role.exponent % 2);
        // 1/√c is √c/c.
        let exponent = if role.divides { role.exponent.div_ceil(2) } else { role.exponent / 2 };
        self.scale(radicand, Role { exponent, ..role })
    }

    fn define(&mut self) -> Result<(), Problem> {
        let value = self.pop()?;
        self.definitions.push(value);
        Ok(())
    }

    fn recall(&mut self, index: usize) {
        self.open();
        self.frame.sum = self.definitions[index].clone().into();
    }

    #[inline]
    fn end_term(&mut self, is_negative: bool) -> Result<(), Problem> {
        let field = self.algebra.field;
        let monomial = Monomial::from_powers(self.frame.powers.drain(..))?;
        let magnitude = self.frame.coefficient.take().unwrap_or_else(|| field.one());
        let coefficient = if is_negative { field.neg(&magnitude) } else { magnitude };
        let Some(terms) = self.frame.groups.take() else { return self.emit(monomial, coefficient) };
        for term in terms {
            self.emit(term.0.checked_mul(&monomial)?, self.algebra.mul(&term.1, &coefficient)?)?;
        }
        Ok(())
    }

    fn end_polynomial(&mut self) -> Result<(), Problem> {
        if self.is_direct {
            self.table.end_polynomial();
        } else {
            let terms = self.algebra.total(take(&mut self.frame.sum))?;
            self.table.push_polynomial(self.auxiliaries.cleared(&self.algebra, terms)?);
        }
        Ok(())
    }
}
