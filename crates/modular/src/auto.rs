//! The choice between signatures and F4, made while both are under way.
//!
//! Signatures lead at first. They *struggle* when results that are not SF keep raising pairs in the
//! degree in hand, so that matrix after matrix runs with its lanes nearly empty; when such results
//! swamp the others; or when pairs cost more than matrices, so that there is little to save. F4 then
//! leads for as long as it has reached the same degree for about as little work, or has met a fall in
//! degree, which it profits from at once and signatures do not.
//!
//! In a long computation the other engine still gets a small share of the work, so neither can hold
//! up an answer that the other finds quickly. Work is counted, not timed, so the choice is repeatable.

use sigbasis_engine::{Cost, Counts, PairCounts, Run, Settings};
use sigbasis_f4::F4;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt, Rows};

use crate::Engine;

/// A degree is wasteful if it takes this many matrices, with a not-SF result for every five SF ones.
const ROUNDS: usize = 4;
/// This many wasteful degrees in a row are a struggle. Regular systems often start with fewer.
const STREAK: usize = 3;
/// Less work than this, a few milliseconds, is evidence of nothing.
const NOISE: u64 = 8_000_000;
/// Once the leader has done this much work, the other engine gets its share.
const LONG: u64 = 4_000_000_000;
/// The leader does this many times the work of the other.
const SHARE: u64 = 40;

/// Where an engine stood after its last matrix of one degree.
#[derive(Clone, Copy, Default)]
struct Mark {
    degree: u32,
    rounds: usize,
    cost: u64,
    pairs: PairCounts,
}

/// An engine's marks, by degree. Work after a fall counts towards the highest degree before it.
#[derive(Default)]
struct History {
    marks: Vec<Mark>,
    has_fallen: bool,
}

impl History {
    fn push(&mut self, degree: u32, cost: u64, pairs: PairCounts) {
        let same = self.marks.pop_if(|last| degree <= last.degree).unwrap_or_default();
        self.has_fallen |= degree < same.degree;
        self.marks.push(Mark {
            degree: degree.max(same.degree),
            rounds: same.rounds + 1,
            cost,
            pairs,
        });
    }

    fn up_to(&self, degree: u32) -> Mark {
        self.marks[..self.marks.partition_point(|mark| mark.degree <= degree)]
            .last()
            .copied()
            .unwrap_or_default()
    }

    fn last(&self) -> Mark {
        self.up_to(u32::MAX)
    }

    fn is_wasteful(&self) -> bool {
        let is_wasteful = |[before, after]: &[Mark; 2]| {
            after.rounds >= ROUNDS
                && 5 * (after.pairs.not_sf - before.pairs.not_sf)
                    >= after.pairs.sf - before.pairs.sf
        };
        let streak = self
            .marks
            .array_windows()
            .rev()
            .take_while(|marks| is_wasteful(marks))
            .take(STREAK)
            .count();
        streak == STREAK || self.last().pairs.not_sf > 2 * self.last().pairs.sf
    }
}

#[derive(Default)]
struct Race {
    signature: History,
    f4: History,
    has_struggled: bool,
}

impl Race {
    fn record_signature<C: Coefficient>(&mut self, degree: u32, run: &Run<'_, C>) {
        let Cost { matrices, pairs, .. } = run.cost();
        self.signature.push(degree, matrices + pairs, run.counts().pairs);
        self.has_struggled |=
            matrices + pairs > NOISE && (pairs > matrices || self.signature.is_wasteful());
    }

    /// Whether the next matrix is to be F4's.
    fn is_turn_of_f4(&self) -> bool {
        let degree = self.signature.last().degree.min(self.f4.last().degree);
        let (signature, f4) = (self.signature.up_to(degree).cost, self.f4.up_to(degree).cost);
        let f4_leads = match self.has_struggled {
            true => self.f4.has_fallen || f4 <= signature + (signature + NOISE) / 4,
            false => 2 * f4 + LONG / SHARE < signature,
        };
        let (leader, other) =
            if f4_leads { (&self.f4, &self.signature) } else { (&self.signature, &self.f4) };
        f4_leads != (leader.last().cost > LONG && other.last().cost < leader.last().cost / SHARE)
    }
}

/// The reduced basis, the engine that found it, and the counts of the signature engine.
pub(crate) fn run<C: Coefficient>(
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
            race.f4.push(degree, f4.cost(), PairCounts::default());
            continue;
        }
        match signature.step() {
            Ok(Some(degree)) => race.record_signature(degree, &signature),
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
