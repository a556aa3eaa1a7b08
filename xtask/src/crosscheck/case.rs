//! Random sparse systems, each a function of its seed.

use std::fmt;
use std::iter::repeat_with;
use std::num::NonZeroU32;

use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use sigbasis::{
    Monomial, MonomialOrder, Polynomial, PrimeField, Rational, Rationals, Ring, System, Variable,
};

/// The primes on both sides of each power of two at which arithmetic may change its width.
const EDGE_PRIMES: [u64; 13] = [
    251,
    257,
    32003,
    32749,
    32771,
    65521,
    65537,
    (1 << 31) - 1,
    (1 << 31) + 11,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 63) + 29,
    u64::MAX - 58,
];

/// A system, and the questions to ask of it. It displays as a system file.
pub(super) struct Case {
    pub(super) characteristic: u64,
    /// In the order to compute under. Over a prime field, its coefficients are unreduced integers.
    pub(super) system: System<Rationals>,
    /// Polynomials to reduce, of which one is in the ideal.
    pub(super) dividends: [Polynomial<Rationals>; 2],
    /// For the choices that the checks make.
    pub(super) random: Rng,
}

impl Case {
    pub(super) fn new(seed: u64) -> Result<Self> {
        let mut random = Rng::with_seed(seed);
        let characteristic = characteristic(&mut random);
        let variables = if random.u8(..8) == 0 { random.usize(5..=9) } else { random.usize(1..=4) };
        let names = (1..=variables).map(|number| format!("x{number}"));
        let ring = Ring::new(Rationals, names)?.with_order(order(&mut random, variables))?;
        let mut source = Source {
            homogeneous: random.u8(..4) == 0,
            steep: variables <= 3 && random.u8(..16) == 0,
            fractions: characteristic == 0,
            ring,
            random,
        };
        let mut generators = Vec::new();
        for _ in 0..source.generator_count() {
            generators.push(source.generator(&generators)?);
        }
        let dividends = [source.sparse(5, 4)?, source.member(&generators)?];
        let system = System::new(&source.ring, generators)?;
        Ok(Self { characteristic, system, dividends, random: source.random })
    }

    pub(super) fn names(&self) -> &[String] {
        self.system.ring().names()
    }

    /// A system file with this case's variables and characteristic.
    pub(super) fn file(&self, polynomials: &str) -> String {
        format!("{}\n{}\n{polynomials}\n", self.names().join(","), self.characteristic)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file(&self.system.polynomials().iter().join(",\n")))
    }
}

fn characteristic(random: &mut Rng) -> u64 {
    match random.u8(..8) {
        0 | 1 => 0,
        2..=4 => [2, 2, 3, 3, 5, 7, 11, 13][random.usize(..8)],
        5 | 6 => EDGE_PRIMES[random.usize(..EDGE_PRIMES.len())],
        _ => {
            let start = random.u64(..) >> random.u8(..60);
            (2..=start).rev().find(|&candidate| PrimeField::new(candidate).is_ok()).unwrap_or(2)
        }
    }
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

/// Draws the polynomials of one case.
struct Source {
    ring: Ring<Rationals>,
    random: Rng,
    homogeneous: bool,
    /// Binomials whose exponents outgrow a byte during the computation.
    steep: bool,
    fractions: bool,
}

impl Source {
    /// Half of the systems are square, since those tend to have finitely many solutions.
    fn generator_count(&mut self) -> usize {
        let variables = self.ring.names().len();
        if self.random.bool() { variables } else { self.random.usize(1..=variables + 2) }
    }

    fn generator(&mut self, earlier: &[Polynomial<Rationals>]) -> Result<Polynomial<Rationals>> {
        Ok(match self.random.u8(..64) {
            0 | 1 => self.ring.zero(),
            2 => self.ring.integer(self.random.i64(-6..=6)),
            3 | 4 if !earlier.is_empty() => earlier[self.random.usize(..earlier.len())].clone(),
            5 | 6 if !self.homogeneous => self.member(earlier)?,
            _ if self.steep => self.sparse(150, 2)?,
            7..=10 => self.sparse(2, 2)?.checked_pow(2)?,
            11..=18 => self.sparse(2, 2)? * self.sparse(1, 3)?,
            _ if self.ring.names().len() > 4 => self.sparse(2, 4)?,
            _ => self.sparse(4, 5)?,
        })
    }

    fn member(&mut self, generators: &[Polynomial<Rationals>]) -> Result<Polynomial<Rationals>> {
        let zero = self.ring.zero();
        generators.iter().try_fold(zero, |sum, generator| Ok(sum + generator * self.sparse(1, 2)?))
    }

    fn sparse(&mut self, max_degree: usize, max_terms: usize) -> Result<Polynomial<Rationals>> {
        let top = self.random.usize(1..=max_degree).max(self.random.usize(1..=max_degree));
        let count = self.random.usize(1..=max_terms).max(self.random.usize(1..=max_terms));
        let mut terms = Vec::new();
        for index in 0..count {
            let degree =
                if self.homogeneous || index == 0 { top } else { self.random.usize(..=top) };
            let variables = self.ring.names().len();
            let factors = repeat_with(|| (Variable::new(self.random.usize(..variables)), 1));
            let monomial = Monomial::from_powers(factors.take(degree))?;
            terms.push((self.coefficient(), monomial));
        }
        Ok(Polynomial::new(&self.ring, terms)?)
    }

    fn coefficient(&mut self) -> Rational {
        let small = Rational::from(self.random.i8(1..=9) * if self.random.bool() { 1 } else { -1 });
        match self.random.u8(..32) {
            0 => Rational::from(self.random.i128(..) >> 56),
            1..=4 if self.fractions => small / Rational::from(self.random.u8(2..=12)),
            _ => small,
        }
    }
}
