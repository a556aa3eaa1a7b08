//! Confirming a lifted basis by Buchberger's criterion, which costs less than computing it again.

use sigbasis_field::Field;
use sigbasis_modular::{Engine, Options};
use sigbasis_poly::System;

use crate::Error;
use crate::images::Image;

/// Whether `candidate` is a reduced Gröbner basis whose ideal contains `system`. `None` if it takes
/// more work than `budget` to tell.
///
/// If it is, F4 has only rows that reduce to zero, and a few random combinations stand for them all.
pub(crate) fn is_basis_containing(
    candidate: &Image,
    system: &Image,
    budget: u64,
    options: &Options,
) -> Result<Option<bool>, Error> {
    let _span = tracing::debug_span!("criterion").entered();
    let both = candidate.polynomials().iter().chain(system.polynomials());
    let both = System::new(system.ring(), both.cloned())?;
    options.control().within_budget(budget, |control| {
        let options = Options::new()
            .with_engine(Engine::F4)
            .with_probabilistic(system.ring().field().characteristic())
            .with_max_degree(options.max_degree())
            .with_control(control.clone());
        Ok(sigbasis_modular::basis(&both, &options)?.basis == *candidate)
    })
}

#[cfg(test)]
mod tests {
    use sigbasis_field::PrimeField;
    use sigbasis_poly::{Polynomial, Ring};

    use super::*;

    #[test]
    fn a_candidate_must_be_a_basis_and_contain_the_system() {
        let ring = Ring::new(PrimeField::new(32003).unwrap(), ["x", "y"]).unwrap();
        let [x, y] = &["x", "y"].map(|name| ring.variable(name).unwrap());
        let system = System::new(&ring, [x * y - 1, x * x - y]).unwrap();
        let test = |candidate: &[Polynomial<PrimeField>]| {
            let candidate = System::new(&ring, candidate.to_vec()).unwrap();
            is_basis_containing(&candidate, &system, u64::MAX, &Options::new()).unwrap()
        };
        assert_eq!(test(&[y * y - x, x * y - 1, x * x - y]), Some(true));
        assert_eq!(test(&[x * y - 1, x * x - y]), Some(false));
        assert_eq!(test(&[y - 2, x - 2]), Some(false));
    }
}
