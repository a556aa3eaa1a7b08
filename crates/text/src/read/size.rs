//! Bounds what an expression expands to, so that the limits are enforced before any of the work.

use sigbasis_monomial::Variable;

use crate::limits::{MAX_DEGREE, MAX_EXPANDED_TERMS, MAX_POWER_DIGITS};

use super::number::Number;
use super::sink::{Problem, Role, Sink};

/// A term counts once more for each this many digits of its coefficient, or variables in its monomial.
const DIGITS_PER_TERM: f64 = 150.0;
const VARIABLES_PER_TERM: f64 = 32.0;

/// Upper bounds on a polynomial. Floats saturate where integers would overflow.
#[derive(Clone, Copy, Default)]
struct Size {
    terms: f64,
    degree: f64,
    /// The variables in one monomial.
    width: f64,
    /// The digits of a coefficient over Q.
    digits: f64,
    /// One bit for each variable that occurs. The last bit stands for all that have no other.
    variables: u128,
}

impl Size {
    const ONE: Self = Self { terms: 1.0, degree: 0.0, width: 0.0, digits: 0.0, variables: 0 };

    /// Applies the bounds that follow from the number of variables.
    fn tightened(self) -> Self {
        if self.variables.leading_zeros() == 0 {
            return self;
        }
        let variables = f64::from(self.variables.count_ones());
        let terms = self.terms.min(binomial(variables, self.degree));
        Self { terms, width: self.width.min(variables), ..self }
    }

    fn weight(self) -> f64 {
        1.0 + (self.digits / DIGITS_PER_TERM).floor() + (self.width / VARIABLES_PER_TERM).floor()
    }

    fn times(self, other: Self) -> Self {
        Self {
            terms: self.terms * other.terms,
            degree: self.degree + other.degree,
            width: self.width + other.width,
            digits: self.digits + other.digits,
            variables: self.variables | other.variables,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            terms: self.terms + other.terms,
            degree: self.degree.max(other.degree),
            width: self.width.max(other.width),
            digits: self.digits.max(other.digits),
            variables: self.variables | other.variables,
        }
    }

    fn power(self, exponent: f64) -> Self {
        let power = Self {
            terms: binomial(self.terms - 1.0, exponent),
            degree: self.degree * exponent,
            width: self.width * exponent,
            digits: self.digits * exponent,
            variables: self.variables,
        };
        power.tightened()
    }
}

/// `a + b` choose `a`, or some number far past every limit.
fn binomial(a: f64, b: f64) -> f64 {
    let steps = 1..=a.min(b).min(40.0) as u32;
    steps.map(f64::from).fold(1.0, |value, step| value * (a.max(b) + step) / step).round()
}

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

pub(super) struct Sizer {
    is_rational: bool,
    frame: Frame,
    outer: Vec<Frame>,
    /// For each variable, the number of the last polynomial that had it, and its bit there.
    bits: Vec<(usize, u32)>,
    bits_used: u32,
    polynomial: usize,
    terms_left: f64,
    products_left: f64,
}

impl Sizer {
    pub(super) fn new(characteristic: u64, text_length: usize) -> Self {
        let terms = (MAX_EXPANDED_TERMS + text_length) as f64;
        Self {
            is_rational: characteristic == 0,
            frame: Frame::default(),
            outer: Vec::new(),
            bits: Vec::new(),
            bits_used: 0,
            polynomial: 1,
            terms_left: terms,
            products_left: 10.0 * terms,
        }
    }

    fn bit(&mut self, variable: Variable) -> u128 {
        if variable.index() >= self.bits.len() {
            self.bits.resize(variable.index() + 1, (0, 0));
        }
        let entry = &mut self.bits[variable.index()];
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
}

impl Sink for Sizer {
    #[inline]
    fn variable(&mut self, variable: Variable, exponent: u32) {
        self.frame.term.variables |= self.bit(variable);
        self.frame.term.degree += f64::from(exponent);
        self.frame.term.width += 1.0;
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
        let mut sum = self.frame.sum.tightened();
        if role.divides && sum.degree > 0.0 {
            return Err(Problem::DivisionByVariable);
        }
        sum.digits += if self.is_rational { self.frame.sum.terms.log10() } else { 0.0 };
        self.frame = self.outer.pop().unwrap_or_default();
        let product = self.raise(sum, role.exponent)?.times(self.frame.term);
        self.frame.term = product.tightened();
        self.form(product.terms, self.frame.term)?;
        check_digits(product, role.exponent > 1)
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

    fn end_polynomial(&mut self) {
        (self.frame, self.bits_used) = (Frame::default(), 0);
        self.polynomial += 1;
    }
}
