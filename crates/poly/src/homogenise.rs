use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_monomial::{Monomial, Variable};

use crate::{Error, Polynomial, Ring, System};

impl<F: Field> Polynomial<F> {
    /// Whether all terms have one degree, weighted if the ring's order is.
    pub fn is_homogeneous(&self) -> bool {
        self.monomials().map(|monomial| self.ring().order().degree(monomial)).all_equal()
    }

    /// The image in `ring`, which is this polynomial's ring without its last variables. Those are set to 1.
    pub fn dehomogenised(&self, ring: &Ring<F>) -> Result<Self, Error> {
        if !self.ring().names().starts_with(ring.names()) || self.ring().field() != ring.field() {
            return Err(Error::DifferentRings);
        }
        self.map_terms(ring, |coefficient, monomial| {
            let kept =
                monomial.powers().iter().filter(|power| power.0.index() < ring.names().len());
            Ok((coefficient.clone(), Monomial::from_powers(kept.copied())?))
        })
    }
}

impl<F: Field> System<F> {
    /// Whether every polynomial is homogeneous.
    pub fn is_homogeneous(&self) -> bool {
        self.polynomials().iter().all(Polynomial::is_homogeneous)
    }

    /// Each polynomial made homogeneous by a new smallest variable, named `h` if that name is free.
    ///
    /// The new ring has the [homogenised](sigbasis_monomial::MonomialOrder::homogenised) order.
    pub fn homogenised(&self) -> Result<Self, Error> {
        let old = self.ring();
        let order = self.ring().order();
        let names = old.names().iter().cloned().chain([old.unused_name("h")]);
        let ring = Ring::new(old.field().clone(), names)?.with_order(order.homogenised())?;
        let filler = Variable::new(old.names().len());
        self.map(&ring, |polynomial| {
            let degree =
                polynomial.monomials().map(|monomial| order.degree(monomial)).max().unwrap_or(0);
            polynomial.map_terms(&ring, |coefficient, monomial| {
                let missing = u32::try_from(degree - order.degree(monomial)).unwrap_or(u32::MAX);
                let powers = monomial.powers().iter().copied().chain([(filler, missing)]);
                Ok((coefficient.clone(), Monomial::from_powers(powers)?))
            })
        })
    }
}
