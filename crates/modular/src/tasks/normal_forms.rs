use sigbasis_f4::internal::monic_remainders;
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
        let remainders = context.unpack(monic_remainders(context, divisors, polynomials)?)?;
        let mut remainders = remainders.into_iter();
        let remainder_of = |polynomial: &Polynomial<F>| match polynomial.leading_coefficient() {
            Some(factor) => scaled(&remainders.next().expect("one for each but zero"), factor),
            None => Ok(polynomial.clone()),
        };
        self.polynomials.iter().map(remainder_of).collect()
    }
}

/// The multiple by a `factor` that is not zero, on the same list of monomials.
fn scaled<F: Field>(
    polynomial: &Polynomial<F>,
    factor: &F::Element,
) -> Result<Polynomial<F>, Halt> {
    let field = polynomial.ring().field();
    let (list, positions) = polynomial.support();
    let coefficients = polynomial.coefficients().iter().map(|each| field.mul(each, factor));
    Ok(list.polynomial(positions.to_vec(), coefficients.collect())?)
}
