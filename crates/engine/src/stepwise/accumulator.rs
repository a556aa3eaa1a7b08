use std::iter::zip;

use sigbasis_field::lanes::{Coefficient, Lanes};
use sigbasis_field::{Field, Residue};
use sigbasis_monomial::packed::{Layout, PackedList};

use super::agenda::{Agenda, MonomialId};

/// The polynomial under reduction: a sum for every known monomial, reduced only when it is read.
pub(super) struct Accumulator<'a, C> {
    lanes: Lanes<C>,
    /// 2^64 modulo the prime, which makes good a carry.
    wrap: u64,
    /// Zero just where the monomial is not on the agenda, since only positive products are added.
    sums: Vec<u64>,
    agenda: Agenda<'a>,
    /// Room for the monomials that one addition brings.
    arrivals: Vec<MonomialId>,
}

impl<'a, C: Coefficient> Accumulator<'a, C> {
    pub(super) fn new(layout: &'a Layout, lanes: Lanes<C>) -> Self {
        let wrap = lanes.field().residue_wide(1 << 64).value();
        Self { lanes, wrap, sums: Vec::new(), agenda: Agenda::new(layout), arrivals: Vec::new() }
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
        self.arrivals.resize(self.arrivals.len().max(monomials.len()), 0);
        let (sums, arrivals, mut count) = (&mut self.sums[..], &mut self.arrivals[..], 0);
        let (lanes, wrap) = (self.lanes, self.wrap);
        for (&monomial, &coefficient) in zip(monomials, coefficients) {
            let sum = &mut sums[monomial as usize];
            if *sum == 0 {
                arrivals[count] = monomial;
                count += 1;
            }
            let residue = lanes.residue(coefficient);
            let product = match size_of::<C>() {
                ..8 => factor.value() * residue.value(),
                _ => lanes.field().mul(&factor, &residue).value(),
            };
            // After a carry the sum is below the product, which leaves room for `wrap`. It would
            // take 2^32 products of 16-bit residues to make one.
            let (total, carried) = sum.overflowing_add(product);
            *sum = total + if size_of::<C>() > 2 { wrap * u64::from(carried) } else { 0 };
        }
        arrivals[..count].iter().for_each(|&monomial| self.agenda.push(known, monomial));
    }

    /// Removes the largest term.
    pub(super) fn pop(&mut self, known: &PackedList) -> Option<(MonomialId, Residue)> {
        loop {
            let monomial = self.agenda.pop(known)?;
            let sum = std::mem::take(&mut self.sums[monomial as usize]);
            let coefficient = self.lanes.field().residue(sum);
            if coefficient.value() != 0 {
                return Some((monomial, coefficient));
            }
        }
    }
}
