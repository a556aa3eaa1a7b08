use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_modular::{self as modular, Options};
use sigbasis_poly::System;

use super::{finite_quotient, with_equation};
use crate::Error;
use sigbasis_quotient::{Powers, Quotient};
use sigbasis_univariate::{Univariate, Univariates};

/// A rational univariate representation: one solution `(g₁(τ), .., gₙ(τ)) / f′(τ)` for each root `τ`
/// of a squarefree `f`. Dividing by `f′` keeps the coefficients short over the rationals.
pub(super) struct Parametrisation {
    /// `f`, which is monic.
    pub(super) eliminant: Univariate,
    /// `g₁, .., gₙ`.
    pub(super) numerators: Vec<Univariate>,
}

impl Parametrisation {
    /// By the smallest variable, if its powers span the quotient.
    pub(super) fn new(quotient: &Quotient<'_>) -> Result<Option<Self>, Error> {
        let Some(variable) = quotient.smallest_variable() else { return Ok(None) };
        Self::by(&Powers::new(quotient, variable)?, quotient.univariates())
    }

    pub(super) fn by(powers: &Powers<'_>, ring: Univariates<'_>) -> Result<Option<Self>, Error> {
        let Some(shape) = &powers.shape else { return Ok(None) };
        let eliminant = ring.radical(&powers.minimal)?;
        let numerators = shape.variables(ring, &ring.derivative(&eliminant), &eliminant)?;
        Ok(Some(Self { eliminant, numerators }))
    }

    /// The number of solutions over the closure.
    pub(super) fn count(&self) -> usize {
        self.eliminant.len() - 1
    }

    /// The solutions in the field.
    pub(super) fn points(&self, ring: Univariates<'_>) -> Result<Vec<Vec<Residue>>, Error> {
        let (field, derivative) = (ring.field, ring.derivative(&self.eliminant));
        let point = |root| {
            ring.control.check()?;
            let scale = field.inverse(&ring.evaluate(&derivative, root)).unwrap_or_default();
            Ok(self.numerators.iter().map(|g| field.mul(&ring.evaluate(g, root), &scale)).collect())
        };
        ring.roots(&self.eliminant)?.into_iter().map(point).collect()
    }
}

/// The reduced basis of the radical of a zero-dimensional ideal. By Seidenberg's lemma, the ideal is
/// radical once the minimal polynomial of each variable is squarefree.
pub(super) fn radical(
    mut basis: System<PrimeField>,
    options: &Options,
) -> Result<System<PrimeField>, Error> {
    for variable in basis.ring().variables().rev() {
        let Some(quotient) = finite_quotient(&basis, options)? else { break };
        let powers = Powers::new(&quotient, variable)?;
        let squarefree = quotient.univariates().radical(&powers.minimal)?;
        let is_last_needed = powers.shape.is_some();
        if squarefree.len() < powers.minimal.len() {
            let larger = with_equation(&basis, powers.normal_form(&squarefree)?)?;
            drop(quotient);
            basis = modular::basis(&larger, options)?.basis;
        }
        if is_last_needed {
            break;
        }
    }
    Ok(basis)
}
