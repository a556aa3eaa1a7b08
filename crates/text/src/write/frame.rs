//! What each format puts around and between the polynomials.

use std::io;

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Ring, System};

use crate::read::is_name;

use super::Format;
use super::terms::Style;

pub(super) struct Frame {
    pub(super) head: String,
    pub(super) separator: &'static str,
    pub(super) tail: &'static str,
    /// The variables as this format spells them.
    pub(super) names: Vec<String>,
    pub(super) style: Style,
}

impl Frame {
    pub(super) fn new<F: Field>(format: Format, system: &System<F>) -> io::Result<Self> {
        let (ring, count) = (system.ring(), system.polynomials().len());
        let odd_name = ring.names().iter().find(|name| !is_name(name));
        match (format, odd_name) {
            (Format::Singular, _) => Ok(Self::singular(system)),
            (Format::Json, _) => Ok(Self::json(ring, count)),
            (_, Some(name)) => {
                let message =
                    format!("a variable named {name:?} would be misread in the {format} format");
                Err(io::Error::new(io::ErrorKind::InvalidInput, message))
            }
            (Format::System, None) => Ok(Self::system(ring, count)),
            (Format::Msolve, None) => Ok(Self::msolve(ring, count)),
        }
    }

    fn system<F: Field>(ring: &Ring<F>, count: usize) -> Self {
        let (names, characteristic) = (ring.names().join(","), ring.field().characteristic());
        let head = match ring.order() {
            // A blank line cannot stand for no variables.
            _ if ring.names().is_empty() => ring_comments(ring),
            MonomialOrder::Grevlex => format!("{names}\n{characteristic}\n"),
            order => format!("{names}\n{characteristic}\n# monomial order: {order}\n"),
        };
        let tail = if count == 0 { "0\n" } else { "\n" };
        Self { head, separator: ",\n", tail, names: ring.names().to_vec(), style: Style::Spaced }
    }

    pub(super) fn msolve<F: Field>(ring: &Ring<F>, count: usize) -> Self {
        Self {
            head: ring_comments(ring) + "[",
            separator: ",\n",
            tail: if count == 0 { "0]:\n" } else { "]:\n" },
            names: ring.names().to_vec(),
            style: if ring.field().characteristic() == 0 {
                Style::Integral
            } else {
                Style::Explicit
            },
        }
    }

    fn json<F: Field>(ring: &Ring<F>, count: usize) -> Self {
        let quoted =
            ring.names().iter().map(|name| serde_json::Value::from(name.as_str()).to_string());
        let quoted = quoted.collect_vec();
        let head = format!(
            "{{\n  \"variables\": [{}],\n  \"characteristic\": {},\n  \"order\": \"{}\",\n  \"polynomials\": [{}",
            quoted.join(", "),
            ring.field().characteristic(),
            ring.order(),
            if count == 0 { "" } else { "\n    \"" },
        );
        Self {
            head,
            separator: "\",\n    \"",
            tail: if count == 0 { "]\n}\n" } else { "\"\n  ]\n}\n" },
            names: quoted.iter().map(|name| name[1..name.len() - 1].to_owned()).collect(),
            style: Style::Spaced,
        }
    }
}

/// The ring in the comments that msolve prints above a basis.
fn ring_comments<F: Field>(ring: &Ring<F>) -> String {
    let order = match ring.order() {
        MonomialOrder::Grevlex => "graded reverse lexicographical".to_owned(),
        order => order.to_string(),
    };
    let variables = format!("#variable order:       {}", ring.names().join(", "));
    format!(
        "#field characteristic: {}\n{}\n#monomial order:       {order}\n",
        ring.field().characteristic(),
        variables.trim_end(),
    )
}
