//! Reduced bases under any order, of an ideal or of its part in some of the variables.

use itertools::Itertools;
use sigbasis_field::Field;
use sigbasis_modular::{Options, Outcome};
use sigbasis_monomial::{Monomial, MonomialOrder, Variable};
use sigbasis_poly::{Polynomial, Ring, System};

use crate::{Coefficients, Error};

/// The reduced Gröbner basis of `system`, in the order of its ring.
///
/// Several routes race to `lex` and block orders. One changes the order of a zero-dimensional
/// ideal by linear algebra.
pub fn basis<F: Coefficients>(system: &System<F>, options: &Options) -> Result<Outcome<F>, Error> {
    F::basis_in(system, system.ring(), options)
}

/// The reduced basis of the polynomials of the ideal that are free of the `removed` variables.
///
/// Its ring has the other variables, ordered among themselves as in the ring of `system`.
pub fn eliminate<F: Coefficients>(
    system: &System<F>,
    removed: &[impl AsRef<str>],
    options: &Options,
) -> Result<System<F>, Error> {
    let ring = system.ring();
    let removed: Vec<_> = removed.iter().map(|name| ring.find(name.as_ref())).try_collect()?;
    let kept = ring.variables().filter(|variable| !removed.contains(variable)).collect_vec();
    let names = kept.iter().map(|variable| &ring.names()[variable.index()]);
    let target =
        Ring::new(ring.field().clone(), names)?.with_order(restricted(ring.order(), &kept))?;
    let _span = tracing::info_span!("eliminate", removed = removed.len()).entered();
    Ok(F::basis_in(system, &target, &whole(options))?.basis)
}

/// The reduced basis of the saturation by the product of `by`, in the ring of `system`.
///
/// It has the polynomials that some power of the product multiplies into the ideal. So its solutions
/// are the closure of those of `system` at which none of `by` vanishes.
///
/// ```
/// # use sigbasis_field::Rationals;
/// # use sigbasis_modular::Options;
/// # use sigbasis_poly::{Ring, System};
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let (x, y) = (ring.variable("x")?, ring.variable("y")?);
/// let system = System::new(&ring, [&x * &x * (&y - 1)])?;
/// assert_eq!(sigbasis_ideal::saturate(&system, &[x], &Options::new())?.to_string(), "y - 1");
/// # Ok::<(), sigbasis_ideal::Error>(())
/// ```
pub fn saturate<F: Coefficients>(
    system: &System<F>,
    by: &[Polynomial<F>],
    options: &Options,
) -> Result<System<F>, Error> {
    by.iter().try_for_each(|factor| system.ring().expect_same(factor.ring()))?;
    let _span = tracing::info_span!("saturate", factors = by.len()).entered();
    Ok(F::basis_in(&with_inverses(system, by)?, system.ring(), &whole(options))?.basis)
}

/// Rabinowitsch's trick: `t·f - 1`, with a new variable `t` for each factor `f`. One variable would
/// do for their product, but that has far more terms and a higher degree.
fn with_inverses<F: Field>(
    system: &System<F>,
    factors: &[Polynomial<F>],
) -> Result<System<F>, Error> {
    let old = system.ring();
    let unused = (0..).map(|number| format!("t{number}")).filter(|name| old.find(name).is_err());
    let names = old.names().iter().cloned().chain(unused.take(factors.len()));
    let ring = Ring::new(old.field().clone(), names)?;
    let mut polynomials = system.to_ring(&ring)?.into_polynomials();
    for (factor, inverse) in factors.iter().zip(ring.variables().skip(old.names().len())) {
        let product =
            factor.to_ring(&ring)?.mul_term(&ring.field().one(), &Monomial::variable(inverse))?;
        polynomials.push(product.checked_sub(&ring.one())?);
    }
    Ok(System::new(&ring, polynomials)?)
}

/// The options without a maximum degree, for questions about the whole ideal.
pub(crate) fn whole(options: &Options) -> Options {
    options.clone().with_max_degree(None)
}

fn restricted(order: &MonomialOrder, kept: &[Variable]) -> MonomialOrder {
    let first_block = |size: usize| kept.partition_point(|variable| variable.index() < size);
    match order {
        MonomialOrder::Block(size) => MonomialOrder::Block(first_block(*size)),
        MonomialOrder::GradedBlock(size) => MonomialOrder::GradedBlock(first_block(*size)),
        MonomialOrder::Weights(weights) => {
            MonomialOrder::Weights(kept.iter().map(|variable| weights[variable.index()]).collect())
        }
        other => other.clone(),
    }
}

/// The reduced basis under grevlex, from one under any order.
pub(crate) fn to_grevlex<F: Coefficients>(
    basis: System<F>,
    options: &Options,
) -> Result<System<F>, Error> {
    let graded = basis.ring().with_order(MonomialOrder::Grevlex)?;
    if *basis.ring() == graded {
        Ok(basis)
    } else {
        Ok(F::basis_in(&basis, &graded, options)?.basis)
    }
}
