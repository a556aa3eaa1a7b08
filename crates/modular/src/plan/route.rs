//! The winner of a race, taken again modulo other primes.

use std::borrow::Cow;

use itertools::Itertools;
use sigbasis_field::PrimeField;
use sigbasis_poly::System;

use super::journey::{Journey, Leg};
use super::stage::{ChangeOrder, Stage};
use crate::{Error, Options, Outcome};

type Image = System<PrimeField>;

/// The stages that answered a question about one system, with the useful work of its runs.
///
/// They serve for systems with the same terms, such as its images modulo other primes. Where one
/// of them does not apply, a result is `None`: one of the two systems is special.
#[derive(Debug)]
pub struct Route {
    pub(super) legs: Vec<Leg>,
    pub(super) change_order: Option<ChangeOrder<PrimeField>>,
}

impl Route {
    /// Takes every stage in full, so the answer owes nothing but its route to the first system.
    pub fn follow(
        &self,
        system: &Image,
        options: &Options,
    ) -> Result<Option<Outcome<PrimeField>>, Error> {
        let mut journey = Journey::new(system, self.change_order, options);
        for leg in &self.legs {
            if !journey.take(leg.stage.clone())? {
                return Ok(None);
            }
        }
        Ok(Some(journey.arrive().outcome))
    }

    /// As [`Trace::replay`](crate::Trace::replay), for a whole route.
    pub fn replay(
        &self,
        systems: &[Image],
        options: &Options,
    ) -> Result<Vec<Option<Image>>, Error> {
        let mut places = (0..systems.len()).collect_vec();
        let mut images = Cow::Borrowed(systems);
        for leg in &self.legs {
            let next = match (&leg.trace, &leg.stage) {
                (Some(trace), _) => trace.replay(&images, options.control())?,
                (None, Stage::Map(map)) => map.apply(&images, self.change_order, options)?,
                (None, _) => continue,
            };
            let faithful =
                places.iter().zip(next).filter_map(|(&place, next)| Some((place, next?)));
            let (faithful_places, next): (Vec<_>, Vec<_>) = faithful.unzip();
            places = faithful_places;
            images = Cow::Owned(next);
        }
        let mut results = vec![None; systems.len()];
        for (place, image) in places.into_iter().zip(images.into_owned()) {
            results[place] = Some(image);
        }
        Ok(results)
    }
}
