//! Elements of the quotient, as coordinates on the staircase.

use std::sync::Arc;

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_modular::{Error, Modular, Options};
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{MonomialList, Polynomial, System};
use sigbasis_univariate::Univariates;

use crate::matrix::{Matrix, Sparse};
use crate::staircase::{Staircase, times};

/// The quotient of a ring by the ideal of a reduced, zero-dimensional basis.
#[derive(Debug)]
pub struct Quotient<'a, F: Field> {
    pub(crate) basis: &'a System<F>,
    pub(crate) options: &'a Options,
    staircase: Arc<Staircase>,
    ring: Univariates<'a, F>,
}

impl<'a, F: Modular> Quotient<'a, F> {
    /// The quotient by a reduced basis, or `None` if its dimension is 0 or above `max_dimension`.
    pub fn new(
        basis: &'a System<F>,
        max_dimension: usize,
        options: &'a Options,
    ) -> Result<Option<Self>, Error> {
        let staircase = Staircase::new(basis, max_dimension, options.control())?;
        Ok(staircase.map(|staircase| Self::on(Arc::new(staircase), basis, options)))
    }

    /// The quotient by a reduced basis that the staircase [fits](Staircase::fits).
    pub fn on(staircase: Arc<Staircase>, basis: &'a System<F>, options: &'a Options) -> Self {
        debug_assert!(staircase.fits(basis));
        let ring = Univariates::new(basis.ring().field(), options.control());
        Self { basis, options, staircase, ring }
    }

    /// Its basis as a vector space.
    pub fn staircase(&self) -> &Arc<Staircase> {
        &self.staircase
    }

    /// Its dimension as a vector space, which is the number of solutions with multiplicity.
    pub fn dimension(&self) -> usize {
        self.staircase.monomials.len()
    }

    /// The smallest variable that is not constant on the quotient, or else the last.
    pub fn smallest_variable(&self) -> Option<Variable> {
        let above_one = self.staircase.monomials.get(1).and_then(|step| step.powers().first());
        above_one.map(|power| power.0).or(self.basis.ring().variables().next_back())
    }

    /// The polynomials in one variable over its field.
    pub fn univariates(&self) -> Univariates<'a, F> {
        self.ring
    }

    pub(crate) fn field(&self) -> &'a F {
        self.basis.ring().field()
    }

    /// The polynomial with these coordinates.
    pub(crate) fn polynomial(&self, element: Vec<F::Element>) -> Result<Polynomial<F>, Error> {
        let terms = element.into_iter().zip(self.staircase.monomials.iter().cloned());
        Ok(Polynomial::new(self.basis.ring(), terms)?)
    }

    /// All that [`Powers`](crate::Powers) needs to know of `t`: the coordinates of `t` times each
    /// monomial of the staircase, then of 1, and then of each variable.
    pub fn table(&self, t: Variable) -> Result<impl Iterator<Item = Sparse<F>>, Error> {
        let mut monomials = self.multiples(t)?;
        monomials.push(Monomial::one());
        monomials.extend(self.basis.ring().variables().map(Monomial::variable));
        self.coordinates(monomials)
    }

    /// The matrix that multiplies an element by `factor`.
    pub(crate) fn multiplication(&self, factor: Variable) -> Result<Matrix<'a, F>, Error> {
        let mut columns = vec![Vec::new(); self.dimension()];
        for (row, entries) in self.coordinates(self.multiples(factor)?)?.enumerate() {
            self.options.control().check()?;
            entries.into_iter().for_each(|(column, value)| columns[column].push((row, value)));
        }
        Ok(Matrix::new(self.ring, columns)?)
    }

    fn multiples(&self, factor: Variable) -> Result<Vec<Monomial>, Error> {
        Ok(self.staircase.monomials.iter().map(|monomial| times(monomial, factor)).try_collect()?)
    }

    /// The coordinates of each monomial. Most are in the staircase or lead an element of the basis,
    /// and the others are reduced together.
    pub(crate) fn coordinates(
        &self,
        monomials: Vec<Monomial>,
    ) -> Result<impl Iterator<Item = Sparse<F>>, Error> {
        let field = self.field();
        let mut forms = self.reduce_unknown(&monomials)?.into_iter();
        let mut reader = Reader { staircase: &self.staircase, list: None };
        Ok(monomials.into_iter().map(move |monomial| {
            if let Some(&place) = self.staircase.places.get(&monomial) {
                vec![(place, field.one())]
            } else if let Some(&place) = self.staircase.leads.get(&monomial) {
                reader.read(&self.basis.polynomials()[place], |value| field.neg(value))
            } else {
                forms.next().map(|form| reader.read(&form, Clone::clone)).unwrap_or_default()
            }
        }))
    }

    fn reduce_unknown(&self, monomials: &[Monomial]) -> Result<Vec<Polynomial<F>>, Error> {
        let Staircase { places, leads, .. } = &*self.staircase;
        let is_unknown =
            |&monomial: &&Monomial| !places.contains_key(monomial) && !leads.contains_key(monomial);
        let as_polynomial = |monomial: &Monomial| {
            Polynomial::new(self.basis.ring(), [(self.field().one(), monomial.clone())])
        };
        let unknown: Vec<_> =
            monomials.iter().filter(is_unknown).map(as_polynomial).try_collect()?;
        if unknown.is_empty() {
            return Ok(unknown);
        }
        sigbasis_modular::normal_forms(self.basis, &unknown, self.options)
    }
}

/// Reads coordinates off polynomials, looking up the monomials of a shared list only once.
struct Reader<'a, F: Field> {
    staircase: &'a Staircase,
    list: Option<(MonomialList<F>, Vec<Option<usize>>)>,
}

impl<F: Field> Reader<'_, F> {
    /// The terms that are in the staircase, with `map` applied to their coefficients.
    fn read(
        &mut self,
        polynomial: &Polynomial<F>,
        map: impl Fn(&F::Element) -> F::Element,
    ) -> Sparse<F> {
        let (list, positions) = polynomial.support();
        self.list.take_if(|(known, _)| !known.is_shared_with(list));
        let place = |monomial| self.staircase.places.get(monomial).copied();
        let look_up = || (list.clone(), list.monomials().iter().map(place).collect());
        let (_, places) = self.list.get_or_insert_with(look_up);
        let mut entries = Vec::with_capacity(positions.len());
        for (&position, value) in positions.iter().zip(polynomial.coefficients()).rev() {
            if let Some(place) = places[position as usize] {
                entries.push((place, map(value)));
            }
        }
        entries
    }
}
