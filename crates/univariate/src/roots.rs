use sigbasis_control::Stopped;
use sigbasis_field::{Field, Residue};

use super::{Univariate, Univariates};

impl Univariates<'_> {
    /// The distinct roots in the field of a polynomial that is not zero, by Cantor and Zassenhaus.
    pub fn roots(&self, a: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        let (field, prime) = (&self.field, self.field.characteristic());
        if prime == 2 {
            let elements = [field.zero(), field.one()].into_iter();
            return Ok(elements.filter(|&x| field.is_zero(&self.evaluate(a, x))).collect());
        }
        let t = [field.zero(), field.one()];
        let mut unsplit = vec![self.gcd(a, &self.sub(&self.pow_mod(&t, prime, a)?, &t))?];
        let (mut roots, mut random) = (Vec::new(), fastrand::Rng::with_seed(prime));
        while let Some(product) = unsplit.pop() {
            self.control.check()?;
            match product[..] {
                [] | [_] => {}
                [constant, _] => roots.push(field.neg(&constant)),
                _ => unsplit.extend(self.split(&product, field.residue(random.u64(..)))?),
            }
        }
        Ok(roots)
    }

    /// Parts a product of linear factors by whether `root + shift` is a square.
    fn split(&self, product: &[Residue], shift: Residue) -> Result<[Univariate; 2], Stopped> {
        let (one, half) = (self.field.one(), self.field.characteristic() / 2);
        let character = self.pow_mod(&[shift, one], half, product)?;
        let squares = self.gcd(product, &self.sub(&character, &[one]))?;
        Ok([self.quotient(product, &squares)?, squares])
    }

    fn pow_mod(
        &self,
        base: &[Residue],
        exponent: u64,
        modulus: &[Residue],
    ) -> Result<Univariate, Stopped> {
        (0..=exponent.ilog2()).rev().try_fold(vec![self.field.one()], |power, bit| {
            let square = self.mul_mod(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 { self.mul_mod(&square, base, modulus) } else { Ok(square) }
        })
    }
}
