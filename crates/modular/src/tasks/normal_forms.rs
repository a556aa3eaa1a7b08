use sigbasis_field::lanes::Entry;
use sigbasis_field::{Field, FiniteField};
use sigbasis_matrix::{Context, Halt};
use sigbasis_poly::{Polynomial, System};

use super::task::Task;

/// The remainders of division.
pub struct NormalForms<'a, F: Field> {
    pub(crate) divisors: &'a System<F>,
    pub(crate) polynomials: &'a [Polynomial<F>],
}

impl<F: FiniteField> Task<F> for NormalForms<'_, F> {
    type Output = Vec<Polynomial<F>>;

    fn run<C: Entry<Field = F>>(&self, context: &Context<C>) -> Result<Self::Output, Halt> {
        let divisors = context.pack(self.divisors.polynomials())?;
        let polynomials = context.pack(self.polynomials)?;
        context.unpack(sigbasis_matrix::normal_forms(context, divisors, polynomials)?)
    }
}
