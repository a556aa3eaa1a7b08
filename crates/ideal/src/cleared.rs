//! Bases over the rationals with integer coefficients.

use sigbasis_field::Rationals;
use sigbasis_modular::{Options, Outcome};
use sigbasis_poly::System;
use sigbasis_rational::internals::cleared_answer;

use crate::Error;
use crate::coefficients::question;

/// As [`basis`](crate::basis), but an element may come times its least common denominator. That
/// spares a gcd for each term. It serves the command, and is no part of the promise.
#[doc(hidden)]
pub fn cleared_basis(
    system: &System<Rationals>,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    Ok(cleared_answer(system, question(system.ring()), options)?)
}
