//! Solutions as polynomials.

use std::fmt::{self, Display};

use itertools::Itertools;
use serde::Serialize;
use sigbasis::ideal::{self, GenericSolutions, Parametrisation};
use sigbasis::{Field, Monomial, Polynomial, Ring};

use super::report::Counts;

/// A rational univariate representation, unless there is no solution.
#[derive(Serialize)]
pub(super) struct Parametrised {
    #[serde(flatten)]
    counts: Counts,
    #[serde(flatten)]
    polynomials: Option<Polynomials>,
}

#[derive(Serialize)]
struct Polynomials {
    parameter: String,
    form: String,
    eliminant: String,
    denominator: String,
    numerators: Vec<String>,
}

/// The answer for generic values of the parameters.
#[derive(Serialize)]
pub(super) struct Generic {
    variables: Vec<String>,
    parameters: Vec<String>,
    dimension: i8,
    with_multiplicity: Box<serde_json::value::RawValue>,
    basis: Vec<String>,
}

impl Parametrised {
    pub(super) fn new<F: Field>(
        names: &[String],
        found: Option<Parametrisation<F>>,
    ) -> Result<Self, ideal::Error> {
        let Some(found) = found else {
            return Ok(Self { counts: Counts::new(names, 0, 0), polynomials: None });
        };
        let ring = Ring::new(found.field().clone(), names)?;
        let parameter = ring.unused_name("T");
        let terms = found.form().iter().cloned().zip(ring.variables().map(Monomial::variable));
        let system = found.to_system(&parameter)?;
        let mut texts = system.polynomials().iter().map(ToString::to_string);
        let polynomials = Polynomials {
            parameter,
            form: Polynomial::new(&ring, terms)?.to_string(),
            eliminant: texts.next().unwrap_or_default(),
            denominator: texts.next().unwrap_or_default(),
            numerators: texts.collect(),
        };
        let counts = Counts::new(names, found.distinct(), found.with_multiplicity());
        Ok(Self { counts, polynomials: Some(polynomials) })
    }
}

impl Display for Parametrised {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.counts)?;
        let Some(found) = &self.polynomials else { return Ok(()) };
        writeln!(f, "one for each root {} = {} of", found.parameter, found.form)?;
        writeln!(f, "{}\n", found.eliminant)?;
        for (name, numerator) in self.counts.variables().iter().zip(&found.numerators) {
            writeln!(f, "{name} = ({numerator}) / ({})", found.denominator)?;
        }
        Ok(())
    }
}

impl Generic {
    pub(super) fn new<F: Field>(parameters: Vec<String>, found: GenericSolutions<F>) -> Self {
        let count = serde_json::value::RawValue::from_string(found.with_multiplicity.to_string());
        Self {
            variables: found.basis.ring().names().to_vec(),
            parameters,
            dimension: if found.with_multiplicity.is_zero() { -1 } else { 0 },
            with_multiplicity: count.expect("an integer is JSON"),
            basis: found.basis.polynomials().iter().map(ToString::to_string).collect_vec(),
        }
    }
}

impl Display for Generic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters = self.parameters.join(", ");
        writeln!(
            f,
            "solutions for generic {parameters}, with multiplicity: {}",
            self.with_multiplicity
        )?;
        if self.dimension < 0 {
            return Ok(());
        }
        self.basis.iter().try_for_each(|polynomial| writeln!(f, "{polynomial} = 0"))
    }
}
