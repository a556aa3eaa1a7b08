use sigbasis_poly::{Polynomial, System};

use crate::tasks::NormalForms;
use crate::{Error, Modular, Options};

/// Reduces each polynomial by `divisors` until no leading monomial of theirs divides a term.
///
/// The results are the normal forms if `divisors` is a Gröbner basis. All are found in one matrix.
pub fn normal_forms<F: Modular>(
    divisors: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Polynomial<F>>, Error> {
    polynomials.iter().try_for_each(|polynomial| divisors.ring().expect_same(polynomial.ring()))?;
    F::normal_forms(&NormalForms { divisors, polynomials }, options)
}
