//! Square roots as variables.
//!
//! Equations cannot tell a root from its negative. So the system is solved for all choices of sign at
//! once, and the principal one is picked out afterwards. If no product of the radicands is a square,
//! the choices are conjugate and have equally many solutions. Any other root is therefore defined by
//! such *independent* ones.

use dashu_base::{Sign, SquareRootRem, UnsignedAbs};
use sigbasis_control::Control;
use sigbasis_field::{Rational, Rationals};
use sigbasis_monomial::{Monomial, Variable};
use sigbasis_poly::{Polynomial, Ring};

use crate::Error;

/// Each independent root doubles the number of solutions to be found.
const MAX_INDEPENDENT: usize = 10;

/// Equations for some square roots.
pub(super) struct Definitions {
    pub(super) polynomials: Vec<Polynomial<Rationals>>,
    /// How many solutions they have.
    pub(super) branches: usize,
}

/// A product of distinct square roots.
#[derive(Clone)]
struct Product {
    monomial: Monomial,
    /// The product of the radicands.
    square: Rational,
    /// How many of them are negative.
    imaginary: usize,
}

/// Defines the variables from `first` on as the square roots of the radicands.
pub(super) fn define(
    ring: &Ring<Rationals>,
    first: usize,
    radicands: &[Rational],
    control: &Control,
) -> Result<Definitions, Error> {
    if let Some(radicand) = radicands.get(ring.names().len() - first) {
        return Err(sigbasis_poly::Error::UnknownVariable(format!("sqrt({radicand})")).into());
    }
    let equation = |monomial, value: Rational| {
        Polynomial::new(ring, [(Rational::ONE, monomial), (-value, Monomial::one())])
    };
    let mut products =
        vec![Product { monomial: Monomial::one(), square: Rational::ONE, imaginary: 0 }];
    let mut polynomials = Vec::new();
    for (variable, radicand) in (first..).map(Variable::new).zip(radicands) {
        let root = Monomial::variable(variable);
        let mut longer = Vec::new();
        for product in &products {
            control.check()?;
            longer.push(Product {
                monomial: product.monomial.checked_mul(&root)?,
                square: &product.square * radicand,
                imaginary: product.imaginary + usize::from(radicand.sign() == Sign::Negative),
            });
        }
        match longer.iter().find_map(|product| Some((product, product.rational_value()?))) {
            Some((product, value)) => polynomials.push(equation(product.monomial.clone(), value)?),
            None if products.len() == 1 << MAX_INDEPENDENT => {
                return Err(Error::TooManySquareRoots { limit: MAX_INDEPENDENT });
            }
            None => {
                polynomials.push(equation(root.checked_mul(&root)?, radicand.clone())?);
                products.append(&mut longer);
            }
        }
    }
    Ok(Definitions { polynomials, branches: products.len() })
}

impl Product {
    fn rational_value(&self) -> Option<Rational> {
        let (numerator, rest) = self.square.numerator().unsigned_abs().sqrt_rem();
        let (denominator, other_rest) = self.square.denominator().sqrt_rem();
        let is_square = self.imaginary.is_multiple_of(2) && rest.is_zero() && other_rest.is_zero();
        let sign = if self.imaginary.is_multiple_of(4) { Sign::Positive } else { Sign::Negative };
        is_square.then(|| Rational::from_parts(sign * numerator, denominator))
    }
}
