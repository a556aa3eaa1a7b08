//! What `--signature-basis` prints.

use serde::Serialize;
use serde_json::Value;
use sigbasis::{Field, GeneralField, Signature, SignatureBasis};

use crate::failure::Failure;
use crate::invocation::Invocation;

#[derive(Serialize)]
struct Listing<'a> {
    variables: &'a [String],
    /// A number, or from 2^64 on a string.
    characteristic: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<String>,
    order: String,
    elements: Vec<Element>,
    syzygies: Vec<Term>,
}

#[derive(Serialize)]
struct Element {
    signature: Term,
    polynomial: String,
}

/// The module term `monomial·e_index`, with the inputs counted from 1.
#[derive(Serialize)]
struct Term {
    monomial: String,
    index: usize,
}

impl std::fmt::Display for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.monomial.as_str() {
            "1" => write!(f, "e{}", self.index),
            monomial => write!(f, "{monomial}*e{}", self.index),
        }
    }
}

pub(super) fn print<F: Field>(
    found: &SignatureBasis<F>,
    field: &GeneralField,
    invocation: &Invocation,
) -> Result<(), Failure> {
    let ring = found.reduced.ring();
    let term = |signature: &Signature| Term {
        monomial: ring.display(signature.monomial()).to_string(),
        index: signature.input() + 1,
    };
    if invocation.is_json() {
        let elements = found.elements.iter().map(|(signature, polynomial)| Element {
            signature: term(signature),
            polynomial: polynomial.to_string(),
        });
        let prime = field.characteristic();
        return invocation.print_json(&Listing {
            variables: ring.names(),
            characteristic: u64::try_from(&prime)
                .map_or_else(|_| prime.to_string().into(), Value::from),
            field: matches!(field, GeneralField::Extension(_)).then(|| field.to_string()),
            order: ring.order().to_string(),
            elements: elements.collect(),
            syzygies: found.syzygies.iter().map(term).collect(),
        });
    }
    invocation.print(|out| {
        writeln!(out, "# signature basis: {}", found.elements.len())?;
        for (signature, polynomial) in &found.elements {
            writeln!(out, "{}: {polynomial}", term(signature))?;
        }
        writeln!(out, "# syzygy signatures: {}", found.syzygies.len())?;
        found.syzygies.iter().try_for_each(|signature| writeln!(out, "{}", term(signature)))
    })
}
