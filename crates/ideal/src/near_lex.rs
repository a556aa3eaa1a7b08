//! Where to start, for questions that a basis under any order answers.

use sigbasis_control::Control;
use sigbasis_field::Field;
use sigbasis_hilbert::are_coprime;
use sigbasis_modular::plan::near_lex;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;
use sigbasis_quotient::MAX_DIMENSION;

use crate::Error;
use crate::info::of_basis;

/// The same generators in the same variables, under an order in which their basis is quick to find.
pub(crate) fn starting_point<F: Field>(
    system: &System<F>,
    control: &Control,
) -> Result<System<F>, Error> {
    if let Some(start) = near_lex(system)?
        && start.ring().names() == system.ring().names()
        && (are_coprime(start.leading_monomials())
            || of_basis(&start, control)?.degree <= MAX_DIMENSION.into())
    {
        tracing::info!(order = %start.ring().order(), "starting from the input as a lex basis");
        return Ok(start);
    }
    Ok(system.with_order(MonomialOrder::Grevlex)?)
}
