//! The solver modulo one of the primes of a lift, in two halves.
//!
//! The first half goes from the system to a *table*: the matrix of multiplication by one variable. The
//! second goes from there to the representation, whose coefficients are often ten times as long. So
//! the table is lifted on the way, and from then on a prime needs only the second half.
//!
//! A lift takes polynomials, so each vector is written as one in `T`, and a count as a power of `T`.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_modular::Options;
use sigbasis_modular::plan::Question;
use sigbasis_monomial::Monomial;
use sigbasis_poly::{MonomialList, Polynomial, Ring, System};
use sigbasis_quotient::{Powers, Quotient, Staircase, radical};
use sigbasis_rational::internals::{Image, Interim, Method, Planned};
use sigbasis_univariate::Univariates;

use super::separation::finite_quotient;
use crate::Error;

/// Why a lift ended early.
pub(super) enum Abort {
    /// The smallest variable does not tell the solutions apart.
    NotSeparated,
    /// It may, but a solution is multiple.
    Multiple,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Abort {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// The ideal whose quotient a table is of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ideal {
    Given,
    Radical,
}

/// Its result is the eliminant, the numerators, the place of the separating variable, and the number
/// of solutions with multiplicity. That is empty if there is no solution.
pub(super) struct Solver<'a> {
    bases: Planned,
    ideal: Ideal,
    coordinates: &'a Range<usize>,
    variables: usize,
    /// That of the first basis. It fits all but the unlucky ones.
    staircase: OnceLock<Arc<Staircase>>,
    /// Those for the first table.
    powers: OnceLock<MonomialList<PrimeField>>,
}

impl Method for Solver<'_> {
    type Plan = (<Planned as Method>::Plan, Interim);
    type Error = Abort;

    fn learn(&self, image: &Image, options: &Options) -> Result<(Image, Self::Plan), Abort> {
        let (basis, route) = self.bases.learn(image, options)?;
        let table = self.table(basis, options)?;
        Ok((self.representation(&table, options)?, (route, Interim::new(&table))))
    }

    fn repeat(
        &self,
        (route, interim): &Self::Plan,
        images: &[Image],
        options: &Options,
    ) -> Result<Vec<Option<Image>>, Abort> {
        let finish = |table: Option<Image>| {
            unless_unlucky(table.map(|table| self.representation(&table, options)))
        };
        if interim.is_lifted() {
            let tables = images.iter().map(|image| interim.image(*image.ring().field()));
            return tables.map(finish).collect();
        }
        let table = |basis: Option<Image>| unless_unlucky(basis.map(|it| self.table(it, options)));
        let bases = self.bases.repeat(route, images, options)?;
        let tables: Vec<_> = bases.into_iter().map(table).try_collect()?;
        interim.absorb(tables.iter().flatten(), options.control())?;
        tables.into_iter().map(finish).collect()
    }

    fn confirm(
        &self,
        plan: Option<&Self::Plan>,
        image: &Image,
        options: &Options,
    ) -> Result<Image, Abort> {
        let basis = self.bases.confirm(plan.map(|(route, _)| route), image, options)?;
        self.representation(&self.table(basis, options)?, options)
    }
}

/// The first prime has shown that the variable separates, so a later one that denies it is unlucky.
fn unless_unlucky(result: Option<Result<Image, Abort>>) -> Result<Option<Image>, Abort> {
    match result {
        Some(Err(Abort::NotSeparated | Abort::Multiple)) => Ok(None),
        other => other.transpose(),
    }
}

impl<'a> Solver<'a> {
    pub(super) fn new<F: Field>(
        ring: &Ring<F>,
        coordinates: &'a Range<usize>,
        ideal: Ideal,
    ) -> Self {
        Self {
            bases: Planned(Question::new(ring)),
            ideal,
            coordinates,
            variables: ring.names().len(),
            staircase: OnceLock::new(),
            powers: OnceLock::new(),
        }
    }

