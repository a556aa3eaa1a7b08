//! Choosing the widths of coefficients and exponents for a piece of work.

use sigbasis_control::Reason;
use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt};
use sigbasis_monomial::packed::Layout;
use sigbasis_poly::Ring;

use crate::{Error, Options};

/// Work on packed polynomials, at any width.
pub(crate) trait Task {
    type Output;

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<Self::Output, Halt>;

    /// The last module position that it uses.
    fn last_position(&self) -> usize {
        0
    }

    /// Runs it at the narrowest widths that serve. When an exponent outgrows its field, the work
    /// starts again on wider ones, which happens at most twice.
    fn execute(&self, ring: &Ring<PrimeField>, options: &Options) -> Result<Self::Output, Error> {
        let (kernel, control) = (options.kernel()?, options.control());
        control.check()?;
        let mut layout =
            Layout::with_positions(ring.names().len(), ring.order().clone(), self.last_position());
        loop {
            let result = if let Some(context) = Context::<i16>::new(ring, &layout, kernel, control)
            {
                self.run(&context)
            } else if let Some(context) = Context::<i32>::new(ring, &layout, kernel, control) {
                self.run(&context)
            } else {
                self.run(
                    &Context::<u64>::new(ring, &layout, kernel, control)
                        .expect("every prime fits 64 bits"),
                )
            };
            match result {
                Ok(output) => return Ok(output),
                Err(Halt::Stopped(stopped)) => return Err(stopped.into()),
                Err(Halt::Polynomial(error)) => return Err(error.into()),
                Err(Halt::Overflow(_)) => {
                    layout = layout.wider().ok_or_else(|| control.stop(Reason::Degree))?
                }
            }
            tracing::info!("widening the exponents");
        }
    }
}
