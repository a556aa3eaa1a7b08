//! The radical of a zero-dimensional ideal.

use sigbasis_modular::{Error, Modular};
use sigbasis_poly::System;

use crate::powers::normal_form;
use crate::{Powers, Quotient};

/// The reduced basis of the radical of the quotient's ideal. By Seidenberg's lemma, an ideal is
/// radical once the minimal polynomial of each variable is squarefree.
pub fn radical<F: Modular>(quotient: &Quotient<'_, F>) -> Result<System<F>, Error> {
    let Quotient { options, .. } = *quotient;
    let ring = quotient.basis.ring();
    let mut basis = quotient.basis.clone();
    for variable in ring.variables().rev() {
        let Some(quotient) = Quotient::new(&basis, usize::MAX, options)? else { break };
        let powers = Powers::new(&quotient, variable)?;
        let squarefree = quotient.univariates().radical(powers.minimal())?;
        // If the powers span the quotient, every other variable is a polynomial in this one.
        let is_last_needed = powers.span();
        if squarefree.len() < powers.minimal().len() {
            let nilpotent = normal_form(&quotient, &squarefree, variable)?;
            let generators = [nilpotent].into_iter().chain(basis.polynomials().iter().cloned());
            let larger = System::new(ring, generators)?;
            basis = sigbasis_modular::basis(&larger, options)?.basis;
        }
        if is_last_needed {
            break;
        }
    }
    Ok(basis)
}
