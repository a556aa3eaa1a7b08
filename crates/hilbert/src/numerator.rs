//! The numerator of the Hilbert series of a monomial ideal, by Bigatti's pivot algorithm.

use std::collections::BTreeMap;

use dashu_int::IBig;
use hashbrown::HashMap;
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_monomial::{Monomial, minimal_generators};

/// A polynomial in `t`, from exponent to coefficient.
pub type Numerator = BTreeMap<u64, IBig>;

/// `(1 - t)^n` times the Hilbert series of the quotient of a ring in `n` variables by `generators`.
///
/// `degree` is the grading. If variables have weights `w`, the factor is the product of all `1 - t^w`.
pub fn numerator(
    generators: Vec<Monomial>,
    degree: &dyn Fn(&Monomial) -> u64,
    control: &Control,
) -> Result<Numerator, Stopped> {
    let generators = minimal(generators, control)?;
    Pivoting { degree, control, known: HashMap::new() }.of_minimal(generators)
}

/// Whether no variable occurs in two of the monomials. Each then gives the numerator a factor.
pub fn are_coprime<'a>(monomials: impl Iterator<Item = &'a Monomial>) -> bool {
    monomials.flat_map(Monomial::powers).map(|(variable, _)| variable).all_unique()
}

fn minimal(generators: Vec<Monomial>, control: &Control) -> Result<Vec<Monomial>, Stopped> {
    minimal_generators(generators, |monomial| monomial, || control.check())
}

struct Pivoting<'a> {
    degree: &'a dyn Fn(&Monomial) -> u64,
    control: &'a Control,
    /// Ideals in many variables, such as those of graphs, fall into the same parts again and again.
    known: HashMap<Vec<Monomial>, Numerator>,
}

impl Pivoting<'_> {
    /// Parts that share no variable contribute a factor each.
    fn of_minimal(&mut self, generators: Vec<Monomial>) -> Result<Numerator, Stopped> {
        let mut product = Numerator::from([(0, IBig::ONE)]);
        for part in connected_parts(generators) {
            let mut next = Numerator::new();
            for (exponent, coefficient) in self.of_connected(part)? {
                self.control.check_room(product.len() * size_of::<(u64, IBig)>())?;
                add_multiple(&mut next, &product, &coefficient, exponent);
            }
            product = next;
        }
        Ok(product)
    }

    /// `N(I) = N(I + p) + t^deg(p) · N(I : p)`.
    fn of_connected(&mut self, mut generators: Vec<Monomial>) -> Result<Numerator, Stopped> {
        match &generators[..] {
            [only] if only.is_one() => return Ok(Numerator::new()),
            [only] => return Ok([(0, IBig::ONE), ((self.degree)(only), IBig::NEG_ONE)].into()),
            _ => generators.sort_unstable_by(|a, b| a.powers().cmp(b.powers())),
        }
        if let Some(known) = self.known.get(&generators) {
            return Ok(known.clone());
        }
        let pivot = pivot(&generators);
        let colon = generators.iter().map(|generator| generator.saturating_div(&pivot));
        let colon = self.of_minimal(minimal(colon.collect(), self.control)?)?;
        let others = generators.iter().filter(|generator| !pivot.divides(generator));
        let mut sum = self.of_minimal(others.chain([&pivot]).cloned().collect())?;
        add_multiple(&mut sum, &colon, &IBig::ONE, (self.degree)(&pivot));
        self.known.insert(generators, sum.clone());
        Ok(sum)
    }
}

fn add_multiple(sum: &mut Numerator, addend: &Numerator, factor: &IBig, shift: u64) {
    for (exponent, coefficient) in addend {
        let entry = sum.entry(exponent + shift).or_default();
        *entry += coefficient * factor;
        if entry.is_zero() {
            sum.remove(&(exponent + shift));
        }
    }
}

/// The greatest common divisor of the generators in which a most frequent variable has at least its
/// median exponent. There are two or more of them, so the pivot is outside the ideal.
fn pivot(generators: &[Monomial]) -> Monomial {
    let powers = generators.iter().flat_map(Monomial::powers).copied().sorted().collect_vec();
    let by_variable = powers.chunk_by(|a, b| a.0 == b.0);
    let most_frequent = by_variable.max_set_by_key(|powers| powers.len());
    let middle = most_frequent[most_frequent.len() / 2];
    let (variable, median) = middle[(middle.len() - 1) / 2];
    let upper_half = generators.iter().filter(|generator| generator.exponent(variable) >= median);
    upper_half.cloned().reduce(|a, b| a.saturating_div(&a.saturating_div(&b))).unwrap_or_default()
}

/// The finest split into groups that share no variable.
fn connected_parts(generators: Vec<Monomial>) -> Vec<Vec<Monomial>> {
    let mut holders = (generators.iter().enumerate())
        .flat_map(|(index, generator)| generator.powers().iter().map(move |power| (power.0, index)))
        .into_group_map();
    let mut unplaced = generators.into_iter().map(Some).collect_vec();
    let mut parts = Vec::new();
    for seed in 0..unplaced.len() {
        let mut part = Vec::new();
        let mut reached = vec![seed];
        while let Some(index) = reached.pop() {
            if let Some(generator) = unplaced[index].take() {
                let powers = generator.powers().iter();
                reached.extend(powers.filter_map(|power| holders.remove(&power.0)).flatten());
                part.push(generator);
            }
        }
        parts.extend((!part.is_empty()).then_some(part));
    }
    parts
}
