use sigbasis_control::Control;
use sigbasis_field::{Field, PrimeField};
use sigbasis_poly::{Ring, System};

use super::entrants::Entrants;
use super::frame::Frame;
use super::journey::{Arrival, Journey};
use super::race::{Patience, race};
use super::route::Route;
use super::stage::ChangeOrder;
use super::strategy::{Goal, Reached, Strategy};
use crate::run_trace::RunTrace;
use crate::{Error, Modular, Options, Outcome};

/// A request for the reduced basis of an ideal's part in a ring. It serves for every field of a type.
#[derive(Clone, Debug)]
pub struct Question<F: Field = PrimeField> {
    target: Frame,
    change_order: Option<ChangeOrder<F>>,
}

impl<F: Modular> Question<F> {
    /// `target` has some or all of the variables of the system. Its field does not matter.
    pub fn new<G: Field>(target: &Ring<G>) -> Self {
        Self { target: Frame::of(target), change_order: None }
    }

    /// Opens the routes that change the order by linear algebra.
    #[must_use]
    pub fn with_change_order(self, change_order: ChangeOrder<F>) -> Self {
        Self { change_order: Some(change_order), ..self }
    }

    /// The answer. The stats are those of the last run of the route that found it first.
    pub fn answer(&self, system: &System<F>, options: &Options) -> Result<Outcome<F>, Error> {
        options.check(system)?;
        Ok(travel(Journey::new(system, self.change_order, options), &self.target)?.outcome)
    }
}

impl Question {
    /// The answer, and how to find it again modulo other primes.
    pub fn record(
        &self,
        system: &System<PrimeField>,
        options: &Options,
    ) -> Result<(Outcome<PrimeField>, Route), Error> {
        options.check(system)?;
        let journey = Journey::new(system, self.change_order, options).recording(RunTrace::record);
        let arrival = travel(journey, &self.target)?;
        Ok((arrival.outcome, Route { legs: arrival.legs, change_order: self.change_order }))
    }
}

/// Takes `journey` to the reduced basis in `target`, by the route that gets there first.
fn travel<F: Modular>(mut journey: Journey<'_, F>, target: &Frame) -> Result<Arrival<F>, Error> {
    let goal = Goal::new(&journey.system, target);
    if journey.system.ring().names() != goal.source.names {
        journey.move_to(&goal.source)?;
    }
    let Entrants { strategies, patience } = Entrants::choose(&goal, &journey)?;
    let arrival = if let [only] = &strategies[..] {
        tracing::info!(route = %only, "took the only route");
        finish(&goal, only, journey, &|| {})?
    } else {
        let run = |number: usize, control: &Control| {
            let strategy = &strategies[number];
            let _span = tracing::info_span!("route", name = %strategy).entered();
            let options = journey.options.clone().with_control(control.clone());
            // The race is open again once the favourite finds its way hard.
            let on_hard = || {
                if number == 0 {
                    patience.set(Patience::LONG);
                }
            };
            let arrival = finish(&goal, strategy, journey.branch(&options), &on_hard)?;
            Ok(arrival.map(|arrival| (number, control.spent(), arrival)))
        };
        let winner = race(strategies.len(), &patience, journey.options.control(), &run)?;
        winner.map(|(number, work, arrival)| {
            tracing::info!(route = %strategies[number], work, "won the race");
            arrival
        })
    };
    Ok(arrival.expect("the favourite meets no dead end"))
}

/// Pursues a strategy, and then whatever question it leaves. `None` at a dead end.
fn finish<F: Modular>(
    goal: &Goal<'_>,
    strategy: &Strategy,
    mut journey: Journey<'_, F>,
    on_hard: &dyn Fn(),
) -> Result<Option<Arrival<F>>, Error> {
    Ok(match goal.pursue(strategy, &mut journey, on_hard)? {
        Reached::DeadEnd => None,
        Reached::Basis if goal.restrict(&mut journey)? => Some(journey.arrive()),
        Reached::Basis | Reached::Generators => Some(travel(journey, goal.target)?),
    })
}

#[cfg(test)]
mod tests;
