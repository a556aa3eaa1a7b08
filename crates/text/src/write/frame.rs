//! What each format puts around and between the polynomials.

use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::Ring;

use crate::field::TextField;
use crate::field_name::Adjoined;
use crate::print::Style;

pub(super) struct Frame {
    pub(super) head: String,
    pub(super) separator: &'static str,
    pub(super) tail: &'static str,
    /// The variables as this format spells them.
    pub(super) names: Vec<String>,
    /// The names of the field that this format spells otherwise.
    pub(super) renamed: HashMap<String, String>,
    pub(super) style: Style,
}

impl Frame {
    pub(super) fn system<F: TextField>(ring: &Ring<F>, count: usize) -> Self {
        let names = ring.names().join(",");
        let field = ring.field().name();
        let head = match ring.order() {
            // A blank line cannot stand for no variables.
            _ if ring.names().is_empty() => ring_comments(ring),
            MonomialOrder::Grevlex => format!("{names}\n{field}\n"),
            order => format!("{names}\n{field}\n# monomial order: {order}\n"),
        };
        Self {
            head,
            separator: ",\n",
            tail: if count == 0 { "0\n" } else { "\n" },
            names: ring.names().to_vec(),
            renamed: HashMap::new(),
            style: Style::Spaced,
        }
    }

    pub(super) fn msolve<F: TextField>(ring: &Ring<F>, count: usize) -> Self {
        let is_rational = ring.field().characteristic() == 0;
        Self {
            head: ring_comments(ring) + "[",
            separator: ",\n",
            tail: if count == 0 { "0]:\n" } else { "]:\n" },
            names: ring.names().to_vec(),
            renamed: HashMap::new(),
            style: if is_rational { Style::Integral } else { Style::Explicit },
        }
    }

    pub(super) fn json<F: TextField>(ring: &Ring<F>, count: usize) -> Self {
        let field = ring.field().name();
        let variables = ring.names().iter().map(|name| quoted(name)).join(", ");
        let mut head = format!("{{\n  \"variables\": [{variables}],\n");
        // Many readers of JSON round a longer number.
        head += &match u64::try_from(&field.characteristic) {
            Ok(small) => format!("  \"characteristic\": {small},\n"),
            Err(_) => format!("  \"characteristic\": \"{}\",\n", field.characteristic),
        };
        if field.adjoined != Adjoined::Nothing {
            head += &format!("  \"field\": {},\n", quoted(&field.to_string()));
        }
        head += &format!("  \"order\": \"{}\",\n  \"polynomials\": [", ring.order());
        head += if count == 0 { "" } else { "\n    \"" };
        let symbols = field.symbols().iter().map(|name| (name.clone(), escaped(name)));
        Self {
            head,
            separator: "\",\n    \"",
            tail: if count == 0 { "]\n}\n" } else { "\"\n  ]\n}\n" },
            names: ring.names().iter().map(|name| escaped(name)).collect(),
            renamed: symbols.filter(|(name, spelling)| name != spelling).collect(),
            style: Style::Spaced,
        }
    }
}

/// A string of JSON.
pub(super) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn escaped(text: &str) -> String {
    let string = quoted(text);
    string[1..string.len() - 1].to_owned()
}

/// The ring in the comments that msolve prints above a basis, with one more for a field that it lacks.
fn ring_comments<F: TextField>(ring: &Ring<F>) -> String {
    let field = ring.field().name();
    let order = match ring.order() {
        MonomialOrder::Grevlex => "graded reverse lexicographical".to_owned(),
        order => order.to_string(),
    };
    let mut comments = format!("#field characteristic: {}\n", field.characteristic);
    if field.adjoined != Adjoined::Nothing {
        comments += &format!("#coefficient field:    {field}\n");
    }
    comments += format!("#variable order:       {}", ring.names().join(", ")).trim_end();
    comments + &format!("\n#monomial order:       {order}\n")
}
