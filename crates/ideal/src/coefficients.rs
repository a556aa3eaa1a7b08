use sigbasis_field::{Field, PrimeField, Rationals};
use sigbasis_modular::{self as modular, Options, Outcome};
use sigbasis_poly::{Division, Polynomial, System};
use sigbasis_rational as rational;

use crate::Error;

/// A field that the engines compute over: [`PrimeField`] or [`Rationals`].
pub trait Coefficients: Field + Engines {}

impl Coefficients for PrimeField {}
impl Coefficients for Rationals {}

type Image = System<PrimeField>;

/// Cannot be named outside the crate, which seals [`Coefficients`].
pub trait Engines: Field {
    /// The reduced basis, with no change of order by linear algebra.
    fn basis(system: &System<Self>, options: &Options) -> Result<Outcome<Self>, Error>;

    /// The polynomials that `derive` computes from the reduced basis modulo a prime.
    fn derive(
        system: &System<Self>,
        options: &Options,
        derive: impl Fn(Image, &Options) -> Result<Image, Error> + Sync,
    ) -> Result<System<Self>, Error>;

    /// The reduced basis modulo one prime, which in characteristic 0 may be unlucky.
    fn probe(system: &System<Self>, options: &Options) -> Result<Outcome<PrimeField>, Error>;

    /// As [`derive`](Self::derive), given the basis that [`probe`](Self::probe) found.
    fn derive_after_probe(
        system: &System<Self>,
        _probe: Image,
        options: &Options,
        derive: impl Fn(Image, &Options) -> Result<Image, Error> + Sync,
    ) -> Result<System<Self>, Error> {
        Self::derive(system, options, derive)
    }

    /// The remainders of division.
    fn normal_forms(
        divisors: &System<Self>,
        polynomials: &[Polynomial<Self>],
        options: &Options,
    ) -> Result<Vec<Polynomial<Self>>, Error>;

    /// The normal forms, with cofactors on the polynomials of `system`.
    fn cofactors(
        system: &System<Self>,
        polynomials: &[Polynomial<Self>],
        options: &Options,
    ) -> Result<Vec<Division<Self>>, Error>;

    /// Generators of the syzygies.
    fn syzygies(
        system: &System<Self>,
        options: &Options,
    ) -> Result<Vec<Vec<Polynomial<Self>>>, Error>;
}

/// The methods that are the functions of the same name in an engine crate.
macro_rules! forward_to {
    ($engines:ident) => {
        fn basis(system: &System<Self>, options: &Options) -> Result<Outcome<Self>, Error> {
            Ok($engines::basis(system, options)?)
        }

        fn normal_forms(
            divisors: &System<Self>,
            polynomials: &[Polynomial<Self>],
            options: &Options,
        ) -> Result<Vec<Polynomial<Self>>, Error> {
            Ok($engines::normal_forms(divisors, polynomials, options)?)
        }

        fn cofactors(
            system: &System<Self>,
            polynomials: &[Polynomial<Self>],
            options: &Options,
        ) -> Result<Vec<Division<Self>>, Error> {
            Ok($engines::cofactors(system, polynomials, options)?)
        }

        fn syzygies(
            system: &System<Self>,
            options: &Options,
        ) -> Result<Vec<Vec<Polynomial<Self>>>, Error> {
            Ok($engines::syzygies(system, options)?)
        }
    };
}

impl Engines for PrimeField {
    forward_to!(modular);

    fn derive(
        system: &Image,
        options: &Options,
        derive: impl Fn(Image, &Options) -> Result<Image, Error> + Sync,
    ) -> Result<Image, Error> {
        derive(Self::basis(system, options)?.basis, options)
    }

    fn probe(system: &Image, options: &Options) -> Result<Outcome<Self>, Error> {
        Self::basis(system, options)
    }

    fn derive_after_probe(
        _: &Image,
        probe: Image,
        options: &Options,
        derive: impl Fn(Image, &Options) -> Result<Image, Error> + Sync,
    ) -> Result<Image, Error> {
        derive(probe, options)
    }
}

impl Engines for Rationals {
    forward_to!(rational);

    fn derive(
        system: &System<Self>,
        options: &Options,
        derive: impl Fn(Image, &Options) -> Result<Image, Error> + Sync,
    ) -> Result<System<Self>, Error> {
        rational::lift(system, options, derive)
    }

    fn probe(system: &System<Self>, options: &Options) -> Result<Outcome<PrimeField>, Error> {
        let field = PrimeField::new(1_073_741_827).expect("this is the first prime above 2^30");
        let ring = system.ring().with_field(field);
        let image = system.map(&ring, |polynomial| {
            polynomial.map_terms(&ring, |fraction, monomial| {
                Ok((field.fraction(fraction).unwrap_or_default(), monomial.clone()))
            })
        })?;
        PrimeField::basis(&image, options)
    }
}
