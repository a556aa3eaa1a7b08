//! Jobs and replies as little-endian words of 32 bits.

use itertools::Itertools;
use sigbasis_field::{Field, PrimeField};

use crate::Error;
use crate::gathering::Delivery;
use crate::integers::Row;

/// It opens every message, and changes with their layout.
const MAGIC: u32 = u32::from_le_bytes(*b"sgb1");

/// Tells the lifts of one call apart, and from those of other calls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LiftName {
    pub(super) number: u32,
    /// The learning prime, which comes from a hash of the input.
    pub(super) prime: u32,
}

pub(super) struct Job {
    pub(super) lift: LiftName,
    /// The first group whose residues are wanted.
    pub(super) first: usize,
    pub(super) fields: Vec<PrimeField>,
}

impl Job {
    pub(super) fn encode(&self) -> Vec<u8> {
        let primes = self.fields.iter().map(|field| field.characteristic() as u32);
        encode([self.lift.number, self.lift.prime, self.first as u32].into_iter().chain(primes))
    }

    pub(super) fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let read = || {
            let mut words = decode(bytes)?;
            let [number, prime, first] = words.next_array()?;
            let field = |prime: u32| PrimeField::new(prime.into()).ok().filter(|_| prime < 1 << 31);
            let fields = words.map(field).collect::<Option<_>>()?;
            Some(Self { lift: LiftName { number, prime }, first: first as usize, fields })
        };
        read().ok_or_else(|| Error::Executor("a job is damaged, or of another version".into()))
    }

    /// `None` declines the job: its computation failed, and the client is to meet that error itself.
    pub(super) fn encode_reply(&self, delivery: Option<&Delivery>) -> Vec<u8> {
        let Some(Delivery { rows, work, .. }) = delivery else { return encode([self.lift.prime]) };
        let kilocycles = u32::try_from(work / 1000).unwrap_or(u32::MAX);
        let rows = rows.iter().flat_map(|row| {
            [row.field.characteristic() as u32].into_iter().chain(row.residues.iter().copied())
        });
        encode([self.lift.prime, kilocycles].into_iter().chain(rows))
    }

    /// Each row must have `width` residues, and a prime of this job, in the job's order.
    pub(super) fn decode_reply(
        &self,
        bytes: &[u8],
        width: usize,
    ) -> Result<Option<Delivery>, Error> {
        let read = || {
            let mut words = decode(bytes)?;
            words.next().filter(|&prime| prime == self.lift.prime)?;
            let Some(kilocycles) = words.next() else { return Some(None) };
            let mut fields = self.fields.iter();
            let mut rows = Vec::new();
            while let Some(prime) = words.next() {
                let field = *fields.find(|field| field.characteristic() == prime.into())?;
                let residues = words.by_ref().take(width).collect_vec();
                if residues.len() < width || residues.iter().any(|&residue| residue >= prime) {
                    return None;
                }
                rows.push(Row { field, residues });
            }
            Some(Some(Delivery {
                asked: self.fields.len(),
                rows,
                work: 1000 * u64::from(kilocycles),
            }))
        };
        read().ok_or_else(|| Error::Executor("a reply is damaged, or not to its job".into()))
    }
}

fn encode(words: impl IntoIterator<Item = u32>) -> Vec<u8> {
    [MAGIC].into_iter().chain(words).flat_map(u32::to_le_bytes).collect()
}

fn decode(bytes: &[u8]) -> Option<impl Iterator<Item = u32>> {
    let (words, rest) = bytes.as_chunks();
    let mut words = words.iter().map(|&word| u32::from_le_bytes(word));
    (rest.is_empty() && words.next() == Some(MAGIC)).then_some(words)
}
