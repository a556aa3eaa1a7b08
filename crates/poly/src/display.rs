use std::fmt::{self, Debug, Display, Formatter};

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::Monomial;

use crate::{Polynomial, Ring, System};

impl<F: Field> Ring<F> {
    /// A monomial in this ring's names, such as `x^2*y`. A variable that the ring lacks shows as `?`.
    pub fn display(&self, monomial: &Monomial) -> impl Display {
        fmt::from_fn(move |f| {
            if monomial.is_one() {
                return f.write_str("1");
            }
            let powers =
                monomial.powers().iter().format_with("*", |&(variable, exponent), write| {
                    let name = self.names().get(variable.index()).map_or("?", String::as_str);
                    if exponent == 1 {
                        write(&name)
                    } else {
                        write(&format_args!("{name}^{exponent}"))
                    }
                });
            write!(f, "{powers}")
        })
    }
}

impl<F: Field> Display for Polynomial<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (index, (coefficient, monomial)) in self.terms().enumerate() {
            let coefficient = coefficient.to_string();
            let magnitude = coefficient.trim_start_matches('-');
            f.write_str(match (index, coefficient.starts_with('-')) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            match (magnitude, monomial.is_one()) {
                (_, true) => f.write_str(magnitude)?,
                ("1", false) => write!(f, "{}", self.ring().display(monomial))?,
                (_, false) => write!(f, "{magnitude}*{}", self.ring().display(monomial))?,
            }
        }
        Ok(())
    }
}

impl<F: Field> Debug for Polynomial<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// One polynomial on each line, with commas between them.
impl<F: Field> Display for System<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.polynomials().iter().format(",\n"))
    }
}