    /// The rows of [`Quotient::table`], and then the two counts of the result.
    fn table(&self, basis: Image, options: &Options) -> Result<Image, Abort> {
        let ring = Ring::new(*basis.ring().field(), ["T"])?;
        let Some(quotient) = self.quotient(&basis, options)? else {
            return Ok(System::new(&ring, [])?);
        };
        let t = quotient.smallest_variable().filter(|t| t.index() >= self.coordinates.start);
        let t = t.ok_or(Abort::NotSeparated)?;
        let with_multiplicity = quotient.dimension();
        let radical = (self.ideal == Ideal::Radical).then(|| radical(&quotient)).transpose()?;
        let quotient = match &radical {
            Some(radical) => finite_quotient(radical, options)?.ok_or(Abort::NotSeparated)?,
            None => quotient,
        };
        let powers = self.powers(&ring, quotient.dimension())?;
        let rows = quotient.table(t)?.map(|row| on_powers(&powers, row.into_iter()));
        let mut polynomials: Vec<_> = rows.try_collect()?;
        for count in [t.index(), with_multiplicity] {
            polynomials.push(ring.variable("T")?.checked_pow(count as u32)?);
        }
        Ok(System::new(&ring, polynomials)?)
    }

    fn representation(&self, table: &Image, options: &Options) -> Result<Image, Abort> {
        let Some((rows, counts)) = table.polynomials().split_last_chunk::<2>() else {
            return Ok(table.clone());
        };
        let dimension = rows.len() - 1 - self.variables;
        let univariates = Univariates::new(table.ring().field(), options.control());
        let powers = Powers::proposed_by_table(univariates, dimension, rows.iter().map(entries))?;
        let Some(found) = powers.representation(self.coordinates.clone())? else {
            let is_squarefree = univariates.radical(powers.minimal())? == powers.minimal();
            return Err(if is_squarefree { Abort::NotSeparated } else { Abort::Multiple });
        };
        let list = self.powers(table.ring(), dimension)?;
        let polynomial = |dense: &Vec<Residue>| on_powers(&list, dense.iter().copied().enumerate());
        let all = [&found.eliminant].into_iter().chain(&found.numerators);
        let polynomials: Vec<_> = all.map(polynomial).try_collect()?;
        Ok(System::new(table.ring(), polynomials.into_iter().chain(counts.clone()))?)
    }

    fn quotient<'b>(
        &self,
        basis: &'b Image,
        options: &'b Options,
    ) -> Result<Option<Quotient<'b, PrimeField>>, Error> {
        if let Some(staircase) = self.staircase.get().filter(|staircase| staircase.fits(basis)) {
            return Ok(Some(Quotient::on(staircase.clone(), basis, options)));
        }
        let quotient = finite_quotient(basis, options)?;
        if let Some(quotient) = &quotient {
            self.staircase.get_or_init(|| quotient.staircase().clone());
        }
        Ok(quotient)
    }

    /// `T^degree, .., T, 1`.
    fn powers(
        &self,
        ring: &Ring<PrimeField>,
        degree: usize,
    ) -> Result<MonomialList<PrimeField>, Error> {
        if let Some(known) = self.powers.get().filter(|it| it.monomials().len() == degree + 1) {
            return Ok(known.in_ring(ring)?);
        }
        let powers = (0..=degree as u32).rev().map(|exponent| Monomial::from_exponents([exponent]));
        let list = MonomialList::new(ring, powers.try_collect()?)?;
        self.powers.get_or_init(|| list.clone());
        Ok(list)
    }
}

/// The polynomial with these coefficients at these increasing exponents.
fn on_powers(
    powers: &MonomialList<PrimeField>,
    entries: impl DoubleEndedIterator<Item = (usize, Residue)>,
) -> Result<Polynomial<PrimeField>, sigbasis_poly::Error> {
    let last = powers.monomials().len() - 1;
    let terms = entries.rev().filter(|term| term.1.value() != 0);
    let (positions, values) = terms.map(|(exponent, it)| ((last - exponent) as u32, it)).unzip();
    powers.polynomial(positions, values)
}

/// The inverse of [`on_powers`].
fn entries(polynomial: &Polynomial<PrimeField>) -> Vec<(usize, Residue)> {
    let (powers, positions) = polynomial.support();
    let last = powers.monomials().len().saturating_sub(1);
    let exponents = positions.iter().map(|&position| last - position as usize);
    exponents.zip(polynomial.coefficients().iter().copied()).rev().collect()
}
