//! The choice between signatures and F4, made while both are under way.
//!
//! Signatures lead at first. They *struggle* when the signature engine sees a reason to restart, or
//! when pairs cost more than matrices, so that there is little to save. F4 then leads for as long as
//! it has reached the same degree for about as little work, or has met a fall in degree. A restart
//! that comes late is left to run its course, since it keeps the work that F4 would have to repeat.
//!
//! In a long computation the other engine still gets a small share of the work, so neither can hold
//! up an answer that the other finds quickly. Work is counted, not timed, so the choice is repeatable.

use sigbasis_engine::{Advance, Cost, Counts, Run, Settings, Struggle};
use sigbasis_f4::F4;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Context, Halt, Rows};

use crate::Engine;

/// Less work than this, a few milliseconds, is evidence of nothing.
const NOISE: u64 = 8_000_000;
/// A restart after this much work is late.
const LATE: u64 = 200_000_000;
/// Once the leader has done this much work, the other engine gets its share.
const LONG: u64 = 4_000_000_000;
/// The leader does this many times the work of the other.
const SHARE: u64 = 40;
/// Signatures that struggle and still lead do only this many times the work of F4.
const CLOSE_SHARE: u64 = 8;

/// Where an engine stood after its last matrix of one degree.
#[derive(Clone, Copy, Default)]
struct Mark {
    degree: u32,
    cost: u64,
}

/// An engine's marks, by degree. Work after a fall counts towards the highest degree before it.
#[derive(Default)]
struct History {
    marks: Vec<Mark>,
    has_fallen: bool,
}

impl History {
    fn push(&mut self, degree: u32, cost: u64) {
        let same = self.marks.pop_if(|last| degree <= last.degree).unwrap_or_default();
        self.has_fallen |= degree < same.degree;
        self.marks.push(Mark { degree: degree.max(same.degree), cost });
    }

    fn up_to(&self, degree: u32) -> Mark {
        let reached = &self.marks[..self.marks.partition_point(|mark| mark.degree <= degree)];
        reached.last().copied().unwrap_or_default()
    }

    fn last(&self) -> Mark {
        self.marks.last().copied().unwrap_or_default()
    }
}

#[derive(Default)]
struct Race {
    signature: History,
    f4: History,
    has_restarted: bool,
    /// Signatures count as struggling once their work passes this.
    patience: Option<u64>,
}

impl Race {
    fn record_signature(&mut self, advance: Advance, cost: Cost, struggle: Option<Struggle>) {
        let work = cost.matrices + cost.pairs;
        let degree = match advance {
            Advance::Reduction { degree } => degree,
            Advance::Pairs => self.signature.last().degree,
        };
        self.signature.push(degree, work);
        if let Some(struggle) = struggle.filter(|_| !self.has_restarted) {
            self.has_restarted = true;
            // After a fall the end is often near, and a tiny computation is not worth starting again.
            let grace = if struggle == Struggle::PileUp { 0 } else { work / 4 };
            if work < LATE {
                self.patience.get_or_insert((work + grace).max(NOISE / 16));
            }
        }
        if work > NOISE && cost.pairs > cost.matrices {
            self.patience.get_or_insert(work);
        }
    }

    fn has_struggled(&self) -> bool {
        self.patience.is_some_and(|patience| self.signature.last().cost >= patience)
    }

    fn does_f4_lead(&self) -> bool {
        let degree = self.signature.last().degree.min(self.f4.last().degree);
        let signature = self.signature.up_to(degree).cost;
        let f4 = self.f4.up_to(degree).cost;
        if self.has_struggled() {
            self.f4.has_fallen || f4 <= signature + signature / 4 + NOISE
        } else {
            2 * f4 + LONG / SHARE < signature && !self.has_restarted
        }
    }

    /// Whether the next piece of work is to be F4's.
    fn is_turn_of_f4(&self) -> bool {
        let is_owed = |leader: &History, other: &History| {
            leader.last().cost > LONG && other.last().cost < leader.last().cost / SHARE
        };
        if self.does_f4_lead() {
            !is_owed(&self.f4, &self.signature)
        } else if self.has_struggled() {
            self.f4.last().cost < self.signature.last().cost / CLOSE_SHARE
        } else {
            is_owed(&self.signature, &self.f4)
        }
    }
}

/// The reduced basis, the engine that found it, and the counts of the signature engine.
pub(crate) fn run<C: Entry>(
    context: &Context<C>,
    inputs: Rows<C>,
    settings: Settings<'_>,
) -> Result<(Rows<C>, Engine, Counts), Halt> {
    let mut f4 = F4::new(context, inputs.clone(), settings.max_degree);
    let mut signature = Run::new(context, inputs, settings);
    let mut race = Race::default();
    loop {
        if race.is_turn_of_f4() {
            let Some(degree) = f4.step()? else { break };
            race.f4.push(degree, f4.cost());
            continue;
        }
        match signature.advance() {
            Ok(Some(advance)) => {
                race.record_signature(advance, signature.cost(), signature.struggle());
            }
            Ok(None) => {
                return signature
                    .finish()
                    .map(|results| (results.reduced, Engine::Signature, results.counts));
            }
            // Signatures reach higher degrees than polynomials do, so F4 may still fit.
            Err(Halt::Overflow(_)) if context.layout().wider().is_none() => break,
            Err(halt) => return Err(halt),
        }
    }
    drop(signature);
    Ok((f4.finish()?, Engine::F4, Counts::default()))
}
