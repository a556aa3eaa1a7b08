use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;
use sigbasis_monomial::packed::Packed;

use crate::row::Row;

/// A hash of a monic polynomial, which does not depend on how it is laid out.
///
/// If two polynomials of a run had the same, replays would go wrong, and the result would be refuted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint(u64);

/// The hashes of a list of monomials.
#[derive(Debug)]
pub(super) struct MonomialHashes(Vec<u64>);

fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

impl MonomialHashes {
    pub(super) fn new<'a>(monomials: impl Iterator<Item = &'a Packed>) -> Self {
        Self(monomials.map(hash).collect())
    }

    /// The fingerprint of a row over these monomials, or `None` for zero.
    pub(super) fn of_row<C: Copy + Default + Eq + Hash>(
        &self,
        row: &Row<C>,
    ) -> Option<Fingerprint> {
        let tail = row.terms().skip(1).map(|(column, entry)| (self.0[column as usize], entry));
        Some(combine(self.0[row.lead()? as usize], tail))
    }

    /// The fingerprint of the polynomial whose tail is dense over the last of these monomials.
    pub(super) fn of_dense<C: Copy + Default + Eq + Hash>(
        &self,
        lead: &Packed,
        tail: &[C],
    ) -> Fingerprint {
        let monomials = &self.0[self.0.len() - tail.len()..];
        let entries = monomials.iter().copied().zip(tail.iter().copied());
        combine(hash(lead), entries.filter(|(_, entry)| *entry != C::default()))
    }
}

fn combine<C: Hash>(lead: u64, tail: impl Iterator<Item = (u64, C)>) -> Fingerprint {
    Fingerprint(tail.map(hash).fold(lead, u64::wrapping_add))
}
