//! All that is known of the signatures over one list of inputs. It never sees a polynomial.

use sigbasis_control::Control;
use sigbasis_matrix::Halt;
use sigbasis_monomial::packed::{DivisorIndex, Packed, PackedBuf};
use sigbasis_signature::PackedSignature;

use crate::basis::{Basis, ElementId};
use crate::counts::PairCounts;
use crate::criteria::{Criteria, Pair};
use crate::pairs::{Coprime, Found, Pairing};
use crate::queue::{Queue, Source};
use crate::settings::{Goal, Settings};

/// The work of putting a signature to the criteria, for each of its words, in about processor cycles.
const SELECTION_COST: u64 = 200;

/// What an earlier frame has shown about an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// Nothing: it has to be reduced.
    Raw,
    /// It is reduced. An S-pair of two such inputs reduces to zero if its degree is within the
    /// bound of both.
    Settled { up_to: u32 },
}

pub(crate) struct Frame<'a> {
    pub(crate) basis: Basis<'a>,
    pub(crate) criteria: Criteria,
    pub(crate) queue: Queue<'a>,
    pairing: Pairing<'a>,
    /// For each input.
    pub(crate) standings: Vec<Standing>,
    /// For each element that is an input as it came, that input's standing.
    element_standings: Vec<Standing>,
    selection_cost: u64,
}

impl<'a> Frame<'a> {
    /// `inputs` gives the leading monomial and the standing of each.
    pub(crate) fn new<'m>(
        settings: &Settings<'_>,
        basis: Basis<'a>,
        inputs: impl Iterator<Item = (&'m Packed, Standing)>,
    ) -> Self {
        let mut queue = Queue::new(basis.layout);
        let mut leads = DivisorIndex::default();
        let mut standings = Vec::new();
        for (input, (lead, standing)) in inputs.enumerate() {
            queue.push(&PackedSignature { image: lead.into(), input }, Source::Input);
            leads.push(basis.layout, lead);
            standings.push(standing);
        }
        let coprime =
            if settings.goal == Goal::ReducedBasis { Coprime::Skip } else { Coprime::Keep };
        Self {
            criteria: Criteria::new(settings, leads),
            queue,
            pairing: Pairing::new(&basis, coprime),
            standings,
            element_standings: vec![Standing::Raw; basis.len()],
            selection_cost: 0,
            basis,
        }
    }

    /// The work on pairs so far.
    pub(crate) fn cost(&self) -> u64 {
        self.pairing.cost + self.selection_cost
    }

    pub(crate) fn standing(&self, element: ElementId) -> Standing {
        self.element_standings[element.0]
    }

    /// Whether the pairs of every element are queued.
    pub(crate) fn is_paired(&self) -> bool {
        self.pairing.is_done(&self.basis)
    }

    /// Queues the pairs of the first element whose pairs are not.
    pub(crate) fn pair_next(&mut self) -> Result<(), Halt> {
        let layout = self.basis.layout;
        for Found { signature, generator, partner } in self.pairing.pair_next(&self.basis)? {
            let standing = self.standing(generator).min(self.standing(partner));
            if self.criteria.syzygies.covers(&signature) {
                continue;
            } else if standing >= (Standing::Settled { up_to: layout.degree(&signature.image) }) {
                self.criteria.syzygies.push(layout, signature);
            } else {
                self.queue.push(&signature, Source::Generator(generator));
            }
        }
        Ok(())
    }

    /// Takes the smallest signature, and returns its pair if the criteria keep one.
    pub(crate) fn select_next(&mut self, control: &Control) -> Result<Option<Pair>, Halt> {
        let Some((signature, sources)) = self.queue.pop() else { return Ok(None) };
        let cost = SELECTION_COST * signature.image.len() as u64;
        self.selection_cost += cost;
        control.spend(cost)?;
        Ok(self.criteria.select(&self.basis, signature, &sources)?)
    }

    /// Whether `pair` is an input that needs no reduction.
    pub(crate) fn is_settled(&self, pair: &Pair) -> bool {
        pair.source == Source::Input
            && self.standings[pair.signature.input] != Standing::Raw
            && !self.basis.divides(&pair.lead)
    }

    /// Makes such an input an element.
    pub(crate) fn admit(&mut self, pair: Pair) {
        self.element_standings.push(self.standings[pair.signature.input]);
        self.basis.push(pair.signature, &pair.lead);
    }

    /// Takes in the result of a pair: a syzygy, or a new element with this lead.
    pub(crate) fn update(&mut self, pair: Pair, lead: Option<PackedBuf>, counts: &mut PairCounts) {
        let count = match &lead {
            None => &mut counts.zero,
            Some(lead) if self.basis.divides(lead) => &mut counts.not_sf,
            Some(_) => &mut counts.sf,
        };
        *count += u64::from(pair.source != Source::Input);
        match lead {
            None => self.criteria.syzygies.push(self.basis.layout, pair.signature),
            Some(lead) => {
                self.element_standings.push(Standing::Raw);
                self.basis.push(pair.signature, &lead);
            }
        }
    }
}
