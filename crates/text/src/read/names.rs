//! The variables by name: declared in advance, or gathered as they appear.

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_monomial::Variable;
use unicode_normalization::UnicodeNormalization;

use crate::error::{Fault, Parsed};
use crate::limits::MAX_VARIABLES;
use crate::location::brief;

use crate::lexer::is_name;

/// Names that take a number in brackets without being indexed variables.
const FUNCTIONS: &str = "sqrt cbrt root surd pow power exp log ln sin cos tan cot sec csc sinh cosh tanh \
    asin acos atan arcsin arccos arctan abs floor ceiling binomial factorial rational fraction integer \
    float complex ideal";

/// What a name stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Variable(Variable),
    /// The generator of the field, or the parameter at this place.
    Symbol(usize),
}

#[derive(Default)]
pub(super) struct Names {
    /// The symbols of the field, and then the variables.
    list: Vec<String>,
    symbols: usize,
    /// Each name, and each [`folded`] name that is not itself one.
    index: HashMap<String, Meaning>,
    /// Whether an unknown name is a new variable.
    is_open: bool,
    /// Whether the text is Singular's, where `x2` may be `x^2`.
    pub(super) is_singular: bool,
}

/// One spelling for those that look alike, such as `x₁` and `x1`, or `x[1, 2]` and `x[1,2]`.
fn folded(name: &str) -> String {
    name.nfkc().filter(|&character| character != ' ').collect()
}

impl Names {
    /// The symbols of a field, with no variables yet.
    pub(super) fn of_field(symbols: &[String]) -> Self {
        Self::of_ring(symbols, &[])
    }

    pub(super) fn opened(self) -> Self {
        Self { is_open: true, ..self }
    }

    /// The names of an existing ring, whatever they are.
    pub(super) fn of_ring(symbols: &[String], variables: &[String]) -> Self {
        let mut known = Self { symbols: symbols.len(), ..Self::default() };
        symbols.iter().chain(variables).for_each(|name| known.push(name.clone()));
        known
    }

    pub(super) fn declare(&mut self, name: &str) -> Parsed {
        if !is_name(name) {
            let repair = "start it with a letter, as in x, x1, x_1, x[1] or x(1)";
            return Err(Fault::new(format!("\"{}\" cannot name a variable", brief(name)), repair));
        }
        let name = name.replace(' ', "");
        match self.index.get(&name).filter(|&&known| self.spelling(known) == name) {
            Some(Meaning::Variable(_)) => {
                let cause = format!("{} is declared twice", brief(&name));
                return Err(Fault::new(cause, "list each variable once"));
            }
            Some(Meaning::Symbol(_)) => {
                let cause = format!(
                    "{} is both a variable and the field's generator or parameter",
                    brief(&name)
                );
                return Err(Fault::new(
                    cause,
                    "take it off the variables, or rename it in the field",
                ));
            }
            None => {}
        }
        if self.variables().len() == MAX_VARIABLES {
            let cause = format!("{} is past the limit of {MAX_VARIABLES} variables", brief(&name));
            return Err(Fault::new(cause, "use fewer variables"));
        }
        self.push(name);
        Ok(())
    }

    fn push(&mut self, name: String) {
        let meaning = self.meaning_at(self.list.len());
        if !name.is_ascii() {
            self.index.entry(folded(&name)).or_insert(meaning);
        }
        self.index.insert(name.clone(), meaning);
        self.list.push(name);
    }

    fn meaning_at(&self, place: usize) -> Meaning {
        place
            .checked_sub(self.symbols)
            .map_or(Meaning::Symbol(place), |index| Meaning::Variable(Variable::new(index)))
    }

    fn spelling(&self, meaning: Meaning) -> &str {
        match meaning {
            Meaning::Variable(variable) => &self.variables()[variable.index()],
            Meaning::Symbol(index) => &self.list[index],
        }
    }

    /// Lets the first name of each pair stand for the second.
    pub(super) fn add_aliases(&mut self, aliases: &[(String, String)]) {
        let meanings =
            aliases.iter().filter_map(|(alias, name)| Some((alias.clone(), self.find(name)?)));
        self.index.extend(meanings.collect_vec());
    }

    pub(super) fn variables(&self) -> &[String] {
        &self.list[self.symbols..]
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_open
    }

    /// Whether each name is one letter, as Singular needs for its short monomials.
    pub(super) fn are_letters(&self) -> bool {
        self.list.iter().all(|name| name.len() == 1)
    }

    #[inline]
    pub(super) fn find(&self, name: &str) -> Option<Meaning> {
        self.index.get(name).or_else(|| self.index.get(&folded(name))).copied()
    }

    /// The variable for a name that [`find`](Self::find) does not know.
    pub(super) fn admit(&mut self, name: &str) -> Parsed<Meaning> {
        if !self.is_open || is_call(name) {
            return Err(self.undeclared(name, is_call(name)));
        }
        self.declare(name)?;
        Ok(self.meaning_at(self.list.len() - 1))
    }

    /// Ends the gathering. Fails with a name that may as well be a product of the others.
    pub(super) fn close(&mut self) -> Result<(), (&str, Fault)> {
        self.is_open = false;
        // `x1` beside `x` is a numbered variable, not a power, unless Singular reads it.
        let is_doubtful =
            |product: &String| product.contains('*') || (self.is_singular && product.contains('^'));
        let product = |name: &str| self.as_product(name).filter(is_doubtful);
        let Some((name, product)) =
            self.variables().iter().find_map(|name| Some((name, product(name)?)))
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
            None if self.variables().is_empty() => "there are no variables".to_owned(),
            None => format!("the variables are {}", brief(&self.variables().join(", "))),
        };
        Fault::new(format!("{} is not declared", brief(name)), repair)
    }

    /// The name spelled as a product of other variables: `x^2*y` for `x2y`, and `x*(2)` for `x(2)`.
    pub(super) fn as_product(&self, name: &str) -> Option<String> {
        if let Some((stem, index)) = name.split_once('(') {
            return self.find(stem).map(|_| format!("{stem}*({index}"));
        }
        let factors = self.split(name)?.into_iter().map(|(meaning, exponent)| {
            let name = self.spelling(meaning);
            if exponent == 1 { name.to_owned() } else { format!("{name}^{exponent}") }
        });
        Some(factors.format("*").to_string())
    }

    /// Splits a name into shorter ones, longest first, each with the digits after it as its exponent.
    pub(super) fn split(&self, name: &str) -> Option<Vec<(Meaning, u32)>> {
        const LONGEST_PART: usize = 32;
        let mut rest = name;
        let mut powers = Vec::new();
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
        .is_some_and(|(stem, _)| FUNCTIONS.split(' ').any(|known| known.eq_ignore_ascii_case(stem)))
}
