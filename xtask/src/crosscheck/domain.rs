//! The field of a case, drawn at random.

use std::fmt;

use fastrand::Rng;
use itertools::Itertools;
use sigbasis::{Field, PrimeField};
use sigbasis_field::{ExtensionField, FiniteField, LargePrimeField, UBig};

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

/// The same for primes of several words.
const EDGE_BITS: [usize; 10] = [65, 128, 129, 254, 256, 257, 384, 385, 577, 1024];

const TINY_PRIMES: [u64; 8] = [2, 2, 3, 3, 5, 7, 11, 13];

/// Singular factorises, and so has radicals, extensions and parameters, only below this.
pub(super) const FACTORING_BOUND: u64 = 1 << 29;

/// It displays as the second line of a system file.
#[derive(Clone)]
pub(super) enum Domain {
    Rationals,
    Prime(PrimeField),
    LargePrime(LargePrimeField),
    Extension(ExtensionField),
    /// Rational functions over Q or a prime field.
    Parametric {
        characteristic: u64,
        parameters: usize,
    },
}

impl Domain {
    /// Q or a prime below 2^64.
    pub(super) fn plain(random: &mut Rng) -> Self {
        match random.u8(..8) {
            0 | 1 => Self::Rationals,
            2..=4 => Self::Prime(prime_up_to(pick(random, &TINY_PRIMES))),
            5 | 6 => Self::Prime(prime_up_to(pick(random, &EDGE_PRIMES))),
            _ => Self::Prime(prime_up_to(random.u64(..) >> random.u8(..60))),
        }
    }

    /// Where a random combination vanishes most often by chance.
    pub(super) fn tiny(random: &mut Rng) -> Self {
        let prime = pick(random, &[2, 2, 2, 3, 3, 5]);
        match random.u8(..4) {
            0 => Self::extension_of(prime_up_to(prime), 2, random),
            _ => Self::Prime(prime_up_to(prime)),
        }
    }

    pub(super) fn large_prime(random: &mut Rng) -> Self {
        let bits = if random.bool() { pick(random, &EDGE_BITS) } else { random.usize(65..=520) };
        // Half are just below a power of two, where sums come nearest to overflowing.
        let gap =
            if random.bool() { UBig::ZERO } else { UBig::from(random.u64(..)) << (bits - 65) };
        let mut candidate = UBig::ones(bits) - (gap >> 1);
        loop {
            match LargePrimeField::new(candidate.clone()) {
                Ok(field) => return Self::LargePrime(field),
                Err(_) => candidate -= 1_u8,
            }
        }
    }

    pub(super) fn extension(random: &mut Rng) -> Self {
        let base = prime_up_to(match random.u8(..4) {
            0 | 1 => 2,
            2 => pick(random, &TINY_PRIMES),
            _ => random.u64(..FACTORING_BOUND) >> random.u8(..26),
        });
        let highest = u128::MAX.ilog(base.characteristic().into()) as usize;
        let highest = highest.min(pick(random, &[4, 8, 8, 16, 127]));
        let degree = random.usize(2..=highest);
        Self::extension_of(base, degree, random)
    }

    fn extension_of(base: PrimeField, degree: usize, random: &mut Rng) -> Self {
        loop {
            let lower = (0..degree).map(|_| base.residue(random.u64(..)));
            let modulus = lower.chain([base.one()]).collect_vec();
            if let Ok(field) = ExtensionField::new(base, "a", &modulus) {
                return Self::Extension(field);
            }
        }
    }

    pub(super) fn parametric(random: &mut Rng) -> Self {
        let characteristic = pick(random, &[0, 0, 0, 0, 2, 3, 7, 32003, 65537, 536_870_909]);
        Self::Parametric { characteristic, parameters: random.usize(1..=3) }
    }

    pub(super) fn any(random: &mut Rng) -> Self {
        let draws =
            [Self::plain, Self::plain, Self::large_prime, Self::extension, Self::parametric];
        pick(random, &draws)(random)
    }

    /// The names that coefficients are written in: the generator, or the parameters.
    pub(super) fn symbols(&self) -> &'static [&'static str] {
        match *self {
            Self::Extension(_) => &["a"],
            Self::Parametric { parameters, .. } => &["a", "b", "c"][..parameters],
            _ => &[],
        }
    }

    pub(super) fn has_characteristic_zero(&self) -> bool {
        matches!(self, Self::Rationals | Self::Parametric { characteristic: 0, .. })
    }

    /// The number of elements of a finite field.
    pub(super) fn size(&self) -> Option<UBig> {
        match self {
            Self::Prime(field) => Some(field.size()),
            Self::LargePrime(field) => Some(field.size()),
            Self::Extension(field) => Some(field.size()),
            Self::Rationals | Self::Parametric { .. } => None,
        }
    }

    /// The statements that make a ring over this field in Singular, given its name and the rest of it.
    pub(super) fn singular_ring(&self, name: &str, rest: &str) -> String {
        let field = match self {
            Self::Rationals => "0".to_owned(),
            Self::Prime(field) if field.characteristic() < 1 << 31 => self.to_string(),
            Self::Prime(_) | Self::LargePrime(_) => format!("(integer, {self})"),
            Self::Extension(field) => format!("({}, a)", field.characteristic()),
            Self::Parametric { characteristic, .. } => {
                format!("({characteristic}, {})", self.symbols().join(", "))
            }
        };
        let mut statements = format!("ring {name} = {field}, {rest}; short = 0");
        if let Self::Extension(field) = self {
            let terms =
                field.modulus().iter().zip(0..).map(|(value, power)| format!("{value}*a^{power}"));
            statements += &format!("; minpoly = {}", terms.format("+"));
        }
        statements
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols = self.symbols().join(", ");
        match self {
            Self::Rationals => f.write_str("0"),
            Self::Prime(field) => field.prime().fmt(f),
            Self::LargePrime(field) => field.prime().fmt(f),
            Self::Extension(field) => field.fmt(f),
            Self::Parametric { characteristic: 0, .. } => write!(f, "Q({symbols})"),
            Self::Parametric { characteristic, .. } => write!(f, "GF({characteristic})({symbols})"),
        }
    }
}

pub(super) fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// The largest prime up to `bound`, or 2.
fn prime_up_to(bound: u64) -> PrimeField {
    let mut fields = (2..=bound.max(2)).rev().filter_map(|number| PrimeField::new(number).ok());
    fields.next().expect("2 is a prime")
}
