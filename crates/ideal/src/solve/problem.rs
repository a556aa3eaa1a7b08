//! Equations with side conditions, and the plain system that they come to.

use std::ops::Range;

use itertools::Itertools;
use sigbasis_field::{Field, FiniteField, Rational, Rationals, UBig};
use sigbasis_monomial::MonomialOrder;
use sigbasis_poly::{Polynomial, Ring, System};

use super::solutions::MAX_SOLUTIONS;
use crate::Error;

/// Equations to be solved, with conditions that are not equations.
///
/// ```
/// # use sigbasis_field::Rationals;
/// # use sigbasis_ideal::Problem;
/// # use sigbasis_modular::Options;
/// # use sigbasis_poly::{Ring, System};
/// // x / (x - 1) = s / (x - 1), multiplied through, where s is the square root of 2.
/// let ring = Ring::new(Rationals, ["x", "s"])?;
/// let (x, s) = (ring.variable("x")?, ring.variable("s")?);
/// let problem = Problem::new(System::new(&ring, [(&x - &s) * (&x - 1)])?)
///     .with_nonzero(vec![&x - 1])
///     .with_square_roots(vec![2.into()]);
/// let points = problem.solve_real(3, &Options::new())?.points;
/// assert_eq!(points.len(), 1);
/// assert_eq!(points[0][0].decimal(), "1.414");
/// # Ok::<(), sigbasis_ideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem<F: Field> {
    pub(super) system: System<F>,
    nonzero: Vec<Polynomial<F>>,
    pub(super) radicands: Vec<Rational>,
    /// The size of the field, if its equations are to be added.
    pub(super) field_size: Option<UBig>,
}

/// A problem as equations alone, under grevlex.
pub(super) struct Equations<F: Field> {
    /// Its variables are the inverses of what must not vanish, the square roots, and the unknowns.
    pub(super) system: System<F>,
    /// The places of the square roots and the unknowns. They determine the inverses.
    pub(super) coordinates: Range<usize>,
}

impl<F: Field> Problem<F> {
    /// The equations that set each polynomial to 0.
    pub fn new(system: System<F>) -> Self {
        Self { system, nonzero: Vec::new(), radicands: Vec::new(), field_size: None }
    }

    /// Leaves out the points at which one of these polynomials vanishes, such as a denominator.
    #[must_use]
    pub fn with_nonzero(self, nonzero: Vec<Polynomial<F>>) -> Self {
        Self { nonzero, ..self }
    }

    /// The names of the coordinates of a solution: all variables but the square roots.
    pub fn unknowns(&self) -> &[String] {
        let names = self.system.ring().names();
        &names[..names.len().saturating_sub(self.radicands.len())]
    }

    /// All but the equations that define the square roots.
    pub(super) fn equations(&self) -> Result<Equations<F>, Error> {
        let given = self.system.ring();
        let products = self.nonzero_products()?;
        let inverses = (0..products.len()).map(|k| given.unused_name(&format!("inverse{k}_")));
        let roots = &given.names()[self.unknowns().len()..];
        let names = inverses.chain(roots.iter().chain(self.unknowns()).cloned());
        let ring = Ring::new(given.field().clone(), names)?;
        debug_assert_eq!(*ring.order(), MonomialOrder::Grevlex);

        let mut polynomials = self.system.to_ring(&ring)?.into_polynomials();
        for (product, name) in products.iter().zip(ring.names()) {
            polynomials.push(product.to_ring(&ring)?.checked_mul(&ring.variable(name)?)? - 1);
        }
        if let Some(size) = &self.field_size {
            let exponent = u32::try_from(size).ok().filter(|&size| size as usize <= MAX_SOLUTIONS);
            let exponent = exponent.ok_or(Error::FieldTooLarge)?;
            for name in self.unknowns() {
                let unknown = ring.variable(name)?;
                polynomials.push(unknown.checked_pow(exponent)? - unknown);
            }
        }
        let coordinates = products.len()..ring.names().len();
        Ok(Equations { system: System::new(&ring, polynomials)?, coordinates })
    }

    /// Each costs a variable, so factors are multiplied together while that adds no terms.
    fn nonzero_products(&self) -> Result<Vec<Polynomial<F>>, Error> {
        let mut products: Vec<Polynomial<F>> = Vec::new();
        for factor in self.nonzero.iter().unique() {
            self.system.ring().expect_same(factor.ring())?;
            let Some(last) = products.last_mut() else {
                products.push(factor.clone());
                continue;
            };
            let product = last.checked_mul(factor)?;
            if product.terms().len() <= last.terms().len() + factor.terms().len() {
                *last = product;
            } else {
                products.push(factor.clone());
            }
        }
        Ok(products)
    }
}

impl Problem<Rationals> {
    /// Makes the last variables stand for the principal square roots of these numbers, in this order.
    /// They are no coordinates of a solution.
    #[must_use]
    pub fn with_square_roots(self, radicands: Vec<Rational>) -> Self {
        Self { radicands, ..self }
    }
}

impl<F: FiniteField> Problem<F> {
    /// Adds `x^q - x` for each variable, where the field has `q` elements. The solutions are then
    /// finitely many, and all in the field.
    #[must_use]
    pub fn with_field_equations(self) -> Self {
        Self { field_size: Some(self.system.ring().field().size()), ..self }
    }
}
