//! What a lift needs to know of a computation.

use sigbasis_modular::{Options, Trace};

use crate::Error;
use crate::images::Image;

/// A way from the image of a system to the image of a list of polynomials, in any ring.
///
/// At all but a few primes its three functions must give images of one list over the rationals.
pub trait Method: Sync {
    /// What the first computation leaves for the others, such as a trace.
    type Plan: Sync;
    /// Any error ends the lift.
    type Error: From<Error> + Send;

    /// The first computation. The same image must give the same plan, in every process.
    fn learn(&self, image: &Image, options: &Options) -> Result<(Image, Self::Plan), Self::Error>;

    /// Repeats it on up to [`lanes`](Self::lanes) images. `None` stands for one where it goes
    /// differently.
    fn repeat(
        &self,
        plan: &Self::Plan,
        images: &[Image],
        options: &Options,
    ) -> Result<Vec<Option<Image>>, Self::Error>;

    /// A whole computation. It may take its route from the plan, but nothing that an unlucky prime
    /// could have spoilt. There is no plan yet when it runs beside the first computation.
    fn confirm(
        &self,
        _plan: Option<&Self::Plan>,
        image: &Image,
        options: &Options,
    ) -> Result<Image, Self::Error> {
        Ok(self.learn(image, options)?.0)
    }

    /// Whether a result in the ring of the system is its reduced basis. A test can then take the
    /// place of [`confirm`](Self::confirm).
    fn gives_basis(&self) -> bool {
        false
    }

    /// How many images cost as little as one.
    fn lanes(&self) -> usize {
        Trace::LANES
    }
}

/// The method that computes each image afresh.
pub struct Afresh<C>(pub C);

impl<E, C> Method for Afresh<C>
where
    E: From<Error> + Send,
    C: Fn(&Image, &Options) -> Result<Image, E> + Sync,
{
    type Plan = ();
    type Error = E;

    fn learn(&self, image: &Image, options: &Options) -> Result<(Image, ()), E> {
        Ok((self.0(image, options)?, ()))
    }

    fn repeat(
        &self,
        (): &(),
        images: &[Image],
        options: &Options,
    ) -> Result<Vec<Option<Image>>, E> {
        images.iter().map(|image| self.0(image, options).map(Some)).collect()
    }

    fn lanes(&self) -> usize {
        1
    }
}
