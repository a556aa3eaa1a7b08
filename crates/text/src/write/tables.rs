//! The texts of monomials and of coefficients, each made once where many terms share it.

use std::num::NonZeroU64;

use hashbrown::HashMap;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};

use crate::TextField;

use super::frame::Frame;
use super::pen::Pen;
use super::terms::{Layout, Style};

/// A monomial up to this long is written as one block.
const BLOCK: usize = 47;

/// Below this, a residue with ` + ` before it fits in eight bytes.
const SMALL_PRIMES: u64 = 100_000;

/// A monomial as it follows a coefficient: `*x^2*y`, or nothing for 1.
pub(super) enum Spelling {
    Short { block: [u8; BLOCK], length: u8 },
    Long(Box<[u8]>),
}

impl Spelling {
    fn of_each<'a>(frame: &Frame, monomials: impl Iterator<Item = &'a Monomial>) -> Vec<Self> {
        let mut text = Vec::new();
        let spell = |monomial: &Monomial| {
            text.clear();
            for &(variable, exponent) in monomial.powers() {
                text.push(b'*');
                text.extend_from_slice(frame.names[variable.index()].as_bytes());
                if exponent > 1 || frame.style == Style::Explicit {
                    text.push(b'^');
                    text.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
                }
            }
            let mut block = [0; BLOCK];
            let Some(start) = block.get_mut(..text.len()) else {
                return Self::Long(text[..].into());
            };
            start.copy_from_slice(&text);
            Self::Short { block, length: text.len() as u8 }
        };
        monomials.map(spell).collect()
    }

    pub(super) fn text(&self) -> &[u8] {
        match self {
            Self::Short { block, length } => &block[..usize::from(*length)],
            Self::Long(text) => text,
        }
    }

    #[inline(always)]
    pub(super) fn write(&self, pen: &mut Pen<'_>) {
        match self {
            Self::Short { block, length } => pen.block(block, usize::from(*length)),
            Self::Long(text) => pen.text(text),
        }
    }
}

/// A plus sign and a residue, in the low bytes of a word.
#[derive(Clone, Copy)]
pub(super) struct Summand(NonZeroU64);

impl Summand {
    /// `None` for 1, which may be left out.
    fn new(residue: u64, style: Style) -> Option<Self> {
        let mut digits = itoa::Buffer::new();
        let bytes = style.plus().iter().chain(digits.format(residue).as_bytes());
        let word = bytes.rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        NonZeroU64::new(word).filter(|_| residue != 1).map(Self)
    }

    #[inline(always)]
    pub(super) fn write(self, pen: &mut Pen<'_>) {
        pen.block(&self.0.get().to_le_bytes(), self.0.ilog2() as usize / 8 + 1);
    }
}

pub(super) struct Tables<'a> {
    frame: &'a Frame,
    /// The lists that have fewer monomials than the terms that use them, by address.
    shared: HashMap<usize, Vec<Spelling>>,
    /// By residue, if the prime is small and there are many more terms than residues.
    summands: Vec<Option<Summand>>,
}

fn address(list: &[Monomial]) -> usize {
    list.as_ptr().addr()
}

impl<'a> Tables<'a> {
    pub(super) fn new<F: TextField>(frame: &'a Frame, system: &System<F>) -> Self {
        let mut uses = HashMap::new();
        for (list, positions) in system.polynomials().iter().map(Polynomial::support) {
            uses.entry(address(list.monomials())).or_insert((list.monomials(), 0)).1 +=
                positions.len();
        }
        let terms = uses.values().map(|(_, terms)| *terms as u64).sum::<u64>();
        let prime = system.ring().field().characteristic();
        let residues = 0..if prime < SMALL_PRIMES.min(terms / 2) { prime } else { 0 };
        let reused = uses.into_iter().filter(|(_, (list, terms))| *terms > list.len());
        Self {
            frame,
            shared: reused
                .map(|(key, (list, _))| (key, Spelling::of_each(frame, list.iter())))
                .collect(),
            summands: residues.map(|residue| Summand::new(residue, frame.style)).collect(),
        }
    }

    pub(super) fn append<F: TextField>(&self, polynomial: &Polynomial<F>, out: &mut Vec<u8>) {
        let ((list, positions), style, summands) =
            (polynomial.support(), self.frame.style, &self.summands[..]);
        let mut write = |spellings: &[_], positions: &[_]| {
            F::write_terms(
                polynomial.coefficients(),
                Layout { style, summands, spellings, positions },
                out,
            );
        };
        match self.shared.get(&address(list.monomials())) {
            _ if polynomial.is_zero() => out.push(b'0'),
            Some(spellings) => write(spellings, positions),
            None => write(
                &Spelling::of_each(self.frame, polynomial.monomials()),
                &Vec::from_iter(0..positions.len() as u32),
            ),
        }
    }
}
