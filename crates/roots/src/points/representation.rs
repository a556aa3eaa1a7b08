//! The representation over the integers, its values at a root, and its images modulo primes.

use std::hash::{DefaultHasher, Hash, Hasher};

use dashu_int::IBig;
use itertools::Itertools;
use sigbasis_control::{Control, Stopped};
use sigbasis_field::{Field, PrimeField, Rational, Residue};
use sigbasis_univariate::Univariates;

use crate::dyadic::{Ball, Dyadic};
use crate::integral::Integral;
use crate::newton::{Root, Squarefree};

/// The points `(g₁(τ), .., gₙ(τ)) / f′(τ)`, for the roots `τ` of a squarefree `f`.
#[derive(Debug)]
pub struct Representation<'a> {
    pub(super) function: Squarefree,
    pub(super) numerators: Vec<Integral>,
    pub(super) control: &'a Control,
}

impl<'a> Representation<'a> {
    /// From the coefficients of `f` and of each `gᵢ`, by increasing exponent. `f` must be squarefree
    /// and of a higher degree than 0 and each `gᵢ`, and its roots must give distinct points.
    pub fn new(eliminant: Vec<IBig>, numerators: Vec<Vec<IBig>>, control: &'a Control) -> Self {
        let polynomial = Integral::new(eliminant);
        let function = Squarefree { derivative: polynomial.derivative(), polynomial };
        Self { function, numerators: numerators.into_iter().map(Integral::new).collect(), control }
    }

    /// The number of points.
    pub(super) fn count(&self) -> usize {
        self.function.polynomial.degree()
    }

    /// The point, if there is just one.
    pub(super) fn only_point(&self) -> Option<Vec<Rational>> {
        let constant = |polynomial: &Integral| polynomial.coefficients()[0].clone();
        let value =
            |g| Rational::from_parts_signed(constant(g), constant(&self.function.derivative));
        (self.count() == 1).then(|| self.numerators.iter().map(value).collect())
    }

    /// Fractions are looked for up to this length of the denominator. The height of the representation
    /// is about the sum of those of its points, so this allows for 16 times their average.
    pub(super) fn denominator_bits(&self) -> usize {
        let all = self.numerators.iter().chain([&self.function.polynomial]);
        let height = all.map(Integral::height).max().unwrap_or(0);
        64 + height.min(16 * height / self.count())
    }

    /// Both parts of each coordinate at a root, times `2^bits`, to within 1.
    pub(super) fn coordinates(
        &self,
        root: &mut Root<'_>,
        bits: usize,
    ) -> Result<Vec<[IBig; 2]>, Stopped> {
        let derivative = &self.function.derivative;
        let unit = -(bits as i64);
        let steepness = |on: &Ball| {
            let all = self.numerators.iter().chain([derivative]);
            all.map(|polynomial| polynomial.steepness(on)).max().unwrap_or(0)
        };
        // A guess at a bound on the size of the coordinates, by which errors are multiplied.
        let mut growth = 32;
        loop {
            // Each value is off by this much twice: once by rounding, and once as the centre is not
            // the root. The quotient is then off by at most an eighth of a unit.
            let error = |slope: i64| slope + unit - growth - 8;
            let slope = root.refine(&|near, slope| error(slope) - steepness(near) - 4)?;
            let ball = root.enclosure();
            if !ball.is_point() && ball.radius + steepness(ball) > error(slope) {
                continue;
            }
            let value =
                |polynomial: &Integral| polynomial.value(&ball.centre, error(slope), self.control);
            let denominator = value(derivative)?;
            let quotient = |g| value(g).map(|numerator| numerator.div(&denominator, unit - 3));
            let quotients: Vec<Dyadic> = self.numerators.iter().map(quotient).try_collect()?;
            match quotients.iter().map(Dyadic::size).max() {
                Some(size) if size > growth => growth = size + 8,
                _ => {
                    let rounded = |q: Dyadic| [q.re, q.im].map(|eighths| (eighths + 4u8) >> 3);
                    return Ok(quotients.into_iter().map(rounded).collect());
                }
            }
        }
    }

    /// A seed for the choice of primes. Any fixed choice would have inputs for which it is unlucky.
    pub(super) fn seed(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        let all = self.numerators.iter().chain([&self.function.polynomial]);
        all.for_each(|polynomial| polynomial.coefficients().hash(&mut hasher));
        hasher.finish()
    }

    /// `f` modulo a prime, unless that lowers its degree.
    pub(super) fn eliminant_image(&self, field: &PrimeField) -> Option<Vec<Residue>> {
        let image = self.function.polynomial.residues(field);
        (!field.is_zero(&image[self.count()])).then_some(image)
    }

    /// Modulo a prime, the monic polynomial whose simple roots are the values of one variable. `None`
    /// if the representation has no image there.
    pub(super) fn values_image(
        &self,
        variable: usize,
        ring: Univariates<'_, PrimeField>,
    ) -> Result<Option<Vec<Residue>>, Stopped> {
        let Some(eliminant) = self.eliminant_image(ring.field()) else { return Ok(None) };
        let Some(inverse) = ring.inverse(&ring.derivative(&eliminant), &eliminant)? else {
            return Ok(None);
        };
        let modulus = ring.modulus(&eliminant)?;
        let value = modulus.mul(&self.numerators[variable].residues(ring.field()), &inverse)?;
        modulus.minimal_polynomial(&value).map(Some)
    }
}

/// A prime of 62 bits, at which an accident is as good as impossible. It has a square root of −1.
pub(super) fn long_prime(random: &mut fastrand::Rng) -> PrimeField {
    loop {
        if let Ok(field) = PrimeField::new(4 * random.u64(1 << 59..1 << 60) + 1) {
            return field;
        }
    }
}
