//! Choosing the widths of coefficients and exponents for a piece of work.

use std::any::TypeId;

use sigbasis_control::Reason;
use sigbasis_field::lanes::Entry;
use sigbasis_field::lanes::fields::Bit;
use sigbasis_field::{FiniteField, Kernel};
use sigbasis_matrix::{Context, Halt};
use sigbasis_monomial::packed::Layout;
use sigbasis_poly::Ring;

use crate::{Engine, Error, Options};

/// Work on packed polynomials, at any width.
pub(crate) trait Task<F> {
    type Output;

    fn run<C: Entry<Field = F>>(&self, context: &Context<C>) -> Result<Self::Output, Halt>;

    /// The last module position that it uses.
    fn last_position(&self) -> usize {
        0
    }
}

/// The entries that can store a field's elements.
pub(crate) trait Widths: FiniteField {
    /// Makes the attempt with the narrowest that suit the field.
    fn narrowest<T: Task<Self>>(attempt: &Attempt<'_, Self, T>) -> Option<Result<T::Output, Halt>>;
}

/// A task on one layout of monomials.
pub(crate) struct Attempt<'a, F: FiniteField, T> {
    task: &'a T,
    ring: &'a Ring<F>,
    layout: &'a Layout,
    kernel: Kernel,
    options: &'a Options,
}

impl<F: FiniteField, T: Task<F>> Attempt<'_, F, T> {
    /// Runs the task, if the field suits entries of type `C`.
    pub(crate) fn with<C: Entry<Field = F>>(&self) -> Option<Result<T::Output, Halt>> {
        // Stepwise reduction has no use for lanes, and takes GF(2) as machine integers.
        let is_stepwise = self.options.chosen_engine() == Engine::Stepwise;
        if is_stepwise && TypeId::of::<C>() == TypeId::of::<Bit>() {
            return None;
        }
        let context =
            Context::<C>::new(self.ring, self.layout, self.kernel, self.options.control())?;
        Some(self.task.run(&context.with_seed(self.options.probabilistic())))
    }
}

/// Runs a task at the narrowest widths that serve. When an exponent outgrows its field, the work
/// starts again on wider ones, which happens at most twice.
pub(crate) fn execute<F: Widths, T: Task<F>>(
    task: &T,
    ring: &Ring<F>,
    options: &Options,
) -> Result<T::Output, Error> {
    let kernel = options.kernel()?;
    let control = options.control();
    control.check()?;
    let mut layout =
        Layout::with_positions(ring.names().len(), ring.order().clone(), task.last_position());
    loop {
        let attempt = Attempt { task, ring, layout: &layout, kernel, options };
        match F::narrowest(&attempt).expect("the widest entries suit every field of their kind") {
            Ok(output) => return Ok(output),
            Err(Halt::Stopped(stopped)) => return Err(stopped.into()),
            Err(Halt::Polynomial(error)) => return Err(error.into()),
            Err(Halt::Overflow(_)) => {
                layout = layout.wider().ok_or_else(|| control.stop(Reason::Degree))?;
                tracing::info!("widening the exponents");
            }
        }
    }
}
