use std::fmt;

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_poly::System;

use crate::formula::{Formula, Sum};
use crate::{classic, polygons, random};

/// The catalogue has no system of this name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The name is of no family.
    #[error("there is no system `{0}`; the catalogue has {names}", names = Family::ALL.iter().format(", "))]
    UnknownName(String),
    /// The family is known, but its size is missing or out of range.
    #[error("`{family}` needs a size from 1 to {largest}, as in `{family}-5`")]
    #[non_exhaustive]
    Size {
        /// The name without its size.
        family: &'static str,
        /// The largest size that is generated.
        largest: usize,
    },
}

/// The system of this name, such as `katsura-12` or `f-633`, ordered by grevlex.
///
/// Its coefficients are the images of the same integers in every field.
/// [`System::homogenised`] gives the homogeneous variant.
pub fn system<F: Field>(name: &str, field: F) -> Result<System<F>, Error> {
    let formula = Family::ALL.iter().find_map(|family| family.formula(name));
    Ok(formula.ok_or_else(|| Error::UnknownName(name.to_owned()))??.over(field))
}

/// An entry of the catalogue. It displays as the pattern of its names, such as `cyclic-N`.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    stem: &'static str,
    description: &'static str,
    members: Members,
}

#[derive(Clone, Copy, Debug)]
enum Members {
    One(fn() -> Formula),
    /// One in each number of variables. `largest` keeps a system to a few million powers.
    BySize {
        largest: usize,
        polynomials: fn(usize) -> Vec<Sum>,
    },
}

impl Family {
    /// Every family, by name.
    pub const ALL: &[Self] = &[
        Self::by_size("cyclic", 200, classic::cyclic, "the cyclic N-roots"),
        Self::by_size("eco", 1000, classic::eco, "an economic model in N variables"),
        Self::one("f-633", polygons::f_633, "a sparse system in 10 variables"),
        Self::one("f-744", polygons::f_744, "a sparse system in 12 variables"),
        Self::by_size("katsura", 1000, classic::katsura, "a model of magnetism in N variables"),
        Self::by_size("noon", 1000, classic::noon, "a neural network of N cells"),
        Self::by_size("random", 200, random::quadrics, "N seeded dense homogeneous quadrics"),
        Self::by_size("reimer", 1000, classic::reimer, "N alternating power sums"),
    ];

    /// What its systems are, in a few words.
    pub fn description(&self) -> &'static str {
        self.description
    }

    const fn one(stem: &'static str, formula: fn() -> Formula, description: &'static str) -> Self {
        Self { stem, description, members: Members::One(formula) }
    }

    const fn by_size(
        stem: &'static str,
        largest: usize,
        polynomials: fn(usize) -> Vec<Sum>,
        description: &'static str,
    ) -> Self {
        Self { stem, description, members: Members::BySize { largest, polynomials } }
    }

    /// `None` if the name is not of this family.
    fn formula(&self, name: &str) -> Option<Result<Formula, Error>> {
        let suffix = name.strip_prefix(self.stem)?;
        match self.members {
            Members::One(formula) => suffix.is_empty().then(|| Ok(formula())),
            Members::BySize { .. } if suffix.contains(char::is_alphabetic) => None,
            Members::BySize { largest, polynomials } => {
                let size = suffix.strip_prefix('-').and_then(|digits| digits.parse().ok());
                let size = size.filter(|size| (1..=largest).contains(size));
                let formula = size.map(|size| Formula {
                    names: (0..size).map(|index| format!("x{index}")).collect(),
                    polynomials: polynomials(size),
                });
                Some(formula.ok_or(Error::Size { family: self.stem, largest }))
            }
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.members {
            Members::One(_) => f.pad(self.stem),
            Members::BySize { .. } => f.pad(&format!("{}-N", self.stem)),
        }
    }
}
