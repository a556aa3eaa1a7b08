//! Products and exact quotients, on monomials packed into one integer each.

use std::collections::BinaryHeap;
use std::hash::Hash;

use dashu_base::BitTest;
use dashu_int::UBig;
use hashbrown::HashMap;
use itertools::{Itertools, izip};

use super::Sparse;
use crate::domain::Domain;

/// Exponents side by side, the first highest, so that keys add and compare as monomials do.
trait Key: Clone + Ord + Hash {
    fn pack(exponents: &[u64], widths: &[u32]) -> Self;
    fn unpack(&self, exponents: &mut [u64], widths: &[u32]);
    fn plus(&self, other: &Self) -> Self;
}

/// For widths that add up to less than 64.
impl Key for u64 {
    fn pack(exponents: &[u64], widths: &[u32]) -> Self {
        exponents.iter().zip(widths).fold(0, |key, (exponent, width)| key << width | exponent)
    }

    fn unpack(&self, exponents: &mut [u64], widths: &[u32]) {
        let mut rest = *self;
        for (exponent, width) in exponents.iter_mut().zip(widths).rev() {
            *exponent = rest & ((1 << width) - 1);
            rest >>= width;
        }
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for UBig {
    fn pack(exponents: &[u64], widths: &[u32]) -> Self {
        let fields = exponents.iter().zip(widths);
        fields.fold(UBig::ZERO, |key, (exponent, &width)| (key << width as usize) + exponent)
    }

    fn unpack(&self, exponents: &mut [u64], widths: &[u32]) {
        let mut rest = self.clone();
        for (exponent, &width) in exponents.iter_mut().zip(widths).rev() {
            let (low, high) = rest.split_bits(width as usize);
            *exponent = u64::try_from(low).expect("a field has at most 64 bits");
            rest = high;
        }
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }
}

fn widths(degrees: impl Iterator<Item = u64>) -> Vec<u32> {
    degrees.map(|degree| degree.bit_len() as u32).collect()
}

fn fits_a_word(widths: &[u32]) -> bool {
    widths.iter().sum::<u32>() < u64::BITS
}

impl<C: Clone + Eq + Hash> Sparse<C> {
    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self, domain: &impl Domain<Value = C>) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        match short.coefficients() {
            [] => short.clone(),
            [factor] => long.scaled(factor, domain).raised(short.monomial(0)),
            _ => {
                let widths = widths(izip!(short.degrees(), long.degrees()).map(|(a, b)| a + b));
                if fits_a_word(&widths) {
                    short.product::<u64>(long, &widths, domain)
                } else {
                    short.product::<UBig>(long, &widths, domain)
                }
            }
        }
    }

    /// The quotient, or `None` if `divisor` does not divide this.
    pub fn div(&self, divisor: &Self, domain: &impl Domain<Value = C>) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        if let [constant] = divisor.coefficients() {
            let monomial = divisor.monomial(0);
            izip!(self.valuations(), monomial).all(|(own, &needed)| own >= needed).then_some(())?;
            let quotients = self.coefficients.iter().map(domain.divider(constant));
            return Some(
                self.with_coefficients(quotients.collect::<Option<_>>()?).lowered(monomial),
            );
        }
        let widths = widths(self.degrees().into_iter());
        if fits_a_word(&widths) {
            self.quotient::<u64>(divisor, &widths, domain)
        } else {
            self.quotient::<UBig>(divisor, &widths, domain)
        }
    }

    fn keys<K: Key>(&self, widths: &[u32]) -> Vec<K> {
        self.monomials().map(|exponents| K::pack(exponents, widths)).collect()
    }

    fn product<K: Key>(
        &self,
        long: &Self,
        widths: &[u32],
        domain: &impl Domain<Value = C>,
    ) -> Self {
        let long_keys = long.keys::<K>(widths);
        let mut sums = HashMap::with_capacity(2 * long.len());
        for (multiplier, factor) in izip!(self.keys::<K>(widths), &self.coefficients) {
            for (key, coefficient) in izip!(&long_keys, &long.coefficients) {
                let sum = sums.entry(key.plus(&multiplier)).or_insert_with(|| domain.small(0));
                domain.accumulate(sum, factor, coefficient);
            }
        }
        let terms = sums.into_iter().filter(|term| !domain.vanishes(&term.1));
        let mut product = Self::zero(self.arity);
        let mut exponents = vec![0; self.arity];
        for (key, coefficient) in terms.sorted_unstable_by(|a, b| b.0.cmp(&a.0)) {
            key.unpack(&mut exponents, widths);
            product.push(&exponents, coefficient);
        }
        product
    }

    fn quotient<K: Key>(
        &self,
        divisor: &Self,
        widths: &[u32],
        domain: &impl Domain<Value = C>,
    ) -> Option<Self> {
        // These are the degrees of an exact quotient. Keeping to them keeps every key in its widths.
        let room: Vec<u64> = izip!(self.degrees(), divisor.degrees())
            .map(|(own, others)| own.checked_sub(others))
            .collect::<Option<_>>()?;
        let divide = domain.divider(divisor.coefficients.first()?);
        let divisor_keys = divisor.keys::<K>(widths);
        let keys = self.keys::<K>(widths);
        let mut rest: HashMap<K, C> = izip!(keys.clone(), self.coefficients.clone()).collect();
        let mut pending = BinaryHeap::from(keys);
        let mut quotient = Self::zero(self.arity);
        let mut exponents = vec![0; self.arity];
        while let Some(key) = pending.pop() {
            let Some(leading) = rest.remove(&key).filter(|sum| !domain.vanishes(sum)) else {
                continue;
            };
            key.unpack(&mut exponents, widths);
            for (exponent, lead, room) in izip!(&mut exponents, divisor.monomial(0), &room) {
                *exponent = exponent.checked_sub(*lead).filter(|left| left <= room)?;
            }
            let coefficient = divide(&leading)?;
            let factor = domain.negated(&coefficient);
            let multiplier = K::pack(&exponents, widths);
            for (key, coefficient) in izip!(&divisor_keys, &divisor.coefficients).skip(1) {
                let sum = rest.entry(key.plus(&multiplier)).or_insert_with_key(|key| {
                    pending.push(key.clone());
                    domain.small(0)
                });
                domain.accumulate(sum, &factor, coefficient);
            }
            quotient.push(&exponents, coefficient);
        }
        Some(quotient)
    }
}
