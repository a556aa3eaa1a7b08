//! The variables by name: declared in advance, or gathered as they appear.

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_monomial::Variable;
use unicode_normalization::UnicodeNormalization;

use crate::error::{Fault, Parsed};
use crate::limits::MAX_VARIABLES;
use crate::location::brief;

use super::lexer::{Kind, Lexer};

/// Names that take a number in brackets without being indexed variables.
const FUNCTIONS: [&str; 16] = [
    "sqrt",
    "cbrt",
    "root",
    "exp",
    "log",
    "ln",
    "sin",
    "cos",
    "tan",
    "abs",
    "binomial",
    "factorial",
    "rational",
    "integer",
    "complex",
    "ideal",
];

#[derive(Default)]
pub(super) struct Names {
    list: Vec<String>,
    /// Each name, and each [`folded`] name that is not itself one.
    index: HashMap<String, Variable>,
    /// Whether an unknown name is a new variable.
    is_open: bool,
}

/// Whether `text` is one name, and so reads back as it is written.
pub(crate) fn is_name(text: &str) -> bool {
    let token = Lexer::new(text, 0).token();
    token.kind == Kind::Name && token.span() == (0..text.len())
}

/// One spelling for those that look alike, such as `x₁` and `x1`, or `x[1, 2]` and `x[1,2]`.
fn folded(name: &str) -> String {
    name.nfkc().filter(|&character| character != ' ').collect()
}

impl Names {
    pub(super) fn open() -> Self {
        Self { is_open: true, ..Self::default() }
    }

    /// The names of an existing ring, whatever they are.
    pub(super) fn of_ring(names: &[String]) -> Self {
        let mut known = Self::default();
        names.iter().for_each(|name| known.push(name.clone()));
        known
    }

    pub(super) fn declare(&mut self, name: &str) -> Parsed {
        if !is_name(name) {
            let repair = "start it with a letter, as in x, x1, x_1, x[1] or x(1)";
            return Err(Fault::new(format!("\"{}\" cannot name a variable", brief(name)), repair));
        }
        let name = name.replace(' ', "");
        if self.index.get(&name).is_some_and(|known| self.list[known.index()] == name) {
            let cause = format!("{} is declared twice", brief(&name));
            return Err(Fault::new(cause, "list each variable once"));
        }
        if self.list.len() == MAX_VARIABLES {
            let cause = format!("{} is past the limit of {MAX_VARIABLES} variables", brief(&name));
            return Err(Fault::new(cause, "use fewer variables"));
        }
        self.push(name);
        Ok(())
    }

    fn push(&mut self, name: String) {
        let variable = Variable::new(self.list.len());
        if !name.is_ascii() {
            self.index.entry(folded(&name)).or_insert(variable);
        }
        self.index.insert(name.clone(), variable);
        self.list.push(name);
    }

    pub(super) fn list(&self) -> &[String] {
        &self.list
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_open
    }

    /// Whether each name is one letter, as Singular needs for its short monomials.
    pub(super) fn are_letters(&self) -> bool {
        self.list.iter().all(|name| name.len() == 1)
    }

    #[inline]
    pub(super) fn find(&self, name: &str) -> Option<Variable> {
        self.index.get(name).or_else(|| self.index.get(&folded(name))).copied()
    }

    /// The variable for a name that [`find`](Self::find) does not know.
    pub(super) fn admit(&mut self, name: &str) -> Parsed<Variable> {
        if !self.is_open || is_call(name) {
            return Err(self.undeclared(name, is_call(name)));
        }
        self.declare(name)?;
        Ok(Variable::new(self.list.len() - 1))
    }

    /// Ends the gathering. Fails with a name that may as well be a product of the others.
    pub(super) fn close(&mut self) -> Result<(), (&str, Fault)> {
        self.is_open = false;
        // `x1` beside `x` is a numbered variable, not a power.
        let product = |name: &str| self.as_product(name).filter(|product| product.contains('*'));
        let Some((name, product)) = self.list.iter().find_map(|name| Some((name, product(name)?)))
        else {
            return Ok(());
        };
        let cause = format!("{} may be one variable or {}", brief(name), brief(&product));
        Err((
            name,
            Fault::new(cause, "write the operators, or list the variables with --variables"),
        ))
    }

    pub(super) fn undeclared(&self, name: &str, is_called: bool) -> Fault {
        let same_letters =
            || self.list.iter().find(|known| known.to_lowercase() == name.to_lowercase());
        let repair = match same_letters().cloned().or_else(|| self.as_product(name)) {
            Some(meant) => format!("did you mean {}?", brief(&meant)),
            None if is_called => "a polynomial has no functions; for a product, write *".to_owned(),
            None if self.list.is_empty() => "there are no variables".to_owned(),
            None => format!("the variables are {}", brief(&self.list.join(", "))),
        };
        Fault::new(format!("{} is not declared", brief(name)), repair)
    }

    /// The name spelled as a product of other variables: `x^2*y` for `x2y`, and `x*(2)` for `x(2)`.
    fn as_product(&self, name: &str) -> Option<String> {
        if let Some((stem, index)) = name.split_once('(') {
            return self.find(stem).map(|_| format!("{stem}*({index}"));
        }
        let factors = self.split(name)?.into_iter().map(|(variable, exponent)| {
            let name = &self.list[variable.index()];
            if exponent == 1 { name.clone() } else { format!("{name}^{exponent}") }
        });
        Some(factors.format("*").to_string())
    }

    /// Splits a name into shorter ones, longest first, each with the digits after it as its exponent.
    pub(super) fn split(&self, name: &str) -> Option<Vec<(Variable, u32)>> {
        const LONGEST_PART: usize = 32;
        let (mut rest, mut powers) = (name, Vec::new());
        while !rest.is_empty() {
            let mut lengths = (1..=rest.len().min(name.len() - 1).min(LONGEST_PART)).rev();
            let (variable, after) = lengths.find_map(|length| {
                Some((*self.index.get(rest.get(..length)?)?, &rest[length..]))
            })?;
            rest = after.trim_start_matches(|digit: char| digit.is_ascii_digit());
            let digits = &after[..after.len() - rest.len()];
            powers.push((variable, if digits.is_empty() { 1 } else { digits.parse().ok()? }));
        }
        Some(powers)
    }
}

fn is_call(name: &str) -> bool {
    name.split_once(['(', '['])
        .is_some_and(|(stem, _)| FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(stem)))
}
