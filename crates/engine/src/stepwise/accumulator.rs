use std::collections::BinaryHeap;

use sigbasis_field::lanes::{Coefficient, Lanes};
use sigbasis_field::{Field, Residue};
use sigbasis_monomial::packed::{Layout, PackedBuf, PackedList};

/// A monomial's number in the reducer's interner.
pub(super) type MonomialId = u32;

/// A monomial behind its sort key, whose first two words nearly always decide.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pending {
    prefix: u128,
    rest: Option<Box<PackedBuf>>,
    monomial: MonomialId,
}

/// The polynomial under reduction: a sum for every known monomial, reduced only when it is read.
pub(super) struct Accumulator<'a, C> {
    layout: &'a Layout,
    lanes: Lanes<C>,
    /// 2^128 modulo the prime, which makes good a carry.
    wrap: u64,
    /// Zero just where the monomial is not in `pending`, since only positive products are added.
    sums: Vec<u128>,
    pending: BinaryHeap<Pending>,
    arrivals: Vec<MonomialId>,
}

impl<'a, C: Coefficient> Accumulator<'a, C> {
    pub(super) fn new(layout: &'a Layout, lanes: Lanes<C>) -> Self {
        let wrap = lanes.field().pow(&lanes.field().residue(2), 128).value();
        Self {
            layout,
            lanes,
            wrap,
            sums: Vec::new(),
            pending: BinaryHeap::new(),
            arrivals: Vec::new(),
        }
    }

    /// Adds `factor` times the terms, none of them zero, whose monomials are in `known`.
    pub(super) fn add(
        &mut self,
        known: &PackedList,
        factor: Residue,
        monomials: &[MonomialId],
        coefficients: &[C],
    ) {
        self.sums.resize(known.len(), 0);
        let (sums, lanes) = (self.sums.as_mut_slice(), self.lanes);
        for (&monomial, &coefficient) in monomials.iter().zip(coefficients) {
            let sum = &mut sums[monomial as usize];
            if *sum == 0 {
                self.arrivals.push(monomial);
            }
            let (total, carried) = sum.overflowing_add(
                u128::from(factor.value()) * u128::from(lanes.residue(coefficient).value()),
            );
            *sum =
                if size_of::<C>() == 8 && carried { total + u128::from(self.wrap) } else { total };
        }
        for monomial in self.arrivals.drain(..) {
            let packed = &known[monomial as usize];
            let rest =
                (packed.len() > 2).then(|| Box::new(self.layout.key(packed).skip(2).collect()));
            self.pending.push(Pending { prefix: self.layout.key_prefix(packed), rest, monomial });
        }
    }

    /// Removes the largest term.
    pub(super) fn pop(&mut self) -> Option<(MonomialId, Residue)> {
        loop {
            let monomial = self.pending.pop()?.monomial;
            let coefficient =
                self.lanes.field().residue_wide(std::mem::take(&mut self.sums[monomial as usize]));
            if coefficient.value() != 0 {
                return Some((monomial, coefficient));
            }
        }
    }
}
