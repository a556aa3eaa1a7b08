//! The choice between signatures and F4, made while both are under way.
//!
//! Signatures lead at first. They *struggle* when the signature engine sees a reason to restart, or
//! when pairs cost more than matrices, so that there is little to save. F4 then leads for as long as
//! it has reached the same degree for about as little work, or has met a fall in degree. A restart
//! that comes late is left to run its course, since it keeps the work that F4 would have to repeat.
//! So are restarts that remove variables, unless results soon pile up.
//!
//! In a long computation the other engine still gets a small share of the work, so neither can hold
//! up an answer that the other finds quickly. Work is counted, not timed, so the choice is repeatable.

use sigbasis_engine::{Advance, Cost, Counts, PairCounts, Run, Settings, Struggle};
use sigbasis_f4::F4;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Context, Halt, Rows};

use crate::Engine;

/// Less work than this, a few milliseconds, is evidence of nothing.
const NOISE: u64 = 8_000_000;
/// Counts of wasted rows are evidence sooner, after this much work.
const EARLY: u64 = NOISE / 4;
/// A restart after this much work is late.
const LATE: u64 = 200_000_000;
/// Once the leader has done this much work, the other engine gets its share.
const LONG: u64 = 4_000_000_000;
/// The leader does this many times the work of the other.
const SHARE: u64 = 40;
/// Signatures that struggle and still lead do only this many times the work of F4.
const CLOSE_SHARE: u64 = 8;
/// Restarts that remove variables pair the elements again and again, which is no sign of trouble
/// until pairs take this many times the work of matrices.
const PAIR_ALLOWANCE: u64 = 3;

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
    /// The reason for the latest restart.
    struggle: Option<Struggle>,
    is_removing_variables: bool,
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
        // Signatures that still lead are forgiven a struggle once they begin to remove variables.
        let is_forgiven = struggle == Some(Struggle::Linear) && !self.does_f4_lead();
        if struggle != self.struggle && work < LATE && (is_forgiven || !self.has_struggled()) {
            self.judge_restart(struggle, work);
        }
        self.struggle = struggle;
        let allowance = if self.is_removing_variables { PAIR_ALLOWANCE } else { 1 };
        if work > NOISE && cost.pairs > allowance * cost.matrices {
            self.patience.get_or_insert(work);
        }
    }

    /// A tiny computation is not worth starting again, and after a fall the end is often near.
    fn judge_restart(&mut self, struggle: Option<Struggle>, work: u64) {
        match struggle {
            Some(Struggle::Linear) => {
                self.is_removing_variables = true;
                self.patience = None;
            }
            Some(Struggle::PileUp) if !self.is_removing_variables || work < LATE / 8 => {
                self.patience = Some(work.max(NOISE / 16));
            }
            _ if self.is_removing_variables => {}
            _ => self.patience = self.patience.or(Some(work + work / 4)),
        }
    }

    /// Random linear algebra makes F4's reductions to zero nearly free, so signatures must do more
    /// than avoid some: few of their own rows may be wasted.
    fn judge_against_random_f4(&mut self, PairCounts { sf, not_sf, zero, .. }: PairCounts) {
        let work = self.signature.last().cost;
        let is_wasteful = 2 * not_sf > sf && 4 * zero > sf;
        if is_wasteful && self.struggle.is_none() && (EARLY..LATE).contains(&work) {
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
            2 * f4 + LONG / SHARE < signature && self.struggle.is_none()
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
                if context.seed().is_some() {
                    race.judge_against_random_f4(signature.counts().pairs);
                }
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Whose turn it is after the signature engine has reported these works and restarts.
    fn turn_after(reports: &[(u64, Option<Struggle>)]) -> Engine {
        let mut race = Race::default();
        for (&(work, struggle), degree) in reports.iter().zip(1..) {
            let mut cost = Cost::default();
            cost.matrices = work;
            race.record_signature(Advance::Reduction { degree }, cost, struggle);
        }
        if race.is_turn_of_f4() { Engine::F4 } else { Engine::Signature }
    }

    #[test]
    fn an_early_restart_lets_f4_in_and_a_late_one_does_not() {
        assert_eq!(turn_after(&[(NOISE, None), (2 * NOISE, Some(Struggle::PileUp))]), Engine::F4);
        let fall = Some(Struggle::Fall);
        assert_eq!(turn_after(&[(2 * NOISE, fall)]), Engine::Signature);
        assert_eq!(turn_after(&[(2 * NOISE, fall), (3 * NOISE, fall)]), Engine::F4);
        assert_eq!(turn_after(&[(LATE, fall), (3 * LATE, fall)]), Engine::Signature);
    }

    #[test]
    fn signatures_that_remove_variables_lead_unless_results_soon_pile_up() {
        let reports = [Struggle::Linear, Struggle::Fall, Struggle::Fall, Struggle::PileUp];
        let reports = Vec::from_iter((1..).map(|it| it * NOISE / 2).zip(reports.map(Some)));
        assert_eq!(turn_after(&reports[..3]), Engine::Signature);
        assert_eq!(turn_after(&reports), Engine::F4);
    }

    #[test]
    fn long_work_on_pairs_lets_f4_in_before_the_next_matrix() {
        let mut race = Race::default();
        let mut cost = Cost::default();
        cost.pairs = 2 * NOISE;
        race.record_signature(Advance::Pairs, cost, None);
        assert!(race.is_turn_of_f4());
    }

    #[test]
    fn removing_a_variable_makes_up_for_dear_pairs_unless_f4_has_taken_the_lead() {
        let is_forgiven = |work_of_f4| {
            let mut race = Race::default();
            let mut cost = Cost::default();
            cost.pairs = 2 * NOISE;
            race.record_signature(Advance::Reduction { degree: 4 }, cost, None);
            race.f4.push(4, work_of_f4);
            cost.matrices = NOISE;
            race.record_signature(Advance::Reduction { degree: 5 }, cost, Some(Struggle::Linear));
            !race.has_struggled()
        };
        assert_eq!([10 * NOISE, NOISE].map(is_forgiven), [true, false]);
    }

    #[test]
    fn a_long_computation_gives_the_other_engine_its_share() {
        assert_eq!(turn_after(&[(LONG, None)]), Engine::Signature);
        assert_eq!(turn_after(&[(LONG + 1, None)]), Engine::F4);
    }
}
