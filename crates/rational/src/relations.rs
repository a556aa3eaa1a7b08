//! Normal forms, cofactors and syzygies, each computed afresh modulo every prime.

use itertools::Itertools;
use sigbasis_field::{PrimeField, Rationals};
use sigbasis_modular::sparse::{SparseVector, to_dense};
use sigbasis_modular::{self as modular, Options};
use sigbasis_poly::{Division, Polynomial, Ring, System};

use crate::Error;
use crate::error::refuse_stepwise;
use crate::exact::products_cancel;
use crate::images::Image;
use crate::lifting::lift_from;
use crate::method::Afresh;
use crate::primes::Primes;

/// Reduces each polynomial by `divisors` until no leading monomial of theirs divides a term.
///
/// The results are the normal forms if `divisors` is a Gröbner basis. They are confirmed modulo
/// one more prime.
pub fn normal_forms(
    divisors: &System<Rationals>,
    polynomials: &[Polynomial<Rationals>],
    options: &Options,
) -> Result<Vec<Polynomial<Rationals>>, Error> {
    Problem::new(divisors, polynomials, options)?.lift(modular::normal_forms)
}

/// Writes each polynomial as its normal form plus a combination of the polynomials of `system`.
///
/// Each of these identities is multiplied out over the rationals before it is returned.
pub fn cofactors(
    system: &System<Rationals>,
    polynomials: &[Polynomial<Rationals>],
    options: &Options,
) -> Result<Vec<Division<Rationals>>, Error> {
    let one = system.ring().one();
    let minus_one = system.ring().integer(-1);
    let mut problem = Problem::new(system, polynomials, options)?;
    loop {
        let lifted = problem.lift(|system, polynomials, options| {
            let divisions = modular::cofactors(system, polynomials, options)?.into_iter();
            Ok(divisions
                .flat_map(|each| each.cofactors.into_iter().chain([each.remainder]))
                .collect())
        })?;
        let rows = into_rows(lifted, system.polynomials().len() + 1);
        let holds =
            options.control().try_map(rows.iter().zip(polynomials), |(row, polynomial)| {
                let products = row.iter().zip(system.polynomials().iter().chain([&one]));
                products_cancel(products.chain([(polynomial, &minus_one)]), options.control())
            })?;
        if !holds.contains(&false) {
            let divide =
                |mut cofactors: Vec<_>| Some(Division { remainder: cofactors.pop()?, cofactors });
            return Ok(rows.into_iter().filter_map(divide).collect());
        }
    }
}

/// Generators of the module of syzygies of `system`, each with one entry for each of its polynomials.
///
/// Each is multiplied out over the rationals before it is returned. That they generate the whole
/// module is confirmed modulo one more prime.
pub fn syzygies(
    system: &System<Rationals>,
    options: &Options,
) -> Result<Vec<Vec<Polynomial<Rationals>>>, Error> {
    let dense = |syzygy| options.control().check().map(|()| to_dense(syzygy, system));
    Ok(sparse_syzygies(system, options)?.into_iter().map(dense).try_collect()?)
}

/// As [`syzygies`], without the entries that are zero.
#[doc(hidden)]
pub fn sparse_syzygies(
    system: &System<Rationals>,
    options: &Options,
) -> Result<Vec<SparseVector<Rationals>>, Error> {
    let mut problem = Problem::new(system, &[], options)?;
    loop {
        let lifted = problem.lift(|system, _, options| {
            Ok(flattened(modular::sparse_syzygies(system, options)?, system.ring()))
        })?;
        let Some(syzygies) = unflattened(&lifted, system.polynomials().len()) else { continue };
        let holds = options.control().try_map(&syzygies, |syzygy| {
            let products =
                syzygy.iter().map(|(place, entry)| (entry, &system.polynomials()[*place]));
            products_cancel(products, options.control())
        })?;
        if !holds.contains(&false) {
            return Ok(syzygies);
        }
    }
}

/// One list to lift: each entry after its place plus one as a constant, and a zero after each vector.
fn flattened(vectors: Vec<SparseVector<PrimeField>>, ring: &Ring<PrimeField>) -> Images {
    let flat = |vector: SparseVector<PrimeField>| {
        let entries =
            vector.into_iter().map(|(place, entry)| [ring.integer(place as i64 + 1), entry]);
        entries.flatten().chain([ring.zero()])
    };
    vectors.into_iter().flat_map(flat).collect()
}

/// `None` if a wrong lift has made a place that a vector of this `length` lacks.
fn unflattened(
    list: &[Polynomial<Rationals>],
    length: usize,
) -> Option<Vec<SparseVector<Rationals>>> {
    let entry = |(marker, entry): (&Polynomial<Rationals>, &Polynomial<Rationals>)| {
        let place =
            usize::try_from(marker.coefficients().first()?.numerator()).ok()?.checked_sub(1)?;
        (place < length).then(|| (place, entry.clone()))
    };
    let vectors = list.split_inclusive(Polynomial::is_zero);
    vectors.map(|vector| vector.iter().tuples().map(entry).collect()).collect()
}

fn into_rows<T>(entries: Vec<T>, width: usize) -> Vec<Vec<T>> {
    entries.into_iter().chunks(width).into_iter().map(Iterator::collect).collect()
}

type Images = Vec<Polynomial<PrimeField>>;

/// A system and further polynomials, in one list so that a prime has to suit them all.
struct Problem<'a> {
    input: System<Rationals>,
    generators: usize,
    primes: Primes,
    options: &'a Options,
}

impl<'a> Problem<'a> {
    fn new(
        system: &System<Rationals>,
        polynomials: &[Polynomial<Rationals>],
        options: &'a Options,
    ) -> Result<Self, Error> {
        refuse_stepwise(options)?;
        let input =
            System::new(system.ring(), system.polynomials().iter().chain(polynomials).cloned())?;
        let primes = Primes::for_input(&input);
        Ok(Self { input, generators: system.polynomials().len(), primes, options })
    }

    fn lift(
        &mut self,
        solve: impl Fn(&Image, &[Polynomial<PrimeField>], &Options) -> Result<Images, modular::Error>
        + Sync,
    ) -> Result<Vec<Polynomial<Rationals>>, Error> {
        let method = Afresh(|input: &Image, options: &Options| {
            let (generators, polynomials) = input.polynomials().split_at(self.generators);
            let generators = System::new(input.ring(), generators.to_vec())?;
            Ok::<_, Error>(System::new(input.ring(), solve(&generators, polynomials, options)?)?)
        });
        let (lifted, ()) = lift_from(&mut self.primes, &self.input, self.options, &method)?;
        Ok(lifted.into_system(self.options.control())?.into_polynomials())
    }
}
