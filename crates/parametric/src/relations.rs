//! Normal forms, cofactors and syzygies.

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_fraction::RationalFunctions;
use sigbasis_modular::{self as modular, Error, Modular, Options};
use sigbasis_poly::{Division, Polynomial, System};

use crate::basis::{Bases, Part, check_options};
use crate::fields::{Generic, Parametric};
use crate::oracle::{Oracle, Replay};
use crate::race::race;

type Polynomials<F> = Vec<Polynomial<RationalFunctions<F>>>;

/// Reduces each polynomial by `divisors` until no leading monomial of theirs divides a term.
///
/// The results are the normal forms if `divisors` is a Gröbner basis.
pub fn normal_forms<F: Parametric>(
    divisors: &Generic<F>,
    polynomials: &[Polynomial<RationalFunctions<F>>],
    options: &Options,
) -> Result<Polynomials<F>, Error> {
    let (input, layout) = Layout::join(divisors, polynomials)?;
    let oracle = Relations { layout, kind: Kind::Remainders };
    let direct =
        |options: &Options| F::direct_normal_forms(divisors, polynomials, options.control());
    Ok(race(options, &direct, &|options| F::interpolated(&input, &oracle, options))?
        .into_polynomials())
}

/// The normal forms modulo the ideal of `system`.
///
/// Its basis is not interpolated, so a short answer such as 0 comes soon however long it is.
pub fn reduce<F: Parametric>(
    system: &Generic<F>,
    polynomials: &[Polynomial<RationalFunctions<F>>],
    options: &Options,
) -> Result<Polynomials<F>, Error> {
    check_options(system, options)?;
    let (input, layout) = Layout::join(system, polynomials)?;
    let oracle = NormalForms { layout, bases: Bases::new(system.ring(), Part::Whole) };
    let direct = |options: &Options| {
        F::direct_normal_forms(&F::direct_basis(system, options)?, polynomials, options.control())
    };
    Ok(race(options, &direct, &|options| F::interpolated(&input, &oracle, options))?
        .into_polynomials())
}

/// Writes each polynomial as its normal form plus a combination of the polynomials of `system`.
///
/// They are interpolated, and confirmed at random values of the parameters.
pub fn cofactors<F: Parametric>(
    system: &Generic<F>,
    polynomials: &[Polynomial<RationalFunctions<F>>],
    options: &Options,
) -> Result<Vec<Division<RationalFunctions<F>>>, Error> {
    let (input, layout) = Layout::join(system, polynomials)?;
    let entries = F::interpolated(&input, &Relations { layout, kind: Kind::Cofactors }, options)?;
    let divide = |mut cofactors: Vec<_>| Some(Division { remainder: cofactors.pop()?, cofactors });
    Ok(into_rows(entries, layout.generators + 1).into_iter().filter_map(divide).collect())
}

/// Generators of the module of syzygies of `system`, each with one entry for each of its polynomials.
///
/// They are interpolated, and confirmed at random values of the parameters.
pub fn syzygies<F: Parametric>(
    system: &Generic<F>,
    options: &Options,
) -> Result<Vec<Polynomials<F>>, Error> {
    let (input, layout) = Layout::join(system, &[])?;
    let entries = F::interpolated(&input, &Relations { layout, kind: Kind::Syzygies }, options)?;
    Ok(into_rows(entries, layout.generators.max(1)))
}

fn into_rows<F: Field>(entries: System<F>, width: usize) -> Vec<Vec<Polynomial<F>>> {
    entries
        .into_polynomials()
        .into_iter()
        .chunks(width)
        .into_iter()
        .map(Iterator::collect)
        .collect()
}

/// A system and further polynomials in one list, so that a point has to suit them all.
#[derive(Clone, Copy)]
struct Layout {
    generators: usize,
}

impl Layout {
    fn join<F: Field>(
        system: &System<F>,
        others: &[Polynomial<F>],
    ) -> Result<(System<F>, Self), Error> {
        let all = System::new(system.ring(), system.polynomials().iter().chain(others).cloned())?;
        Ok((all, Self { generators: system.polynomials().len() }))
    }

    fn system<F: Field>(self, all: &System<F>) -> Result<System<F>, Error> {
        Ok(System::new(all.ring(), all.polynomials()[..self.generators].to_vec())?)
    }

    fn others<F: Field>(self, all: &System<F>) -> &[Polynomial<F>] {
        &all.polynomials()[self.generators..]
    }
}

enum Kind {
    Remainders,
    Cofactors,
    Syzygies,
}

struct Relations {
    layout: Layout,
    kind: Kind,
}

impl<K: Modular> Oracle<K> for Relations {
    fn answer(&self, all: &System<K>, options: &Options) -> Result<System<K>, Error> {
        let system = &self.layout.system(all)?;
        let others = self.layout.others(all);
        let entries = match self.kind {
            Kind::Remainders => modular::normal_forms(system, others, options)?,
            Kind::Cofactors => {
                let divisions = modular::cofactors(system, others, options)?.into_iter();
                divisions
                    .flat_map(|each| each.cofactors.into_iter().chain([each.remainder]))
                    .collect()
            }
            Kind::Syzygies => modular::syzygies(system, options)?.concat(),
        };
        Ok(System::new(all.ring(), entries)?)
    }
}

struct NormalForms {
    layout: Layout,
    bases: Bases,
}

impl NormalForms {
    fn by<K: Modular>(
        &self,
        basis: &System<K>,
        all: &System<K>,
        options: &Options,
    ) -> Result<System<K>, Error> {
        Ok(System::new(
            all.ring(),
            modular::normal_forms(basis, self.layout.others(all), options)?,
        )?)
    }
}

impl<K: Modular> Oracle<K> for NormalForms
where
    Bases: Oracle<K>,
{
    fn answer(&self, all: &System<K>, options: &Options) -> Result<System<K>, Error> {
        self.by(&self.bases.answer(&self.layout.system(all)?, options)?, all, options)
    }

    fn learn(
        &self,
        all: &System<K>,
        options: &Options,
    ) -> Result<(System<K>, Option<Replay<'_, K>>), Error> {
        let (basis, replay) = self.bases.learn(&self.layout.system(all)?, options)?;
        let answer = self.by(&basis, all, options)?;
        let Some(replay) = replay else { return Ok((answer, None)) };
        let replay = move |inputs: &[System<K>], options: &Options| {
            let systems: Vec<_> = inputs.iter().map(|all| self.layout.system(all)).try_collect()?;
            let bases = replay(&systems, options)?.into_iter().zip(inputs);
            bases
                .map(|(basis, all)| basis.map(|basis| self.by(&basis, all, options)).transpose())
                .collect()
        };
        Ok((answer, Some(Box::new(replay))))
    }
}
