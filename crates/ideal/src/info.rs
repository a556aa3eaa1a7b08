//! Dimension, degree and Hilbert series.

use sigbasis_control::{Control, Progress};
use sigbasis_field::Field;
use sigbasis_hilbert::Info;
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::System;

use crate::basis::whole;
use crate::{Coefficients, Error};

/// The dimension, the degree and the Hilbert series of the ideal. They do not depend on the ring's order.
pub fn info<F: Coefficients>(system: &System<F>, options: &Options) -> Result<Info, Error> {
    let graded = system.ring().with_order(MonomialOrder::Grevlex)?;
    let leads = F::leading_monomials(system, &graded, &whole(options))?;
    options.control().report(Progress::Stage("computing the Hilbert series"));
    Ok(Info::of_leads(&leads, graded.names().len(), options.control())?)
}

/// The figures of the ideal of the leading monomials.
pub(crate) fn of_basis<F: Field>(basis: &System<F>, control: &Control) -> Result<Info, Error> {
    Ok(Info::of_leads(basis.leading_monomials(), basis.ring().names().len(), control)?)
}
