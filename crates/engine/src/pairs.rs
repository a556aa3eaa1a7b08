//! The queue of S-pairs.
//!
//! A pair is known by its *generator*, the side with the larger signature, and that side's
//! multiplier. Only the minimal multipliers that make a generator regularly top-reducible are
//! queued: once one of them is dealt with, the criteria drop all its multiples.

use std::collections::BTreeMap;

use sigbasis_monomial::packed::{Layout, Overflow, Packed, PackedBuf};
use sigbasis_signature::{PackedSignature, SignatureSet};

use crate::basis::{Basis, ElementId};

/// Where the polynomial that is reduced at a signature comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// The input that the signature names.
    Input,
    /// A multiple of this element.
    Generator(ElementId),
}

pub(crate) struct Queue<'a> {
    layout: &'a Layout,
    /// By the signature's sort key.
    sources: BTreeMap<(PackedBuf, usize), Vec<Source>>,
    /// For each element, the multipliers that it has been queued with.
    multipliers: Vec<Vec<PackedBuf>>,
    /// For each element, a ceiling that rules out most partners whose multiplier would not be minimal.
    ceilings: Vec<u64>,
    /// The work on pairs so far, in about processor cycles.
    pub(crate) cost: u64,
}

impl<'a> Queue<'a> {
    pub(crate) fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            sources: BTreeMap::new(),
            multipliers: Vec::new(),
            ceilings: Vec::new(),
            cost: 0,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.sources.len()
    }

    pub(crate) fn clear(&mut self) {
        self.sources.clear();
    }

    pub(crate) fn push(&mut self, signature: &PackedSignature, source: Source) {
        self.sources
            .entry((self.layout.key(&signature.image).collect(), signature.input))
            .or_default()
            .push(source);
    }

    /// The smallest signature.
    pub(crate) fn peek(&self) -> Option<PackedSignature> {
        let (key, input) = self.sources.keys().next()?;
        Some(PackedSignature { image: self.layout.key(key).collect(), input: *input })
    }

    /// Removes the smallest signature, and returns what was queued with it.
    pub(crate) fn pop(&mut self) -> Vec<Source> {
        self.sources.pop_first().map_or(Vec::new(), |entry| entry.1)
    }

    /// Queues the pairs of the newest element with all others.
    pub(crate) fn push_pairs(
        &mut self,
        basis: &Basis<'_>,
        syzygies: &SignatureSet,
        newest: ElementId,
    ) -> Result<(), Overflow> {
        let (layout, lead, rank) = (self.layout, basis.lead(newest), basis.rank(newest));
        while self.multipliers.len() <= newest.0 {
            self.multipliers.push(Vec::new());
            self.ceilings.extend(layout.ceiling());
        }
        for (_, multiplier) in
            basis.leads.minimal_colons(layout, lead, basis.ranked(|other| other < rank))
        {
            self.push_multiple(basis, syzygies, newest, &multiplier)?;
        }
        self.cost += 4 * newest.0 as u64;
        let mut generators = Vec::new();
        basis.ranked(|other| other > rank).iter().for_each(|place| {
            if layout.divides(lead, &self.ceilings[place * lead.len()..][..lead.len()]) {
                generators.push(ElementId(place));
            }
        });
        for generator in generators {
            let (known, own) = (&self.multipliers[generator.0], basis.lead(generator));
            self.cost += 4 * known.len() as u64;
            if !known.iter().any(|multiplier| layout.divides_colon(multiplier, lead, own)) {
                self.push_multiple(basis, syzygies, generator, &layout.colon(lead, own))?;
            }
        }
        Ok(())
    }

    fn push_multiple(
        &mut self,
        basis: &Basis<'_>,
        syzygies: &SignatureSet,
        generator: ElementId,
        multiplier: &Packed,
    ) -> Result<(), Overflow> {
        let ceiling = &mut self.ceilings[generator.0 * multiplier.len()..][..multiplier.len()];
        self.layout.lower_ceiling(ceiling, multiplier, basis.lead(generator));
        let known = &mut self.multipliers[generator.0];
        self.cost += (400 * multiplier.len() + 10 * known.len()) as u64;
        known.retain(|other| !self.layout.divides(multiplier, other));
        known.insert(
            known.partition_point(|other| {
                self.layout.degree(other) <= self.layout.degree(multiplier)
            }),
            multiplier.into(),
        );

        let signature = basis
            .signature(generator)
            .expect("a generator outranks another element")
            .times(self.layout, multiplier)?;
        if !syzygies.covers(&signature) {
            self.push(&signature, Source::Generator(generator));
        }
        Ok(())
    }
}
