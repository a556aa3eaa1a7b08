use std::sync::Arc;

use sigbasis_field::Field;
use sigbasis_monomial::Monomial;

use crate::{Error, Ring};

/// Monomials of one ring, largest first, that many polynomials share.
///
/// A large basis has millions of terms on a few thousand monomials. Its polynomials hold positions
/// in one list, so a term is small, and what is worked out per monomial is worked out once.
#[derive(Clone, Debug)]
pub struct MonomialList<F: Field> {
    pub(crate) ring: Ring<F>,
    pub(crate) monomials: Arc<[Monomial]>,
}

impl<F: Field> MonomialList<F> {
    /// Lists `monomials`, which must decrease strictly in the ring's order.
    pub fn new(ring: &Ring<F>, monomials: Vec<Monomial>) -> Result<Self, Error> {
        if !monomials.iter().all(|monomial| ring.has(monomial)) {
            return Err(Error::ForeignTerm);
        }
        if !monomials.is_sorted_by(|a, b| ring.order().compare(a, b).is_gt()) {
            return Err(Error::NotCanonical);
        }
        Ok(Self { ring: ring.clone(), monomials: monomials.into() })
    }

    /// The monomials, largest first.
    #[inline]
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Whether the two are one list in memory, so that positions in them mean the same.
    pub fn is_shared_with<G: Field>(&self, other: &MonomialList<G>) -> bool {
        Arc::ptr_eq(&self.monomials, &other.monomials)
    }

    /// The same list in `ring`, which may differ from this list's ring in its field only.
    pub fn in_ring<G: Field>(&self, ring: &Ring<G>) -> Result<MonomialList<G>, Error> {
        if (ring.names(), ring.order()) != (self.ring.names(), self.ring.order()) {
            return Err(Error::DifferentRings);
        }
        Ok(MonomialList { ring: ring.clone(), monomials: self.monomials.clone() })
    }
}
