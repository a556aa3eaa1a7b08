//! Proofs, in exact arithmetic, that a lifted basis is right.

use itertools::Itertools;
use sigbasis_control::{Control, Progress};
use sigbasis_field::{Field, Rationals};
use sigbasis_modular::plan::near_lex;
use sigbasis_modular::{self as modular, Options, Outcome};
use sigbasis_monomial::{Monomial, MonomialOrder, necessary_partners};
use sigbasis_poly::System;

use crate::Error;
use crate::basis::basis_from;
use crate::division::divides_all;
use crate::exact::product;
use crate::images::random_image;
use crate::primes::Primes;

/// As [`basis`](crate::basis), with a proof over the rationals that the result is a Gröbner basis
/// and generates the ideal of `system`. With a maximum degree, both hold up to that degree.
pub fn certified_basis(
    system: &System<Rationals>,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    certified_from(&mut Primes::for_input(system), system, options)
}

/// Decides, with a proof either way, whether `candidate` is a Gröbner basis of the ideal of `system`.
///
/// It need not be reduced. The maximum degree of `options` is not used.
pub fn certify(
    system: &System<Rationals>,
    candidate: &System<Rationals>,
    options: &Options,
) -> Result<bool, Error> {
    system.ring().expect_same(candidate.ring())?;
    let control = options.control();
    let known = known_basis(system, candidate, &options.clone().with_max_degree(None))?;
    control.report(Progress::Stage("certifying"));
    if !divides_all(
        &known,
        candidate.polynomials(),
        |element| element.to_ring(known.ring()),
        control,
    )? {
        return Ok(false);
    }
    if known.ring() == system.ring() {
        return Ok(covers(candidate, &known));
    }
    is_basis_containing(candidate, system, None, control)
}

pub(crate) fn certified_from(
    primes: &mut Primes,
    system: &System<Rationals>,
    options: &Options,
) -> Result<Outcome<Rationals>, Error> {
    loop {
        let outcome = basis_from(primes, system, options)?;
        // Arnold's argument, for homogeneous ideals I of the system and J of the basis. In each
        // degree dim (I mod p) ≤ dim I, and dim I ≤ dim J once J contains I. A Gröbner basis of J
        // with the leading monomials found modulo p makes the two ends equal, so I = J.
        let proved = if system.is_homogeneous() && outcome.basis.is_homogeneous() {
            is_basis_containing(&outcome.basis, system, options.max_degree(), options.control())?
        } else {
            certify(system, &outcome.basis, options)?
        };
        if proved {
            return Ok(outcome);
        }
    }
}

/// A proved Gröbner basis of the ideal, under whichever order gives one soonest.
///
/// A saved basis needs only Buchberger's criterion. Its degrees would make homogenising hopeless.
fn known_basis(
    system: &System<Rationals>,
    candidate: &System<Rationals>,
    options: &Options,
) -> Result<System<Rationals>, Error> {
    let control = options.control();
    let nothing = System::new(system.ring(), [])?;
    if covers(system, candidate) && is_basis_containing(system, &nothing, None, control)? {
        return Ok(system.clone());
    }
    if let Some(start) = near_lex(system)?
        && covers(&start, &modular::basis(&random_image(&start, control)?, options)?.basis)
        && is_basis_containing(&start, &nothing, None, control)?
    {
        return Ok(start);
    }
    grevlex_basis(system, options)
}

/// Whether each leading monomial of `other` is a multiple of one of `system`.
fn covers<F: Field>(system: &System<Rationals>, other: &System<F>) -> bool {
    other.leading_monomials().all(|lead| system.leading_monomials().any(|own| own.divides(lead)))
}

/// A proved Gröbner basis under grevlex, not reduced, from that of the homogenised system.
fn grevlex_basis(
    system: &System<Rationals>,
    options: &Options,
) -> Result<System<Rationals>, Error> {
    let system = system.with_order(MonomialOrder::Grevlex)?;
    let homogeneous = certified_basis(&system.homogenised()?, options)?.basis;
    Ok(homogeneous.map(system.ring(), |element| element.dehomogenised(system.ring()))?)
}

/// Whether `basis` meets Buchberger's criterion and its ideal contains `system`, up to a degree.
fn is_basis_containing(
    basis: &System<Rationals>,
    system: &System<Rationals>,
    max_degree: Option<u32>,
    control: &Control,
) -> Result<bool, Error> {
    control.report(Progress::Stage("certifying"));
    let order = basis.ring().order();
    let matters = |lead: &Monomial| max_degree.is_none_or(|max| order.degree(lead) <= max.into());
    let inputs = system.polynomials().iter();
    let inputs = inputs.filter(|input| input.leading_monomial().is_some_and(matters)).collect_vec();
    if !divides_all(basis, &inputs, |&input| Ok(input.clone()), control)? {
        return Ok(false);
    }
    let elements = basis.polynomials().iter().filter(|element| !element.is_zero()).collect_vec();
    let leads = basis.leading_monomials().collect_vec();
    let mut pairs = Vec::new();
    for (newer, &lead) in leads.iter().enumerate() {
        control.check()?;
        for (older, multiplier) in necessary_partners(&leads[..newer], lead) {
            if matters(&product(&multiplier, lead)?) {
                pairs.push((elements[newer], elements[older]));
            }
        }
    }
    divides_all(basis, &pairs, |(newer, older)| newer.s_polynomial(older), control)
}
