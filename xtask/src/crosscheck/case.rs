//! Random systems, each a function of its kind and its seed.

use std::fmt;
use std::iter::repeat_with;
use std::num::NonZeroU32;

use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use sigbasis::{Monomial, MonomialOrder, Rationals, Ring, Variable};

use super::domain::{Domain, pick};
use super::source::{Polynomial, Shape, Source};

/// What a case is to try.
#[derive(Clone, Copy, PartialEq, Eq, Hash, clap::ValueEnum, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum Kind {
    /// Every command, over Q and primes below 2^64
    Plain,
    /// Every command, over primes up to 2^1024
    LargePrime,
    /// Every command, over extension fields
    Extension,
    /// `gb --probabilistic` with several seeds, mostly over tiny fields
    Probabilistic,
    /// Every command that takes parameters
    Parameters,
    /// `saturate`, over every field
    Saturation,
    /// `solve --complex`
    Complex,
}

/// A system, and the questions to ask of it. It displays as a system file.
pub(super) struct Case {
    pub(super) kind: Kind,
    pub(super) domain: Domain,
    pub(super) names: Vec<String>,
    /// The order to compute under.
    pub(super) order: MonomialOrder,
    pub(super) generators: Vec<Polynomial>,
    /// What the first generator is written over: a polynomial in the parameters.
    denominator: Option<&'static str>,
    /// Polynomials to reduce, of which one is in the ideal.
    pub(super) dividends: [Polynomial; 2],
    /// Polynomials to saturate by.
    pub(super) divisors: Vec<Polynomial>,
    /// For the choices that the checks make.
    pub(super) random: Rng,
}

impl Case {
    pub(super) fn new(kind: Kind, seed: u64) -> Result<Self> {
        let mut random = Rng::with_seed(seed);
        let domain = kind.domain(&mut random);
        let (shape, variables) = kind.shape(&domain, &mut random);
        let order = if shape == Shape::Dense {
            MonomialOrder::Grevlex
        } else {
            order(&mut random, variables)
        };
        let names = (1..=variables).map(|number| format!("x{number}")).collect_vec();
        let all_names = names.iter().map(String::as_str).chain(domain.symbols().iter().copied());
        let mut source = Source {
            ring: Ring::new(Rationals, all_names)?,
            variables,
            domain: &domain,
            homogeneous: kind != Kind::Complex && random.u8(..4) == 0,
            shape,
            random: &mut random,
        };
        let count = if kind == Kind::Complex { variables } else { source.generator_count() };
        let mut generators = Vec::new();
        for _ in 0..count {
            generators.push(source.generator(&generators)?);
        }
        let dividends = [source.sparse(5, 4)?, source.member(&generators)?];
        let count = source.random.usize(1..=2);
        let divisors: Vec<_> = (0..count).map(|_| source.sparse(2, 2)).try_collect()?;
        if kind == Kind::Saturation {
            // Otherwise there would seldom be a component to remove.
            for generator in generators.iter_mut().filter(|_| source.random.u8(..3) == 0) {
                *generator = &*generator * &divisors[0];
            }
        }
        if matches!(&domain, Domain::Prime(_))
            && domain.size() == Some(2_u8.into())
            && source.random.bool()
        {
            generators.extend(field_equations(&source.ring)?);
        }
        let has_denominator = matches!(domain, Domain::Parametric { .. }) && random.bool();
        let denominator = has_denominator.then(|| pick(&mut random, &["a", "a + 1", "a^2 - 2"]));
        Ok(Self {
            kind,
            domain,
            names,
            order,
            generators,
            denominator,
            dividends,
            divisors,
            random,
        })
    }

    /// The generators as both programs read them.
    pub(super) fn written(&self) -> String {
        let write = |(place, generator): (usize, &Polynomial)| match self.denominator {
            Some(denominator) if place == 0 => format!("({generator})/({denominator})"),
            _ => generator.to_string(),
        };
        self.generators.iter().enumerate().map(write).join(",\n")
    }

    /// A system file with this case's variables and field.
    pub(super) fn file(&self, polynomials: &str) -> String {
        format!("{}\n{}\n{polynomials}\n", self.names.join(","), self.domain)
    }

    /// Whether the terms of each generator have one degree in the variables, under their weights.
    pub(super) fn is_homogeneous(&self) -> bool {
        let weights = self.weights().collect_vec();
        let degree = |monomial: &Monomial| -> u32 {
            let weight = |variable: &Variable| weights.get(variable.index()).unwrap_or(&0);
            monomial.powers().iter().map(|(variable, power)| weight(variable) * power).sum()
        };
        let is_homogeneous =
            |generator: &Polynomial| generator.terms().map(|term| degree(term.1)).all_equal();
        self.generators.iter().all(is_homogeneous)
    }

    /// The weight of each variable under the order.
    pub(super) fn weights(&self) -> impl Iterator<Item = u32> {
        (0..self.names.len()).map(|place| self.order.weight(Variable::new(place)))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file(&self.written()))
    }
}

impl Kind {
    fn domain(self, random: &mut Rng) -> Domain {
        match self {
            Self::Plain => Domain::plain(random),
            Self::LargePrime => Domain::large_prime(random),
            Self::Extension => Domain::extension(random),
            Self::Probabilistic if random.u8(..4) > 0 => Domain::tiny(random),
            Self::Probabilistic | Self::Saturation => Domain::any(random),
            Self::Parameters => Domain::parametric(random),
            Self::Complex => Domain::Rationals,
        }
    }

    /// A shape, and a number of variables, at which Singular mostly answers in time.
    fn shape(self, domain: &Domain, random: &mut Rng) -> (Shape, usize) {
        let is_tiny = domain.size().is_some_and(|size| size < 16_u8.into());
        match (self, domain, random.u8(..16)) {
            (_, Domain::Parametric { .. }, _) | (Self::Complex, _, 2..) => {
                (Shape::Sparse, random.usize(1..=3))
            }
            (Self::Complex, ..) => (Shape::Dense, random.usize(2..=4)),
            (Self::Probabilistic, _, 4..) if is_tiny => (Shape::Dense, random.usize(5..=8)),
            (Self::Probabilistic, _, 4..) | (Self::Extension | Self::LargePrime, _, 3) => {
                (Shape::Dense, random.usize(3..=5))
            }
            (_, _, 0 | 1) => (Shape::Sparse, random.usize(5..=9)),
            (_, _, 2) if self != Self::Saturation => (Shape::Steep, random.usize(1..=3)),
            _ => (Shape::Sparse, random.usize(1..=4)),
        }
    }
}

/// x² + x for every variable.
fn field_equations(ring: &Ring<Rationals>) -> Result<Vec<Polynomial>> {
    let equation = |variable| {
        let term = |power| anyhow::Ok((1.into(), Monomial::from_powers([(variable, power)])?));
        Ok(Polynomial::new(ring, [term(2)?, term(1)?])?)
    };
    ring.variables().map(equation).collect()
}

fn order(random: &mut Rng, variables: usize) -> MonomialOrder {
    match random.u8(..7) {
        0 => MonomialOrder::Deglex,
        1 => MonomialOrder::Lex,
        2 if variables > 1 => MonomialOrder::Block(random.usize(1..variables)),
        3 => {
            let weights = repeat_with(|| NonZeroU32::MIN.saturating_add(random.u32(..4)));
            MonomialOrder::Weights(weights.take(variables).collect())
        }
        _ => MonomialOrder::Grevlex,
    }
}
