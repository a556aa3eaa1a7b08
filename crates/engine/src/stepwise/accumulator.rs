use std::iter::zip;

use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_monomial::packed::{Layout, PackedList};

use super::agenda::{Agenda, MonomialId};
use super::terms::Coefficients;

/// The inner loop is unrolled this many times.
const RUN: usize = 8;

/// The polynomial under reduction: a sum for every known monomial, reduced only when it is read.
pub(super) struct Accumulator<'a> {
    field: PrimeField,
    /// 2^64 modulo the prime, which makes good a carry.
    wrap: u64,
    /// Zero just where the monomial is not on the agenda, since only positive products are added.
    sums: Vec<u64>,
    agenda: Agenda<'a>,
    /// Room for the monomials that one addition brings.
    arrivals: Vec<MonomialId>,
}

impl<'a> Accumulator<'a> {
    pub(super) fn new(layout: &'a Layout, field: PrimeField) -> Self {
        let wrap = field.residue_wide(1 << 64).value();
        Self { field, wrap, sums: Vec::new(), agenda: Agenda::new(layout), arrivals: Vec::new() }
    }

    /// Adds `factor`, which is not zero, times some terms whose monomials are in `known`.
    pub(super) fn add(
        &mut self,
        known: &PackedList,
        factor: Residue,
        monomials: &[MonomialId],
        coefficients: &Coefficients,
    ) {
        let Self { field, wrap, sums, arrivals, agenda } = self;
        sums.resize(known.len(), 0);
        // After a carry the sum is below the product, which leaves room for `wrap`.
        let carrying = |sum: u64, product: u64| {
            let (total, has_carried) = sum.overflowing_add(product);
            total + *wrap * u64::from(has_carried)
        };
        let value = factor.value();
        match coefficients {
            // It would take 2^32 products of 16-bit residues to make a carry.
            Coefficients::Short(terms) => {
                scatter(sums, arrivals, monomials, terms, |sum, it| sum + value * u64::from(it));
            }
            Coefficients::Medium(terms) => scatter(sums, arrivals, monomials, terms, |sum, it| {
                carrying(sum, value * u64::from(it))
            }),
            Coefficients::Long(terms) => scatter(sums, arrivals, monomials, terms, |sum, it| {
                carrying(sum, field.mul(&factor, &field.residue(it)).value())
            }),
        }
        arrivals.drain(..).for_each(|monomial| agenda.push(known, monomial));
    }

    /// Removes the largest term.
    pub(super) fn pop(&mut self, known: &PackedList) -> Option<(MonomialId, Residue)> {
        loop {
            let monomial = self.agenda.pop(known)?;
            let sum = std::mem::take(&mut self.sums[monomial as usize]);
            let coefficient = self.field.residue(sum);
            if coefficient.value() != 0 {
                return Some((monomial, coefficient));
            }
        }
    }
}

/// Adds each term to its sum, and lists the monomials whose sum was zero. It is most of the work
/// of the engine.
#[inline(never)]
fn scatter<T: Copy>(
    sums: &mut [u64],
    arrivals: &mut Vec<MonomialId>,
    monomials: &[MonomialId],
    coefficients: &[T],
    add: impl Fn(u64, T) -> u64,
) {
    let mut add_term = |(&monomial, &coefficient): (&MonomialId, &T)| {
        let sum = &mut sums[monomial as usize];
        if *sum == 0 {
            std::hint::cold_path();
            arrivals.push(monomial);
        }
        *sum = add(*sum, coefficient);
    };
    let (monomial_runs, last_monomials) = monomials.as_chunks::<RUN>();
    let (coefficient_runs, last_coefficients) = coefficients.as_chunks::<RUN>();
    for (monomials, coefficients) in zip(monomial_runs, coefficient_runs) {
        zip(monomials, coefficients).for_each(&mut add_term);
    }
    zip(last_monomials, last_coefficients).for_each(add_term);
}

#[cfg(test)]
mod tests {
    use sigbasis_monomial::{Monomial, MonomialOrder};

    use super::*;

    #[test]
    fn sums_survive_carries_and_come_out_largest_first() {
        let layout = Layout::new(1, MonomialOrder::Grevlex);
        let mut known = PackedList::new(&layout);
        for exponent in [1, 2, 0] {
            known.push(&layout.pack(&Monomial::from_exponents([exponent]).unwrap()).unwrap());
        }
        let prime = u32::MAX - 4;
        let field = PrimeField::new(prime.into()).unwrap();
        let minus_one = field.neg(&field.one());
        let mut accumulator = Accumulator::new(&layout, field);
        for _ in 0..5 {
            accumulator.add(
                &known,
                minus_one,
                &[1, 2],
                &Coefficients::Medium([prime - 1; 2].into()),
            );
        }
        accumulator.add(&known, minus_one, &[0, 2], &Coefficients::Medium([1, 5].into()));
        let terms = Vec::from_iter(std::iter::from_fn(|| accumulator.pop(&known)));
        assert_eq!(terms, [(1, field.residue(5)), (0, minus_one)]);
    }
}
