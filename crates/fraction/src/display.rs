use std::fmt::{self, Debug, Display, Formatter};
use std::hash::Hash;

use itertools::{Itertools, izip};

use crate::sparse::Sparse;
use crate::{Base, RationalFunction};

impl<F: Base> Display for RationalFunction<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.numerator.is_zero() {
            return f.write_str("0");
        }
        let names = self.ring.names();
        let above = terms(&self.numerator, names);
        let below = terms(&self.denominator, names);
        let is_over_a_number = self.denominator.is_constant() && below[0].factors != "1";
        if above[0].is_negative {
            f.write_str("-")?;
        }
        match &above[..] {
            // Singular would read the end of `a^2/3` as one number.
            [term] if term.factors.contains('^') && is_over_a_number => {
                write!(f, "({})", term.factors)?;
            }
            _ => write_sum(f, &above)?,
        }
        match &below[..] {
            [term] if term.factors == "1" => Ok(()),
            [term] if term.factors.contains('*') => write!(f, "/({})", term.factors),
            _ => f.write_str("/").and_then(|()| write_sum(f, &below)),
        }
    }
}

impl<F: Base> Debug for RationalFunction<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

struct Term {
    is_negative: bool,
    /// Such as `2*a^2*b`.
    factors: String,
}

fn terms<C: Clone + Display + Eq + Hash>(polynomial: &Sparse<C>, names: &[String]) -> Vec<Term> {
    let term = |(exponents, coefficient): (&[u64], &C)| {
        let digits = coefficient.to_string();
        let magnitude = digits.trim_start_matches('-');
        let powers = izip!(names, exponents).filter_map(|(name, exponent)| match exponent {
            0 => None,
            1 => Some(name.clone()),
            _ => Some(format!("{name}^{exponent}")),
        });
        let is_implied = magnitude == "1" && exponents.iter().any(|&exponent| exponent > 0);
        let number = (!is_implied).then(|| magnitude.to_owned());
        let factors = number.into_iter().chain(powers).join("*");
        Term { is_negative: digits.starts_with('-'), factors }
    };
    polynomial.terms().map(term).collect()
}

/// Writes the sum or its opposite, whichever starts without a sign.
fn write_sum(f: &mut Formatter<'_>, terms: &[Term]) -> fmt::Result {
    let Some((first, rest)) = terms.split_first() else { return Ok(()) };
    if rest.is_empty() {
        return f.write_str(&first.factors);
    }
    write!(f, "({}", first.factors)?;
    for term in rest {
        let sign = if term.is_negative == first.is_negative { '+' } else { '-' };
        write!(f, " {sign} {}", term.factors)?;
    }
    f.write_str(")")
}
