//! The fields that questions can be asked over, and the crate that answers over each.

use sigbasis_field::{ExtensionField, Field, LargePrimeField, PrimeField, Rationals};
use sigbasis_modular::plan::Question;
use sigbasis_modular::sparse::{SparseVector, from_dense};
use sigbasis_modular::{self as modular, Modular, Options, Outcome};
use sigbasis_monomial::Monomial;
use sigbasis_poly::{Division, Polynomial, Ring, System};
use sigbasis_quotient::change_order;
use sigbasis_rational as rational;
use sigbasis_rational::internals::{Afresh, answer, lift_with};

use crate::Error;

/// A field that the engines compute over.
pub trait Coefficients: Field + Engines {}

impl<F: Engines> Coefficients for F {}

/// Cannot be named outside the crate, which seals [`Coefficients`].
pub trait Engines: Field {
    /// The reduced basis of the ideal's part in `target`, which has some or all of its variables.
    fn basis_in(
        system: &System<Self>,
        target: &Ring<Self>,
        options: &Options,
    ) -> Result<Outcome<Self>, Error>;

    /// The leading monomials of that basis.
    fn leading_monomials(
        system: &System<Self>,
        target: &Ring<Self>,
        options: &Options,
    ) -> Result<Vec<Monomial>, Error> {
        Ok(Self::basis_in(system, target, options)?.basis.leading_monomials().cloned().collect())
    }

    /// The normal forms modulo the ideal of `system`.
    fn reduce(
        system: &System<Self>,
        polynomials: &[Polynomial<Self>],
        options: &Options,
    ) -> Result<Vec<Polynomial<Self>>, Error> {
        let basis = Self::basis_in(system, system.ring(), options)?.basis;
        Self::normal_forms(&basis, polynomials, options)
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

    /// The same, without the entries that are zero.
    fn sparse_syzygies(
        system: &System<Self>,
        options: &Options,
    ) -> Result<Vec<SparseVector<Self>>, Error> {
        Ok(Self::syzygies(system, options)?.into_iter().map(from_dense).collect())
    }
}

/// The methods that are the functions of the same name in an engine crate.
macro_rules! forward_to {
    ($engines:ident) => {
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

        fn sparse_syzygies(
            system: &System<Self>,
            options: &Options,
        ) -> Result<Vec<SparseVector<Self>>, Error> {
            Ok($engines::sparse_syzygies(system, options)?)
        }
    };
}

/// The planner's question for the basis in `target`, with every route open.
pub(crate) fn question<F: Modular, G: Field>(target: &Ring<G>) -> Question<F> {
    Question::new(target).with_change_order(change_order)
}

/// Not one generic `impl`, so that the planner is compiled here and not in every caller.
macro_rules! finite_fields {
    ($($field:ty),+) => {$(
        impl Engines for $field {
            forward_to!(modular);

            fn basis_in(
                system: &System<Self>,
                target: &Ring<Self>,
                options: &Options,
            ) -> Result<Outcome<Self>, Error> {
                Ok(question(target).answer(system, options)?)
            }
        }
    )+};
}

finite_fields!(PrimeField, LargePrimeField, ExtensionField);

impl Engines for Rationals {
    forward_to!(rational);

    fn basis_in(
        system: &System<Self>,
        target: &Ring<Self>,
        options: &Options,
    ) -> Result<Outcome<Self>, Error> {
        Ok(answer(system, question(target), options)?)
    }

    /// With no coefficient to lift, two primes that agree settle them.
    fn leading_monomials(
        system: &System<Self>,
        target: &Ring<Self>,
        options: &Options,
    ) -> Result<Vec<Monomial>, Error> {
        let leads = |image: &System<PrimeField>, options: &Options| {
            let basis = question(target).answer(image, options)?.basis;
            let ring = basis.ring();
            let lead =
                |each: &Monomial| Polynomial::new(ring, [(ring.field().one(), each.clone())]);
            let leads = basis.leading_monomials().map(lead).collect::<Result<Vec<_>, _>>()?;
            Ok::<_, Error>(System::new(ring, leads)?)
        };
        let (leads, ()) = lift_with(system, options, &Afresh(leads))?;
        Ok(leads.leading_monomials().cloned().collect())
    }
}
