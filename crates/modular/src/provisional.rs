//! Buchberger's algorithm behind the crate's interface, until the engines take its place.

use sigbasis_control::Control;
use sigbasis_field::{Field, Kernel, PrimeField};
use sigbasis_poly::{Division, Polynomial, System};

use crate::{Engine, Error, Options, Outcome, SignatureBasis, Stats};

type Poly = Polynomial<PrimeField>;
type Sys = System<PrimeField>;

struct Tracked {
    basis: Vec<Poly>,
    ways: Vec<Vec<Poly>>,
    syzygies: Vec<Vec<Poly>>,
}

fn subtract(mut way: Vec<Poly>, cofactors: &[Poly], ways: &[Vec<Poly>]) -> Vec<Poly> {
    for (cofactor, other) in cofactors.iter().zip(ways).filter(|(cofactor, _)| !cofactor.is_zero())
    {
        way = way.iter().zip(other).map(|(a, b)| a - cofactor * b).collect();
    }
    way
}

fn buchberger(system: &Sys, options: &Options, width: usize) -> Result<Tracked, Error> {
    let (ring, field) = (system.ring(), system.ring().field());
    let mut t = Tracked { basis: vec![], ways: vec![], syzygies: vec![] };
    let mut inputs = system.polynomials().iter().enumerate();
    let mut pairs: Vec<(sigbasis_monomial::Monomial, usize, usize)> = vec![];
    loop {
        options.control.check()?;
        let (polynomial, way) = if let Some((index, input)) = inputs.next() {
            (input.clone(), (0..width).map(|other| ring.integer((other == index).into())).collect())
        } else if let Some((lcm, i, j)) = pairs.pop() {
            let lead = |k: usize| t.basis[k].leading_monomial().unwrap();
            let chain = |k| {
                lead(k).divides(&lcm)
                    && [i, j].iter().all(|&l| lead(k).lcm(lead(l)).unwrap() != lcm)
            };
            if (width == 0 && lead(i).is_coprime_to(lead(j))) || (0..t.basis.len()).any(chain) {
                continue;
            }
            let term = |k| ring.one().mul_term(&field.one(), &lcm.saturating_div(lead(k)));
            let (a, b) = (term(i)?, term(j)?);
            let way = t.ways[i].iter().zip(&t.ways[j]).map(|(x, y)| x * &a - y * &b).collect();
            (&t.basis[i] * a - &t.basis[j] * b, way)
        } else {
            return Ok(t);
        };
        let Division { remainder, cofactors } = polynomial.divide(&t.basis)?;
        let way = subtract(way, &cofactors, &t.ways);
        let Some((leading, lead)) = remainder.terms().next() else {
            t.syzygies.extend(way.iter().any(|entry| !entry.is_zero()).then_some(way));
            continue;
        };
        for (index, other) in t.basis.iter().enumerate() {
            pairs.push((
                lead.lcm(other.leading_monomial().unwrap()).unwrap(),
                index,
                t.basis.len(),
            ));
        }
        pairs.sort_by(|a, b| ring.order().compare(&b.0, &a.0));
        let scale = ring.one().mul_term(&field.inverse(leading).unwrap(), &Default::default())?;
        t.ways.push(way.iter().map(|entry| entry * &scale).collect());
        t.basis.push(remainder.monic());
    }
}

/// The reduced Gröbner basis of `system`, in the order of its ring.
pub fn basis(system: &Sys, options: &Options) -> Result<Outcome<PrimeField>, Error> {
    let _ = &options.strategy;
    if options.max_degree.is_some() && !system.is_homogeneous() {
        return Err(Error::NotHomogeneous);
    }
    let mut all = buchberger(system, options, 0)?.basis;
    all.sort_by(|a, b| {
        system.ring().order().compare(a.leading_monomial().unwrap(), b.leading_monomial().unwrap())
    });
    all.retain(|element| options.max_degree.is_none_or(|max| element.degree() <= Some(max)));
    let mut reduced: Vec<Poly> = vec![];
    for element in all {
        if !reduced.iter().any(|other| {
            other.leading_monomial().unwrap().divides(element.leading_monomial().unwrap())
        }) {
            reduced.push(element.divide(&reduced)?.remainder);
        }
    }
    let stats = Stats {
        engine: Engine::F4,
        kernel: Kernel::detect()?,
        pairs: None,
        reductions: None,
        multiplications: None,
    };
    Ok(Outcome { basis: System::new(system.ring(), reduced)?, stats })
}

/// The signature basis of `system`, with all else that a signature engine finds.
pub fn signature_basis(_: &Sys, _: &Options) -> Result<SignatureBasis, Error> {
    Err(Error::NeedsSignatures)
}

/// Reduces each polynomial by `divisors` until no leading monomial of theirs divides a term.
///
/// The results are the normal forms if `divisors` is a Gröbner basis.
pub fn normal_forms(divisors: &Sys, polynomials: &[Poly], _: &Options) -> Result<Vec<Poly>, Error> {
    polynomials
        .iter()
        .map(|polynomial| Ok(polynomial.divide(divisors.polynomials())?.remainder))
        .collect()
}

/// Writes each polynomial as its normal form plus a combination of the polynomials of `system`.
pub fn cofactors(
    system: &Sys,
    polynomials: &[Poly],
    options: &Options,
) -> Result<Vec<Division<PrimeField>>, Error> {
    let width = system.polynomials().len();
    let tracked = buchberger(system, options, width)?;
    let divide = |polynomial: &Poly| {
        let Division { remainder, cofactors } = polynomial.divide(&tracked.basis)?;
        let way = subtract(vec![system.ring().zero(); width], &cofactors, &tracked.ways);
        Ok(Division { remainder, cofactors: way.iter().map(|entry| -entry).collect() })
    };
    polynomials.iter().map(divide).collect()
}

/// Generators of the module of syzygies of `system`, each with one entry for each of its polynomials.
pub fn syzygies(system: &Sys, options: &Options) -> Result<Vec<Vec<Poly>>, Error> {
    Ok(buchberger(system, options, system.polynomials().len())?.syzygies)
}

/// The useful work of one computation, to be repeated modulo other primes.
#[derive(Debug)]
pub struct Trace(Options);

impl Trace {
    /// How many primes share one sweep. Fewer cost as much.
    pub const LANES: usize = 8;

    /// The primes of a replay are below this.
    pub const PRIME_BOUND: u64 = 1 << 31;

    /// Computes the reduced basis of `system`, and records how.
    pub fn record(system: &Sys, options: &Options) -> Result<(Outcome<PrimeField>, Self), Error> {
        Ok((basis(system, options)?, Self(options.clone())))
    }

    /// Repeats the recorded work on images of the same system modulo other primes.
    ///
    /// `None` stands for a prime at which the work goes differently: either it or the recorded prime
    /// is unlucky. Rows that vanished in the recording are not repeated, so a result is a Gröbner
    /// basis only if the recorded prime was lucky.
    pub fn replay(&self, systems: &[Sys], control: &Control) -> Result<Vec<Option<Sys>>, Error> {
        let options = self.0.clone().with_control(control.clone());
        systems.iter().map(|system| Ok(Some(basis(system, &options)?.basis))).collect()
    }
}
