//! The texts of monomials and of coefficients, each made once where many terms share it.

use hashbrown::HashMap;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Polynomial, System};

use crate::field::TextField;
use crate::print::{Layout, Spelling, Summand};

use super::frame::Frame;

/// Below this, a residue with ` + ` before it fits in eight bytes.
const SMALL_PRIMES: u64 = 100_000;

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
                .map(|(key, (list, _))| {
                    (key, Spelling::of_each(&frame.names, frame.style, list.iter()))
                })
                .collect(),
            summands: residues.map(|residue| Summand::new(residue, frame.style)).collect(),
        }
    }

    pub(super) fn append<F: TextField>(&self, polynomial: &Polynomial<F>, out: &mut Vec<u8>) {
        let (list, positions) = polynomial.support();
        let style = self.frame.style;
        let mut write = |spellings: &[_], positions: &[_]| {
            F::write_terms(
                polynomial.coefficients(),
                Layout {
                    style,
                    summands: &self.summands,
                    renamed: &self.frame.renamed,
                    spellings,
                    positions,
                },
                out,
            );
        };
        match self.shared.get(&address(list.monomials())) {
            _ if polynomial.is_zero() => out.push(b'0'),
            Some(spellings) => write(spellings, positions),
            None => write(
                &Spelling::of_each(&self.frame.names, style, polynomial.monomials()),
                &Vec::from_iter(0..positions.len() as u32),
            ),
        }
    }
}
