//! Cofactors and syzygies.

use itertools::Itertools;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Division, Polynomial, System};

use crate::sparse::{SparseVector, to_dense};
use crate::tasks::Tracking;
use crate::{Error, Modular, Options, basis, normal_forms};

/// Writes each polynomial as its normal form plus a combination of the polynomials of `system`.
pub fn cofactors<F: Modular>(
    system: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Division<F>>, Error> {
    let remainders = normal_forms(&basis(system, options)?.basis, polynomials, options)?;
    let members: Vec<_> = remainders
        .iter()
        .zip(polynomials)
        .map(|(remainder, polynomial)| remainder.checked_sub(polynomial))
        .try_collect()?;
    let cofactors = track(system, Some(System::new(system.ring(), members)?), options)?;
    Ok(remainders
        .into_iter()
        .zip(cofactors)
        .map(|(remainder, cofactors)| Division {
            remainder,
            cofactors: to_dense(cofactors, system),
        })
        .collect())
}

/// Generators of the module of syzygies of `system`, each with one entry for each of its polynomials.
///
/// They are one for each reduction to zero, and the Koszul syzygies of some pairs of its polynomials.
/// Every signature that the criteria drop belongs to a combination of those. They need not be minimal.
pub fn syzygies<F: Modular>(
    system: &System<F>,
    options: &Options,
) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
    let dense = |syzygy| options.control().check().map(|()| to_dense(syzygy, system));
    Ok(sparse_syzygies(system, options)?.into_iter().map(dense).try_collect()?)
}

/// As [`syzygies`], without the entries that are zero.
#[doc(hidden)]
pub fn sparse_syzygies<F: Modular>(
    system: &System<F>,
    options: &Options,
) -> Result<Vec<SparseVector<F>>, Error> {
    options.check(system)?;
    track(system, None, options)
}

/// For each of the ideal's `members`, a combination that cancels it. Without any, generators of the
/// syzygies. Neither depends on the order, so a graded one does the work.
fn track<F: Modular>(
    system: &System<F>,
    members: Option<System<F>>,
    options: &Options,
) -> Result<Vec<SparseVector<F>>, Error> {
    let ring = system.ring();
    let graded = if ring.order().is_graded() {
        ring.clone()
    } else {
        ring.with_order(MonomialOrder::Grevlex)?
    };
    let members = members.map(|members| members.to_ring(&graded)).transpose()?;
    let vectors = F::track(&Tracking { system: &system.to_ring(&graded)?, members, options })?;
    let in_ring =
        |(place, entry): (usize, Polynomial<F>)| entry.to_ring(ring).map(|it| (place, it));
    Ok(vectors
        .into_iter()
        .map(|vector| vector.into_iter().map(in_ring).try_collect())
        .try_collect()?)
}
