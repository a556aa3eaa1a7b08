//! The text of monomials, made once for each list that polynomials share.

use hashbrown::HashMap;
use sigbasis_monomial::Monomial;
use sigbasis_poly::Polynomial;

use crate::TextField;

use super::frame::Frame;
use super::terms::{Layout, Style, append_integer};

/// A text up to this long is copied as a block of this size, which needs no call and no loop.
const BLOCK: usize = 48;

/// Monomials as they follow a coefficient: `*x^2*y`, or nothing for 1.
pub(super) struct Spellings {
    /// The texts end to end, and then a block of padding.
    bytes: Vec<u8>,
    /// Where each text starts, and where the last ends.
    bounds: Vec<usize>,
}

impl Spellings {
    fn new<'a>(frame: &Frame, monomials: impl Iterator<Item = &'a Monomial>) -> Self {
        let (mut bytes, mut bounds) = (Vec::new(), vec![0]);
        for monomial in monomials {
            for &(variable, exponent) in monomial.powers() {
                bytes.push(b'*');
                bytes.extend_from_slice(frame.names[variable.index()].as_bytes());
                if exponent > 1 || frame.style == Style::Explicit {
                    bytes.push(b'^');
                    append_integer(exponent.into(), &mut bytes);
                }
            }
            bounds.push(bytes.len());
        }
        bytes.extend_from_slice(&[0; BLOCK]);
        Self { bytes, bounds }
    }

    pub(super) fn is_one(&self, position: u32) -> bool {
        self.bounds[position as usize] == self.bounds[position as usize + 1]
    }

    /// Appends a text without its first `skip` bytes.
    #[inline]
    pub(super) fn append(&self, position: u32, skip: usize, out: &mut Vec<u8>) {
        let (start, end) =
            (self.bounds[position as usize] + skip, self.bounds[position as usize + 1]);
        if end - start <= BLOCK {
            let length = out.len() + end - start;
            out.extend_from_slice(&self.bytes[start..start + BLOCK]);
            out.truncate(length);
        } else {
            out.extend_from_slice(&self.bytes[start..end]);
        }
    }
}

pub(super) struct Monomials<'a> {
    frame: &'a Frame,
    /// The lists that have fewer monomials than the terms that use them, by address.
    shared: HashMap<usize, Spellings>,
}

fn address(list: &[Monomial]) -> usize {
    list.as_ptr().addr()
}

impl<'a> Monomials<'a> {
    pub(super) fn new<F: TextField>(frame: &'a Frame, polynomials: &[Polynomial<F>]) -> Self {
        let mut uses = HashMap::new();
        for (list, positions) in polynomials.iter().map(Polynomial::support) {
            uses.entry(address(list.monomials())).or_insert((list.monomials(), 0)).1 +=
                positions.len();
        }
        let reused = uses.into_iter().filter(|(_, (list, terms))| *terms > list.len());
        Self {
            frame,
            shared: reused
                .map(|(key, (list, _))| (key, Spellings::new(frame, list.iter())))
                .collect(),
        }
    }

    pub(super) fn append<F: TextField>(&self, polynomial: &Polynomial<F>, out: &mut Vec<u8>) {
        let ((list, positions), style) = (polynomial.support(), self.frame.style);
        if polynomial.is_zero() {
            out.push(b'0');
        } else if let Some(spellings) = self.shared.get(&address(list.monomials())) {
            F::write_terms(polynomial.coefficients(), Layout { style, spellings, positions }, out);
        } else {
            let spellings = &Spellings::new(self.frame, polynomial.monomials());
            let positions = &Vec::from_iter(0..positions.len() as u32);
            F::write_terms(polynomial.coefficients(), Layout { style, spellings, positions }, out);
        }
    }
}
