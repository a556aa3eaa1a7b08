use sigbasis_field::PrimeField;
use sigbasis_field::lanes::Coefficient;
use sigbasis_matrix::{Context, Halt, Store, Workspace, interreduce};
use sigbasis_poly::{Polynomial, System};

use crate::task::Task;
use crate::{Error, Options};

/// Reduces each polynomial by `divisors` until no leading monomial of theirs divides a term.
///
/// The results are the normal forms if `divisors` is a Gröbner basis. All are found in one matrix.
pub fn normal_forms(
    divisors: &System<PrimeField>,
    polynomials: &[Polynomial<PrimeField>],
    options: &Options,
) -> Result<Vec<Polynomial<PrimeField>>, Error> {
    polynomials.iter().try_for_each(|polynomial| divisors.ring().expect_same(polynomial.ring()))?;
    NormalForms { divisors, polynomials }.execute(divisors.ring(), options)
}

struct NormalForms<'a> {
    divisors: &'a System<PrimeField>,
    polynomials: &'a [Polynomial<PrimeField>],
}

impl Task for NormalForms<'_> {
    type Output = Vec<Polynomial<PrimeField>>;

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<Self::Output, Halt> {
        let (divisors, polynomials) =
            (context.pack(self.divisors.polynomials())?, context.pack(self.polynomials)?);
        context.unpack(sigbasis_matrix::normal_forms(context, divisors, polynomials)?)
    }
}

/// The reduced basis, from any Gröbner basis.
pub(crate) fn interreduced(
    basis: &System<PrimeField>,
    options: &Options,
) -> Result<System<PrimeField>, Error> {
    Ok(System::new(basis.ring(), Interreduction(basis).execute(basis.ring(), options)?)?)
}

struct Interreduction<'a>(&'a System<PrimeField>);

impl Task for Interreduction<'_> {
    type Output = Vec<Polynomial<PrimeField>>;

    fn run<C: Coefficient>(&self, context: &Context<C>) -> Result<Self::Output, Halt> {
        let mut store = Store::new(context);
        let polynomials = store.insert(context, context.pack(self.0.polynomials())?);
        context.unpack(interreduce(
            context,
            &store,
            &mut Workspace::default(),
            polynomials.into_iter().flatten(),
        )?)
    }
}
