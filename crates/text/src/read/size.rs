//! Bounds what an expression expands to, so that the limits are enforced before any of the work.

use sigbasis_monomial::Variable;

use crate::field_name::FieldName;
use crate::limits::{MAX_DEGREE, MAX_EXPANDED_TERMS, MAX_PARAMETER_DEGREE, MAX_POWER_DIGITS};

use super::bound::{Size, binomial};
use super::number::Number;
use super::sink::{Problem, Role, Sink};

fn check_digits(term: Size, has_power: bool) -> Result<(), Problem> {
    if has_power && term.digits > MAX_POWER_DIGITS as f64 {
        Err(Problem::PowerDigits)
    } else {
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Frame {
    sum: Size,
    term: Size,
}

impl Default for Frame {
    fn default() -> Self {
        Self { sum: Size::default(), term: Size::ONE }
    }
}

/// What a text may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Polynomials,
    /// Also quotients of polynomials, and square roots of numbers.
    Equations,
}

pub(super) struct Sizer {
    language: Language,
    is_rational: bool,
    parameters: usize,
    /// Whether a variable has divided, or a root was taken.
    has_auxiliaries: bool,
    definitions: Vec<Size>,
    frame: Frame,
    outer: Vec<Frame>,
    /// For each parameter and then each variable, the number of the last polynomial that had it, and its bit there.
    bits: Vec<(usize, u32)>,
    bits_used: u32,
    polynomial: usize,
    terms_left: f64,
    products_left: f64,
}

impl Sizer {
    pub(super) fn new(field: &FieldName, language: Language, text_length: usize) -> Self {
        let terms = (MAX_EXPANDED_TERMS + text_length) as f64;
        Self {
            language,
            is_rational: field.characteristic.is_zero(),
            parameters: if field.has_parameters() { field.symbols().len() } else { 0 },
            has_auxiliaries: false,
            definitions: Vec::new(),
            frame: Frame::default(),
            outer: Vec::new(),
            bits: Vec::new(),
            bits_used: 0,
            polynomial: 1,
            terms_left: terms,
            products_left: 10.0 * terms,
        }
    }

    pub(super) fn has_auxiliaries(&self) -> bool {
        self.has_auxiliaries
    }

    fn bit(&mut self, place: usize) -> u128 {
        if place >= self.bits.len() {
            self.bits.resize(place + 1, (0, 0));
        }
        let entry = &mut self.bits[place];
        if entry.0 != self.polynomial {
            *entry = (self.polynomial, self.bits_used);
            self.bits_used = (self.bits_used + 1).min(u128::BITS - 1);
        }
        1 << entry.1
    }

    /// Accounts for forming this many terms on the way to `result`.
    fn form(&mut self, products: f64, result: Size) -> Result<(), Problem> {
        self.products_left -= products * result.weight();
        if result.degree > f64::from(MAX_DEGREE) {
            Err(Problem::Degree)
        } else if result.parameter_degree > f64::from(MAX_PARAMETER_DEGREE) {
            Err(Problem::ParameterDegree)
        } else if self.products_left < 0.0 || result.terms * result.weight() > self.terms_left {
            Err(Problem::Expansion)
        } else {
            Ok(())
        }
    }

    /// The size of a power, which is formed by one multiplication after another.
    fn raise(&mut self, base: Size, exponent: u32) -> Result<Size, Problem> {
        let exponent = f64::from(exponent);
        let power = base.power(exponent);
        let lower_powers = binomial(base.terms, exponent - 1.0).min(exponent * power.terms);
        self.form(if base.terms > 1.0 { base.terms * lower_powers } else { 1.0 }, power)?;
        Ok(power)
    }

    /// Ends the innermost sum.
    fn pop(&mut self) -> Size {
        let inner = std::mem::replace(&mut self.frame, self.outer.pop().unwrap_or_default());
        let mut sum = inner.sum.tightened();
        sum.digits += if self.is_rational { inner.sum.terms.log10() } else { 0.0 };
        sum
    }

    fn multiply(&mut self, factor: Size, role: Role) -> Result<(), Problem> {
        let product = factor.times(self.frame.term);
        self.frame.term = product.tightened();
        self.form(product.terms, self.frame.term)?;
        check_digits(product, role.exponent > 1)
    }

    /// Notes something that only equations may hold.
    fn admit_auxiliary(&mut self, otherwise: Problem) -> Result<(), Problem> {
        self.has_auxiliaries = true;
        if self.language == Language::Equations { Ok(()) } else { Err(otherwise) }
    }
}

impl Sink for Sizer {
    #[inline]
    fn variable(&mut self, variable: Variable, exponent: u32) {
        self.frame.term.variables |= self.bit(self.parameters + variable.index());
        self.frame.term.degree += f64::from(exponent);
        self.frame.term.width += 1.0;
    }

    fn symbol(&mut self, index: usize, role: Role) -> Result<(), Problem> {
        if self.parameters > 0 {
            self.frame.term.variables |= if role.divides { u128::MAX } else { self.bit(index) };
            self.frame.term.parameter_degree += f64::from(role.exponent);
        }
        self.form(1.0, self.frame.term)
    }

    #[inline]
    fn number(&mut self, number: Number<'_>, role: Role) -> Result<(), Problem> {
        let zeros = if number.is_plain() { 0.0 } else { number.power_of_ten().abs() as f64 };
        if zeros > MAX_POWER_DIGITS as f64 {
            return Err(Problem::PowerDigits);
        }
        // A decimal is worked out over Q in every characteristic.
        self.products_left -= zeros / 10.0;
        if self.is_rational {
            let written = match number.0.parse::<u8>() {
                Ok(small) => f64::from(small.max(1)).log10(),
                Err(_) => number.0.len() as f64,
            };
            self.frame.term.digits += (written + zeros) * f64::from(role.exponent);
            check_digits(self.frame.term, role.exponent > 1 || zeros > 0.0)?;
        }
        self.form(1.0, self.frame.term)
    }

    fn open(&mut self) {
        self.outer.push(std::mem::take(&mut self.frame));
    }

    fn close(&mut self, role: Role) -> Result<(), Problem> {
        let sum = self.pop();
        if role.divides && sum.degree > 0.0 {
            self.admit_auxiliary(Problem::DivisionByVariable)?;
        }
        let power = self.raise(sum, role.exponent)?;
        let is_quotient = role.divides && sum.degree + sum.parameter_degree > 0.0;
        self.multiply(if is_quotient { power.as_symbol() } else { power }, role)
    }

    fn close_root(&mut self, role: Role) -> Result<(), Problem> {
        let radicand = self.pop();
        if radicand.degree > 0.0 {
            return Err(Problem::RootOfVariable);
        }
        self.admit_auxiliary(Problem::Root)?;
        let root = Size { degree: 1.0, width: 1.0, ..radicand.as_symbol() };
        self.multiply(root.power(role.exponent.into()), role)
    }

    fn define(&mut self) -> Result<(), Problem> {
        let value = self.pop();
        self.form(value.terms, value)?;
        self.terms_left -= value.terms * value.weight();
        self.definitions.push(value);
        Ok(())
    }

    fn recall(&mut self, index: usize) {
        self.open();
        self.frame.sum = self.definitions[index];
    }

    #[inline]
    fn end_term(&mut self, _: bool) -> Result<(), Problem> {
        let term = std::mem::replace(&mut self.frame.term, Size::ONE);
        self.form(term.terms, term)?;
        self.frame.sum = self.frame.sum.plus(term);
        if self.outer.is_empty() {
            self.terms_left -= term.terms * term.weight();
        } else if self.frame.sum.terms > self.terms_left
            && self.frame.sum.tightened().terms > self.terms_left
        {
            return Err(Problem::Expansion);
        }
        Ok(())
    }

    fn end_polynomial(&mut self) -> Result<(), Problem> {
        self.frame = Frame::default();
        // The sizes of definitions refer to the bits as they are.
        if self.definitions.is_empty() {
            self.bits_used = 0;
            self.polynomial += 1;
        }
        Ok(())
    }
}
