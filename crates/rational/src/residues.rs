//! The images of one polynomial, stored compactly.

use itertools::Itertools;
use sigbasis_field::{PrimeField, Rational, Rationals};
use sigbasis_modular::Trace;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Error, MonomialList, Polynomial, Ring};

const _: () = assert!(Trace::PRIME_BOUND <= 1 << 31, "residues are stored and summed as 31 bits");

/// A table with a row for each prime, and a column for each monomial that any image has.
pub(crate) struct Residues {
    list: MonomialList<PrimeField>,
    positions: Vec<u32>,
    rows: Vec<Box<[u32]>>,
}

impl Residues {
    /// No rows, and the columns of `model`.
    pub(crate) fn new(model: &Polynomial<PrimeField>) -> Self {
        let (list, positions) = model.support();
        Self { list: list.clone(), positions: positions.to_vec(), rows: Vec::new() }
    }

    pub(crate) fn push(&mut self, image: &Polynomial<PrimeField>) {
        let row = image.coefficients().iter().map(|residue| residue.value() as u32).collect();
        let (list, positions) = image.support();
        if self.list.is_shared_with(list) && self.positions == positions {
            self.rows.push(row);
        } else if self.monomials().eq(image.monomials()) {
            // The next image is more likely to share the newer list.
            (self.list, self.positions) = (list.clone(), positions.to_vec());
            self.rows.push(row);
        } else {
            self.push_uneven(&row, image);
        }
    }

    /// A coefficient vanishes modulo this prime, or did so modulo all the earlier ones.
    fn push_uneven(&mut self, row: &[u32], image: &Polynomial<PrimeField>) {
        let order = image.ring().order();
        let columns = self
            .monomials()
            .merge_join_by(image.monomials(), |a, b| order.compare(b, a))
            .collect_vec();
        let row = spread(row, columns.iter().map(|column| column.has_right()));
        if columns.len() > self.positions.len() {
            let old = || columns.iter().map(|column| column.has_left());
            let rows = self.rows.iter().map(|row| spread(row, old())).collect();
            let union = columns.into_iter().map(|column| column.into_left().clone()).collect_vec();
            let positions = (0..union.len() as u32).collect();
            let list = MonomialList::new(image.ring(), union).expect("a merge keeps the order");
            *self = Self { list, positions, rows };
        }
        self.rows.push(row);
    }

    pub(crate) fn columns(&self) -> usize {
        self.positions.len()
    }

    /// One coefficient, modulo each prime in turn.
    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = u32> {
        self.rows.iter().map(move |row| row[column])
    }

    /// The polynomial with one coefficient for each column.
    pub(crate) fn polynomial(
        &self,
        ring: &Ring<Rationals>,
        mut coefficients: Vec<Rational>,
    ) -> Result<Polynomial<Rationals>, Error> {
        let terms = self.positions.iter().zip(&coefficients);
        let positions = terms.filter(|term| !term.1.is_zero()).map(|term| *term.0).collect();
        coefficients.retain(|coefficient| !coefficient.is_zero());
        self.list.in_ring(ring)?.polynomial(positions, coefficients)
    }

    fn monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> {
        self.positions.iter().map(|&position| &self.list.monomials()[position as usize])
    }
}

/// The entries of `row` where `present` holds, with zeros between them.
fn spread(row: &[u32], present: impl Iterator<Item = bool>) -> Box<[u32]> {
    let mut entries = row.iter().copied();
    present.map(|present| present.then(|| entries.next()).flatten().unwrap_or(0)).collect()
}
