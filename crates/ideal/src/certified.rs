//! Proved bases over the rationals, under any order.

use sigbasis_field::Rationals;
use sigbasis_modular::{Options, Outcome};
use sigbasis_poly::System;
use sigbasis_rational as rational;

use crate::{Error, basis};

/// As [`basis`], with a proof over the rationals that the result is a Gröbner basis and generates
/// the ideal of `system`. With a maximum degree, both hold up to that degree.
pub fn certified_basis(
    system: &System<Rationals>,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    if !system.is_homogeneous() {
        // A change of order may find the basis far sooner than the engines do.
        let outcome = basis(system, options)?;
        if rational::certify(system, &outcome.basis, options)? {
            return Ok(outcome);
        }
    }
    Ok(rational::certified_basis(system, options)?)
}
