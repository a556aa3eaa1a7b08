//! Change of order in a zero-dimensional ideal, after Faugère, Gianni, Lazard and Mora.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::{Field, PrimeField, Residue};
use sigbasis_modular::Options;
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

use super::echelon::Echelon;
use super::multiplication::Multiplication;
use super::{Powers, Quotient, divisors};
use sigbasis_modular::Error;
use sigbasis_univariate::terms;

/// Past this dimension of the quotient, only a sparse result is within reach of any method.
pub const MAX_DIMENSION: usize = 1 << 16;

/// Up to this dimension, cubic work is cheap however sparse the basis is.
const SMALL_DIMENSION: usize = 1 << 11;

/// The reduced basis of the ideal's part in `target`, a ring in some variables of the reduced
/// `basis`. It is `None` if the ideal is not zero-dimensional, or is better left to an engine.
pub fn change_order(
    basis: &System<PrimeField>,
    target: &Ring<PrimeField>,
    options: &Options,
) -> Result<Option<System<PrimeField>>, Error> {
    let lengths = basis.polynomials().iter().map(|element| element.terms().len());
    let is_binomial = lengths.clone().all(|length| length <= 2);
    let max_dimension = if is_binomial { SMALL_DIMENSION } else { MAX_DIMENSION };
    let Some(quotient) = Quotient::new(basis, max_dimension, options)? else { return Ok(None) };
    options.control().report(Progress::Stage("changing the order"));
    let sources = target.names().iter().map(|name| basis.ring().find(name));
    let conversion = Conversion { quotient: &quotient, target, sources: sources.try_collect()? };
    let elements = match conversion.by_powers()? {
        Some(elements) => elements,
        None if quotient.dimension() > SMALL_DIMENSION.max(lengths.sum()) => return Ok(None),
        None => conversion.by_elimination()?,
    };
    Ok(Some(System::new(target, elements)?))
}

struct Conversion<'a> {
    quotient: &'a Quotient<'a>,
    target: &'a Ring<PrimeField>,
    /// What each variable of the target is in the quotient's ring.
    sources: Vec<Variable>,
}

impl Conversion<'_> {
    /// The quick way, for when the new staircase is the powers of the last variable.
    fn by_powers(&self) -> Result<Option<Vec<Polynomial<PrimeField>>>, Error> {
        let mut variables = self.target.variables().rev();
        let Some(last) = variables.next() else { return Ok(Some(Vec::new())) };
        let order = self.target.order();
        let is_last_apart =
            [MonomialOrder::Lex, MonomialOrder::Block(last.index())].contains(order);
        if !is_last_apart && variables.len() > 0 {
            return Ok(None);
        }
        let (ring, field) = (self.quotient.univariates(), self.target.field());
        let powers = Powers::new(self.quotient, self.sources[last.index()])?;
        let values = match &powers.shape {
            _ if variables.len() == 0 => Vec::new(),
            Some(shape) => shape.variables(ring, &[field.integer(-1)], &powers.minimal)?,
            None => return Ok(None),
        };
        let mut elements = vec![Polynomial::new(
            self.target,
            terms(&powers.minimal, last).map_err(sigbasis_poly::Error::from)?,
        )?];
        for variable in variables {
            let tail = terms(&values[self.sources[variable.index()].index()], last)
                .map_err(sigbasis_poly::Error::from)?;
            let lead = (field.one(), Monomial::variable(variable));
            elements.push(Polynomial::new(self.target, tail.into_iter().chain([lead]))?);
        }
        Ok(Some(elements))
    }

    /// Takes monomials in the new order. Each is independent of the smaller ones, or leads an element.
    fn by_elimination(&self) -> Result<Vec<Polynomial<PrimeField>>, Error> {
        let (field, order) = (self.target.field(), self.target.order());
        let mut echelon = Echelon::new(*field, self.quotient.dimension());
        let mut found = NewStaircase::default();
        let (mut elements, mut decreasing_queue) = (Vec::new(), vec![Monomial::one()]);
        while let Some(monomial) = decreasing_queue.pop() {
            self.quotient.options.control().check()?;
            let Some(vector) = self.vector(&monomial, &mut found)? else { continue };
            if let Some(weights) = echelon.express_or_insert(&vector) {
                let tail =
                    weights.iter().map(|w| field.neg(w)).zip(found.monomials.iter().cloned());
                elements.push(Polynomial::new(self.target, tail.chain([(field.one(), monomial)]))?);
                continue;
            }
            for variable in self.target.variables() {
                let next = monomial
                    .checked_mul(&Monomial::variable(variable))
                    .map_err(sigbasis_poly::Error::from)?;
                if let Err(at) = decreasing_queue.binary_search_by(|m| order.compare(&next, m)) {
                    decreasing_queue.insert(at, next);
                }
            }
            found.monomials.push(monomial.clone());
            found.vectors.insert(monomial, vector);
        }
        Ok(elements)
    }

    /// The coordinates of a monomial, or `None` if a leading monomial properly divides it.
    fn vector(
        &self,
        monomial: &Monomial,
        found: &mut NewStaircase,
    ) -> Result<Option<Vec<Residue>>, Error> {
        let below: Option<Vec<_>> = divisors(monomial).map(|d| found.vectors.get(&d)).collect();
        let Some(below) = below else { return Ok(None) };
        // Under grevlex, the last variables have the sparsest matrices.
        let Some((&(variable, _), cofactor)) = monomial.powers().iter().zip(below).next_back()
        else {
            return Ok(Some(self.quotient.one()));
        };
        let variable = self.sources[variable.index()];
        if monomial.degree() == 1 {
            let coordinates = self.quotient.coordinates(&[Monomial::variable(variable)])?;
            return Ok(Some(self.quotient.dense(&coordinates.concat())));
        }
        let multiplication = match found.multiplications.entry(variable) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Multiplication::new(self.quotient, variable)?),
        };
        Ok(Some(multiplication.apply(cofactor)))
    }
}

#[derive(Default)]
struct NewStaircase {
    monomials: Vec<Monomial>,
    vectors: HashMap<Monomial, Vec<Residue>>,
    /// Those that the monomials so far have needed.
    multiplications: HashMap<Variable, Multiplication>,
}
