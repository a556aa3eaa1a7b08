//! Change of order in a zero-dimensional ideal, after Faugère, Gianni, Lazard and Mora.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_modular::{Error, Modular, Options};
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

use crate::echelon::Echelon;
use crate::matrix::{Matrix, dense};
use crate::staircase::{divisors, times};
use crate::{Powers, Quotient, in_variable};

/// Past this dimension of the quotient, only a sparse result is within reach of any method.
pub const MAX_DIMENSION: usize = 1 << 16;

/// Up to this dimension, cubic work is cheap however sparse the basis is.
const SMALL_DIMENSION: usize = 1 << 11;

/// The reduced basis of the ideal's part in `target`, a ring in some variables of the reduced
/// `basis`. It is `None` if the ideal is not zero-dimensional, or is better left to an engine.
pub fn change_order<F: Modular>(
    basis: &System<F>,
    target: &Ring<F>,
    options: &Options,
) -> Result<Option<System<F>>, Error> {
    let lengths = basis.polynomials().iter().map(|element| element.terms().len());
    let is_binomial = lengths.clone().all(|length| length <= 2);
    let max_dimension = if is_binomial { SMALL_DIMENSION } else { MAX_DIMENSION };
    let Some(quotient) = Quotient::new(basis, max_dimension, options)? else { return Ok(None) };
    options.control().report(Progress::Stage("changing the order"));
    let sources = target.names().iter().map(|name| basis.ring().find(name)).try_collect()?;
    let mut conversion = Conversion {
        quotient: &quotient,
        target,
        sources,
        vectors: HashMap::new(),
        multiplications: HashMap::new(),
    };
    let elements = match conversion.by_powers()? {
        Some(elements) => elements,
        None if quotient.dimension() > SMALL_DIMENSION.max(lengths.sum()) => return Ok(None),
        None => conversion.by_elimination()?,
    };
    Ok(Some(System::new(target, elements)?))
}

struct Conversion<'a, F: Modular> {
    quotient: &'a Quotient<'a, F>,
    target: &'a Ring<F>,
    /// What each variable of the target is in the quotient's ring.
    sources: Vec<Variable>,
    /// The coordinates of the monomials of the new staircase, as far as it is known.
    vectors: HashMap<Monomial, Vec<F::Element>>,
    /// Those that the monomials so far have needed.
    multiplications: HashMap<Variable, Matrix<'a, F>>,
}

impl<F: Modular> Conversion<'_, F> {
    /// The quick way, for when the new staircase is the powers of the last variable.
    fn by_powers(&self) -> Result<Option<Vec<Polynomial<F>>>, Error> {
        let mut others = self.target.variables().rev();
        let Some(last) = others.next() else { return Ok(Some(Vec::new())) };
        let source = |variable: Variable| self.sources[variable.index()];
        if others.len() == 0 {
            let powers = Powers::new(self.quotient, source(last))?;
            return Ok(Some(vec![in_variable(self.target, powers.minimal(), last)?]));
        }
        let last_apart = [MonomialOrder::Lex, MonomialOrder::Block(last.index())];
        if !last_apart.contains(self.target.order()) {
            return Ok(None);
        }
        let field = self.target.field();
        let powers = Powers::new(self.quotient, source(last))?;
        let minus_one = [field.integer(-1)];
        let tails = powers.variables(others.clone().map(source), &minus_one, powers.minimal())?;
        let Some(tails) = tails else { return Ok(None) };
        let mut elements = vec![in_variable(self.target, powers.minimal(), last)?];
        for (variable, tail) in others.zip(tails) {
            let lead = Polynomial::new(self.target, [(field.one(), Monomial::variable(variable))])?;
            elements.push(lead.checked_add(&in_variable(self.target, &tail, last)?)?);
        }
        Ok(Some(elements))
    }

    /// Takes monomials in the new order. Each is independent of the smaller ones, or leads an element.
    fn by_elimination(&mut self) -> Result<Vec<Polynomial<F>>, Error> {
        let field = self.target.field();
        let order = self.target.order();
        let mut echelon = Echelon::new(field, self.quotient.dimension());
        let mut staircase: Vec<Monomial> = Vec::new();
        let mut elements = Vec::new();
        let mut decreasing_queue = vec![Monomial::one()];
        while let Some(monomial) = decreasing_queue.pop() {
            self.quotient.options.control().check()?;
            let Some(vector) = self.vector(&monomial)? else { continue };
            self.quotient.univariates().spend(staircase.len() * vector.len())?;
            if let Some(weights) = echelon.express_or_insert(&vector) {
                let tail = weights.iter().map(|w| field.neg(w)).zip(staircase.iter().cloned());
                elements.push(Polynomial::new(self.target, tail.chain([(field.one(), monomial)]))?);
                continue;
            }
            for variable in self.target.variables() {
                let next = times(&monomial, variable)?;
                if let Err(at) = decreasing_queue.binary_search_by(|m| order.compare(&next, m)) {
                    decreasing_queue.insert(at, next);
                }
            }
            staircase.push(monomial.clone());
            self.vectors.insert(monomial, vector);
        }
        Ok(elements)
    }

    /// The coordinates of a monomial, or `None` if a leading monomial properly divides it.
    fn vector(&mut self, monomial: &Monomial) -> Result<Option<Vec<F::Element>>, Error> {
        let below: Option<Vec<_>> = divisors(monomial).map(|d| self.vectors.get(&d)).collect();
        let Some(below) = below else { return Ok(None) };
        // Under grevlex, the last variables have the sparsest matrices.
        let factor = monomial.powers().last().map(|power| self.sources[power.0.index()]);
        let (Some(factor), Some(cofactor), 2..) = (factor, below.last(), monomial.degree()) else {
            let in_source = vec![factor.map_or_else(Monomial::one, Monomial::variable)];
            let entries = self.quotient.coordinates(in_source)?.concat();
            return Ok(Some(dense(self.target.field(), entries, self.quotient.dimension())));
        };
        let multiplication = match self.multiplications.entry(factor) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(self.quotient.multiplication(factor)?),
        };
        Ok(Some(multiplication.mul(cofactor)?))
    }
}
