//! The quotient by a zero-dimensional ideal over a prime field, as a vector space.

#![allow(missing_docs)]

mod echelon;
mod fglm;
mod multiplication;
mod powers;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_modular::Options;
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{MonomialList, Polynomial, Ring, System};

pub use fglm::{MAX_DIMENSION, change_order};
pub use powers::{Powers, Shape};
use sigbasis_modular::Error;
use sigbasis_univariate::Univariates;

/// The non-zero coordinates of an element, by place in the staircase.
type Sparse = Vec<(usize, Residue)>;

pub struct Quotient<'a> {
    basis: &'a System<PrimeField>,
    options: &'a Options,
    by_lead: HashMap<&'a Monomial, &'a Polynomial<PrimeField>>,
    /// The monomials that no leading monomial divides, in increasing order. The first is 1.
    staircase: Vec<Monomial>,
    places: HashMap<Monomial, usize>,
}

impl<'a> Quotient<'a> {
    /// The quotient by a reduced basis, or `None` if its dimension is 0 or above `max_dimension`.
    pub fn new(
        basis: &'a System<PrimeField>,
        max_dimension: usize,
        options: &'a Options,
    ) -> Result<Option<Self>, Error> {
        if !is_zero_dimensional(basis) {
            return Ok(None);
        }
        let by_lead = basis.leading_monomials().zip(basis.polynomials()).collect();
        let mut quotient =
            Self { basis, options, by_lead, staircase: Vec::new(), places: HashMap::new() };
        let Some(staircase) = quotient.climb(max_dimension)? else { return Ok(None) };
        let order = basis.ring().order();
        quotient.staircase = staircase.into_iter().sorted_by(|a, b| order.compare(a, b)).collect();
        quotient.places = quotient.staircase.iter().cloned().zip(0..).collect();
        Ok(Some(quotient))
    }

    /// Finds the staircase by degree: a monomial is in it if its divisors are and it leads no element.
    fn climb(&self, max_dimension: usize) -> Result<Option<HashSet<Monomial>>, Error> {
        let steps = self.ring().variables().map(Monomial::variable);
        let steps = steps.filter(|step| !self.by_lead.contains_key(step)).collect_vec();
        let mut found = HashSet::from([Monomial::one()]);
        let mut queue = std::collections::VecDeque::from([(Monomial::one(), 0)]);
        while let Some((monomial, first_step)) = queue.pop_front() {
            self.options.control().check()?;
            for (index, step) in steps.iter().enumerate().skip(first_step) {
                let next = monomial.checked_mul(step).map_err(sigbasis_poly::Error::from)?;
                if !self.by_lead.contains_key(&next) && divisors(&next).all(|d| found.contains(&d))
                {
                    found.insert(next.clone());
                    queue.push_back((next, index));
                }
            }
            if found.len() > max_dimension {
                return Ok(None);
            }
        }
        Ok(Some(found))
    }

    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// The smallest variable that is not constant on the quotient, or else the last.
    pub fn smallest_variable(&self) -> Option<Variable> {
        let above_one = self.staircase.get(1).and_then(|monomial| monomial.powers().first());
        above_one.map(|power| power.0).or(self.ring().variables().next_back())
    }

    pub fn univariates(&self) -> Univariates<'a> {
        Univariates { field: *self.field(), control: self.options.control() }
    }

    fn ring(&self) -> &'a Ring<PrimeField> {
        self.basis.ring()
    }

    fn field(&self) -> &'a PrimeField {
        self.basis.ring().field()
    }

    /// The coordinates of 1.
    fn one(&self) -> Vec<Residue> {
        self.dense(&[(0, self.field().one())])
    }

    fn dense(&self, sparse: &[(usize, Residue)]) -> Vec<Residue> {
        let mut dense = vec![self.field().zero(); self.dimension()];
        sparse.iter().for_each(|&(place, value)| dense[place] = value);
        dense
    }

    /// The coordinates of each monomial. Most are in the staircase or lead an element of the basis,
    /// and the others are reduced together.
    fn coordinates(&self, monomials: &[Monomial]) -> Result<Vec<Sparse>, Error> {
        let field = self.field();
        let mut forms = self.reduce_unknown(monomials)?.into_iter();
        let mut reader = Reader { places: &self.places, list: None };
        let coordinates = |monomial: &Monomial| {
            self.options.control().check()?;
            Ok(if let Some(&place) = self.places.get(monomial) {
                vec![(place, field.one())]
            } else if let Some(element) = self.by_lead.get(monomial) {
                reader.read(element).map(|(place, value)| (place, field.neg(&value))).collect()
            } else {
                forms.next().map(|form| reader.read(&form).collect()).unwrap_or_default()
            })
        };
        monomials.iter().map(coordinates).collect()
    }

    fn reduce_unknown(&self, monomials: &[Monomial]) -> Result<Vec<Polynomial<PrimeField>>, Error> {
        let unknown: Vec<_> = (monomials.iter())
            .filter(|&m| !self.places.contains_key(m) && !self.by_lead.contains_key(m))
            .map(|monomial| Polynomial::new(self.ring(), [(self.field().one(), monomial.clone())]))
            .try_collect()?;
        if unknown.is_empty() {
            return Ok(unknown);
        }
        Ok(sigbasis_modular::normal_forms(self.basis, &unknown, self.options)?)
    }
}

/// Reads coordinates off polynomials, looking up the monomials of a shared list only once.
struct Reader<'a> {
    places: &'a HashMap<Monomial, usize>,
    list: Option<(MonomialList<PrimeField>, Vec<Option<usize>>)>,
}

impl Reader<'_> {
    /// The terms that are in the staircase.
    fn read(
        &mut self,
        polynomial: &Polynomial<PrimeField>,
    ) -> impl Iterator<Item = (usize, Residue)> {
        let (list, positions) = polynomial.support();
        self.list.take_if(|(known, _)| !known.is_shared_with(list));
        let (_, places) = self.list.get_or_insert_with(|| {
            (list.clone(), list.monomials().iter().map(|m| self.places.get(m).copied()).collect())
        });
        let terms = positions.iter().zip(polynomial.coefficients());
        terms.filter_map(|(&position, &value)| Some((places[position as usize]?, value)))
    }
}

/// Whether a Gröbner basis has solutions, and finitely many.
pub fn is_zero_dimensional<F: Field>(basis: &System<F>) -> bool {
    let pure_power = |lead: &Monomial| -> Option<Variable> {
        lead.powers().iter().exactly_one().ok().map(|power| power.0)
    };
    let bounded = basis.leading_monomials().filter_map(pure_power).unique().count();
    bounded == basis.ring().names().len() && !basis.leading_monomials().any(Monomial::is_one)
}

/// The divisors of one degree less.
fn divisors(monomial: &Monomial) -> impl Iterator<Item = Monomial> {
    monomial.powers().iter().map(|power| monomial.saturating_div(&Monomial::variable(power.0)))
}
