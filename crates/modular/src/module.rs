//! Cofactors and syzygies.

use itertools::Itertools;
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Division, Polynomial, System};

use crate::tasks::{Tracking, Vector};
use crate::{Error, Modular, Options, basis, normal_forms};

/// Writes each polynomial as its normal form plus a combination of the polynomials of `system`.
pub fn cofactors<F: Modular>(
    system: &System<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Division<F>>, Error> {
    let remainders = normal_forms(&basis(system, options)?.basis, polynomials, options)?;
    let members: Vector<F> = remainders
        .iter()
        .zip(polynomials)
        .map(|(remainder, polynomial)| remainder.checked_sub(polynomial))
        .try_collect()?;
    let cofactors = track(system, Some(System::new(system.ring(), members)?), options)?;
    Ok(remainders
        .into_iter()
        .zip(cofactors)
        .map(|(remainder, cofactors)| Division { remainder, cofactors })
        .collect())
}

/// Generators of the module of syzygies of `system`, each with one entry for each of its polynomials.
///
/// They are the Koszul syzygies of its polynomials, and one for each reduction to zero, since every
/// signature that the criteria drop belongs to a combination of those. They need not be minimal.
pub fn syzygies<F: Modular>(
    system: &System<F>,
    options: &Options,
) -> Result<Vec<Vector<F>>, Error> {
    options.check(system)?;
    let mut syzygies = track(system, None, options)?;
    let polynomials = system
        .polynomials()
        .iter()
        .enumerate()
        .filter(|(_, polynomial)| !polynomial.is_zero())
        .collect_vec();
    for (index, &(i, f)) in polynomials.iter().enumerate() {
        for &(j, g) in &polynomials[index + 1..] {
            options.control().check()?;
            let mut koszul = vec![system.ring().zero(); system.polynomials().len()];
            (koszul[i], koszul[j]) = (g.clone(), -f);
            syzygies.push(koszul);
        }
    }
    Ok(syzygies)
}

/// For each of the ideal's `members`, a combination that cancels it. Without any, the syzygies
/// that reductions to zero give. Neither depends on the order, so a graded one does the work.
fn track<F: Modular>(
    system: &System<F>,
    members: Option<System<F>>,
    options: &Options,
) -> Result<Vec<Vector<F>>, Error> {
    let ring = system.ring();
    let graded = if ring.order().is_graded() {
        ring.clone()
    } else {
        ring.with_order(MonomialOrder::Grevlex)?
    };
    let members = members.map(|members| members.to_ring(&graded)).transpose()?;
    let vectors = F::track(&Tracking { system: &system.to_ring(&graded)?, members, options })?;
    Ok(vectors
        .into_iter()
        .map(|vector| vector.iter().map(|entry| entry.to_ring(ring)).try_collect())
        .try_collect()?)
}
