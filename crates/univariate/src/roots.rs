//! The roots in the field, by the algorithm of Cantor and Zassenhaus.

use dashu_base::BitTest;
use sigbasis_control::Stopped;
use sigbasis_field::FiniteField;

use crate::ring::{Univariate, Univariates};

impl<F: FiniteField> Univariates<'_, F> {
    /// The distinct roots in the field of a polynomial that is not zero, in increasing order.
    pub fn roots(&self, a: &[F::Element]) -> Result<Vec<F::Element>, Stopped> {
        let field = self.field;
        let t = [field.zero(), field.one()];
        let frobenius = self.modulus(a)?.pow(&t, &field.size())?;
        let mut unsplit = vec![self.gcd(a, &self.sub(&frobenius, &t))?];
        let mut roots = Vec::new();
        let mut random = fastrand::Rng::with_seed(0);
        while let Some(product) = unsplit.pop() {
            self.control.check()?;
            match &product[..] {
                [] | [_] => {}
                [constant, _] => roots.push(field.neg(constant)),
                _ => {
                    let splitter = self.splitter(&product, field.random(&mut || random.u64(..)))?;
                    let factor = self.gcd(&product, &splitter)?;
                    unsplit.extend([self.quotient(&product, &factor)?, factor]);
                }
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }

    /// Modulo `product`, a polynomial that vanishes on half of the field: where `T + choice` is a
    /// square or, in characteristic 2, where `choice · T` has trace 0.
    fn splitter(
        &self,
        product: &[F::Element],
        choice: F::Element,
    ) -> Result<Univariate<F>, Stopped> {
        let field = self.field;
        let modulus = self.modulus(product)?;
        if field.size().bit(0) {
            let character = modulus.pow(&[choice, field.one()], &(field.size() >> 1))?;
            return Ok(self.sub(&character, &[field.one()]));
        }
        let mut conjugate = self.trimmed(vec![field.zero(), choice]);
        let mut trace = conjugate.clone();
        for _ in 1..field.degree() {
            conjugate = modulus.mul(&conjugate, &conjugate)?;
            trace = self.add(&trace, &conjugate);
        }
        Ok(trace)
    }
}
