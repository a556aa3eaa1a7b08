//! The table of the MQ challenge. A row has the coefficients of all monomials of degree at most 2,
//! in decreasing grevlex order, and ends in a semicolon.

use dashu_int::UBig;
use sigbasis_monomial::Variable;

use crate::error::{Fault, Parsed};
use crate::location::{Span, brief};

use super::names::Meaning;
use super::number::Number;
use super::parser::Pass;
use super::sink::{Problem, Role, Sink};

pub(super) struct Rows {
    pub(super) start: usize,
    pub(super) variables: usize,
    pub(super) count: usize,
    /// Over an extension of GF(2), its generator. Bit k of a hexadecimal entry stands for its k-th power.
    pub(super) generator: Option<String>,
    /// Over a prime field, the prime, which the decimal entries stay below.
    pub(super) bound: Option<UBig>,
}

impl Rows {
    pub(super) fn parse<S: Sink>(&self, text: &str, pass: &mut Pass<'_, S>) -> Parsed {
        let has_generator =
            |name: &String| matches!(pass.names.find(name), Some(Meaning::Symbol(0)));
        if pass.names.variables().len() != self.variables
            || !self.generator.iter().all(has_generator)
        {
            let cause = format!(
                "the table needs its {} variables, and the generator of its field",
                self.variables
            );
            return Err(Fault::new(cause, "give no other variables, parameters or field"));
        }
        let mut at = self.start;
        for number in 1..=self.count {
            pass.control.check()?;
            let Some(length) = text[at..].find(';') else {
                let cause =
                    format!("the table ends after {} of its {} rows", number - 1, self.count);
                let end = text.trim_end().len();
                return Err(Fault::new(
                    cause,
                    "end each row with a semicolon; was the file cut short?",
                )
                .at(end..end));
            };
            self.row(text, at..at + length, pass.sink)?;
            at += length + 1;
        }
        match words(text, at..text.len()).next() {
            Some(extra) => {
                let cause = format!(
                    "the table has more than the {} rows that its header states",
                    self.count
                );
                Err(Fault::new(cause, "mend the number of polynomials").at(extra))
            }
            None => Ok(()),
        }
    }

    fn row(&self, text: &str, row: Span, sink: &mut impl Sink) -> Parsed {
        let wanted = (self.variables + 1) * (self.variables + 2) / 2;
        let found = words(text, row.clone()).count();
        if found != wanted {
            let length = if found < wanted { "short" } else { "long" };
            let cause = format!(
                "this row is too {length}: it has {found} coefficients, and needs {wanted}"
            );
            let start = words(text, row.clone()).next().map_or(row.end, |first| first.start);
            return Err(Fault::new(
                cause,
                "give one for each monomial of degree at most 2, and then a semicolon",
            )
            .at(start..row.end));
        }
        // With 1 as one more variable, these are the monomials of degree 2 in decreasing grevlex order.
        let monomials =
            (0..=self.variables).flat_map(|last| (0..=last).map(move |first| [first, last]));
        for (span, factors) in words(text, row.clone()).zip(monomials) {
            let entry = &text[span.clone()];
            if entry.bytes().all(|digit| digit == b'0') {
                continue;
            }
            let pushed = self
                .coefficient(entry, sink)
                .ok_or_else(|| self.bad_entry(entry).at(span.clone()))?;
            for index in factors.into_iter().filter(|&index| index < self.variables) {
                sink.variable(Variable::new(index), 1);
            }
            pushed
                .and_then(|()| sink.end_term(false))
                .map_err(|problem| problem.about(entry).at(span))?;
        }
        sink.end_polynomial().map_err(|problem| problem.about("this row").at(row))
    }

    /// `None` if the entry is no element of the field.
    fn coefficient(&self, entry: &str, sink: &mut impl Sink) -> Option<Result<(), Problem>> {
        if let Some(bound) = &self.bound {
            let is_residue =
                Number(entry).is_plain() && entry.parse::<UBig>().is_ok_and(|value| value < *bound);
            return is_residue.then(|| sink.number(Number(entry), Role::FACTOR));
        }
        let bits = u128::from_str_radix(entry, 16).ok()?;
        sink.open();
        let mut exponents = (0..=bits.checked_ilog2()?).filter(|bit| bits >> bit & 1 == 1);
        let summed = exponents.try_for_each(|exponent| {
            sink.symbol(0, Role { exponent, divides: false })?;
            sink.end_term(false)
        });
        Some(summed.and_then(|()| sink.close(Role::FACTOR)))
    }

    fn bad_entry(&self, entry: &str) -> Fault {
        let repair = match &self.bound {
            Some(bound) => format!("write a number below {bound}, in digits"),
            None => "write its bits in hexadecimal".to_owned(),
        };
        Fault::new(format!("{} is no element of the table's field", brief(entry)), repair)
    }
}

fn words(text: &str, span: Span) -> impl Iterator<Item = Span> {
    text[span].split_whitespace().map(|word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        start..start + word.len()
    })
}
