use sigbasis_poly::System;

use crate::plan::Question;
use crate::{Error, Modular, Options, Outcome};

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// Under `lex` and `block` several routes race, and the stats are those of the winner's last run.
pub fn basis<F: Modular>(system: &System<F>, options: &Options) -> Result<Outcome<F>, Error> {
    Question::new(system.ring()).answer(system, options)
}
