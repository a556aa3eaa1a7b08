//! Dimension, degree and Hilbert series.

use sigbasis_control::{Control, Progress};
use sigbasis_field::Field;
use sigbasis_hilbert::Info;
use sigbasis_modular::Options;
use sigbasis_poly::{Polynomial, System};

use crate::basis::{to_grevlex, whole};
use crate::near_lex::starting_point;
use crate::{Coefficients, Error};

/// The dimension, the degree and the Hilbert series of the ideal. They do not depend on the ring's order.
pub fn info<F: Coefficients>(system: &System<F>, options: &Options) -> Result<Info, Error> {
    let start = starting_point(system, options.control())?;
    let leads = F::derive(&start, &whole(options), |basis, options| {
        let basis = to_grevlex(basis, options)?;
        let (ring, one) = (basis.ring(), basis.ring().field().one());
        let leads = basis.leading_monomials().map(|m| Polynomial::new(ring, [(one, m.clone())]));
        Ok(System::new(ring, leads.collect::<Result<Vec<_>, _>>()?)?)
    })?;
    options.control().report(Progress::Stage("computing the Hilbert series"));
    of_basis(&leads, options.control())
}

/// The figures of the ideal of the leading monomials.
pub(crate) fn of_basis<F: Field>(basis: &System<F>, control: &Control) -> Result<Info, Error> {
    Ok(Info::of_leads(basis.leading_monomials(), basis.ring().names().len(), control)?)
}
