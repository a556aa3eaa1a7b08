//! Reduction with no regard to signatures.

use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::DivisorIndex;

use crate::{
    Choice, Chooser, Context, Halt, Matrix, Multiple, PolynomialId, Rows, Store, Workspace,
};

/// The `candidates` whose leading monomial is no multiple of another's, smallest first, and a chooser among them.
fn minimal<C: Coefficient>(
    context: &Context<C>,
    store: &Store<C>,
    candidates: impl Iterator<Item = PolynomialId>,
) -> (Vec<PolynomialId>, Chooser) {
    let (polynomials, _) = DivisorIndex::minimal(&context.layout, candidates, |id| store.lead(id));
    let chooser = Chooser::new(&context.layout, store, polynomials.iter().copied(), |_| ());
    (polynomials, chooser)
}

fn whole<C: Coefficient>(store: &Store<C>, polynomial: PolynomialId) -> Multiple {
    Multiple { polynomial, lead: store.lead(polynomial).into() }
}

/// Drops each of `polynomials` whose leading monomial is a multiple of another's, and reduces the
/// tails of the rest, which come by increasing leading monomial.
///
/// This takes a Gröbner basis to the reduced one.
pub fn interreduce<C: Coefficient>(
    context: &Context<C>,
    store: &Store<C>,
    workspace: &mut Workspace<C>,
    polynomials: impl Iterator<Item = PolynomialId>,
) -> Result<Rows<C>, Halt> {
    context.control.report(Progress::Stage("interreducing"));
    let (minimal, chooser) = minimal(context, store, polynomials);
    let rows = minimal.iter().map(|&id| whole(store, id)).collect_vec();
    Ok(Matrix::new(context, store, workspace, &rows, |monomial| {
        chooser.choose(monomial).map(Choice::new)
    })?
    .reduce_tails()?)
}

/// Reduces each of `polynomials` until no leading monomial of `divisors` divides a term at position 0.
pub fn normal_forms<C: Coefficient>(
    context: &Context<C>,
    divisors: Rows<C>,
    polynomials: Rows<C>,
) -> Result<Rows<C>, Halt> {
    context.control.report(Progress::Stage("reducing"));
    let mut store = Store::new(context);
    let divisors = store.insert(context, divisors);
    let (_, chooser) = minimal(context, &store, divisors.into_iter().flatten());
    let scales = polynomials.rows.iter().map(|row| row.coefficients.first().copied()).collect_vec();
    let rows = store
        .insert(context, polynomials)
        .into_iter()
        .flatten()
        .map(|id| whole(&store, id))
        .collect_vec();

    let mut workspace = Workspace::default();
    let mut reduced = Matrix::new(context, &store, &mut workspace, &rows, |monomial| {
        chooser.choose(monomial).map(Choice::new)
    })?
    .reduce()?;
    let mut remainders = reduced.rows.into_iter();
    let rescaled = |scale: Option<C>| {
        let mut row = scale.and_then(|_| remainders.next()).unwrap_or_default();
        row.scale(&context.lanes, context.lanes.residue(scale.unwrap_or(C::ONE)));
        row
    };
    reduced.rows = scales.into_iter().map(rescaled).collect();
    Ok(reduced)
}
