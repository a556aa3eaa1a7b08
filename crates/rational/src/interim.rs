//! Lifting what a computation has reached halfway, so that later primes can start from there.

use std::sync::{Mutex, OnceLock};

use sigbasis_control::{Control, Stopped};
use sigbasis_field::PrimeField;

use crate::images::Image;
use crate::integers::{Effort, Margin, Reconstruction};
use crate::lifted::Lifted;
use crate::support::Support;

/// With more primes, their residues would take more memory than a replay does.
const MAX_PRIMES: usize = 40;

/// An interim result, such as a basis, that may need far fewer primes than what is derived from it.
///
/// It takes in its images as they are computed anyway. Once they determine it, a further image costs
/// only the residues of its coefficients. It is not confirmed, since the final result will be.
pub struct Interim {
    support: Support,
    /// `None` once it is lifted or given up.
    gathered: Mutex<Option<Reconstruction>>,
    lifted: OnceLock<Lifted>,
}

impl Interim {
    /// Starts from one image.
    pub fn new(model: &Image) -> Self {
        let support = Support::of(model);
        let mut reconstruction = Reconstruction::new(support.sizes(), Margin::SAFE);
        if let Some(row) = support.residues(model, 0) {
            reconstruction.absorb(&row);
        }
        Self { support, gathered: Mutex::new(Some(reconstruction)), lifted: OnceLock::new() }
    }

    /// Takes in more images, and lifts the result if they suffice. An image at a prime that it
    /// already has is ignored.
    pub fn absorb<'a>(
        &self,
        images: impl Iterator<Item = &'a Image>,
        control: &Control,
    ) -> Result<(), Stopped> {
        let Ok(mut gathered) = self.gathered.lock() else { return Ok(()) };
        let Some(mut reconstruction) = gathered.take() else { return Ok(()) };
        for image in images {
            if !reconstruction.has_prime(image.ring().field())
                && let Some(row) = self.support.residues(image, reconstruction.lifted().len())
            {
                reconstruction.absorb(&row);
            }
        }
        if reconstruction.advance(Effort::Lattice, control)? {
            tracing::debug!(primes = reconstruction.primes(), "lifted an interim result");
            let polynomials = reconstruction.into_lifted();
            self.lifted.get_or_init(|| Lifted { support: self.support.clone(), polynomials });
        } else if reconstruction.primes() < MAX_PRIMES {
            *gathered = Some(reconstruction);
        }
        Ok(())
    }

    /// Whether [`image`](Self::image) gives images.
    pub fn is_lifted(&self) -> bool {
        self.lifted.get().is_some()
    }

    /// Its image, if it is lifted and the prime divides no denominator.
    pub fn image(&self, field: PrimeField) -> Option<Image> {
        self.lifted.get()?.image(field)
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_field::{Rational, Rationals};
    use sigbasis_monomial::Monomial;
    use sigbasis_poly::{Polynomial, Ring, System};

    use super::*;
    use crate::images::draw_image;
    use crate::primes::{Primes, Role};

    /// An interim result that was given this many images of `x - 7^power`, and one more image.
    fn after(images: usize, power: isize) -> (Interim, Image) {
        let control = Control::new();
        let ring = Ring::new(Rationals, ["x"]).unwrap();
        let constant = [(Rational::from(7).pow(power), Monomial::one())];
        let constant = Polynomial::new(&ring, constant).unwrap();
        let system = System::new(&ring, [ring.variable("x").unwrap() - constant]).unwrap();
        let mut primes = Primes::for_input(&system);
        let mut draw = || draw_image(&mut primes, Role::Lifting, &system, &control).unwrap();
        let interim = Interim::new(&draw());
        for _ in 1..images {
            let image = draw();
            interim.absorb([&image, &image].into_iter(), &control).unwrap();
        }
        (interim, draw())
    }

    #[test]
    fn enough_images_give_all_others() {
        assert!(!after(9, -100).0.is_lifted());
        let (interim, other) = after(12, -100);
        assert_eq!(interim.image(*other.ring().field()), Some(other));
    }

    #[test]
    fn a_long_result_is_given_up() {
        let (interim, _) = after(2 * MAX_PRIMES, 1500);
        assert!(!interim.is_lifted());
        assert!(interim.gathered.lock().unwrap().is_none());
    }
}
