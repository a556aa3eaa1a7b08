//! Reduction with no regard to signatures.

use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::lanes::Entry;
use sigbasis_monomial::packed::{DivisorIndex, Packed};

use crate::{
    Choice, Chooser, Context, Halt, Matrix, Multiple, PolynomialId, Rows, Store, Workspace,
};

/// The `candidates` whose leading monomial is no multiple of another's, smallest first, and a chooser among them.
fn minimal<C: Entry>(
    context: &Context<C>,
    store: &Store<C>,
    candidates: impl Iterator<Item = PolynomialId>,
) -> (Vec<PolynomialId>, Chooser) {
    let (polynomials, _) = DivisorIndex::minimal(context.layout(), candidates, |id| store.lead(id));
    let chooser = Chooser::new(context.layout(), store, polynomials.iter().copied(), |_| ());
    (polynomials, chooser)
}

fn whole<C: Entry>(store: &Store<C>, polynomial: PolynomialId) -> Multiple {
    Multiple { polynomial, lead: store.lead(polynomial).into() }
}

/// Drops each of `polynomials` whose leading monomial is a multiple of another's, and reduces the
/// tails of the rest, which come by increasing leading monomial.
///
/// This takes a Gröbner basis to the reduced one.
pub fn interreduce<C: Entry>(
    context: &Context<C>,
    store: &Store<C>,
    workspace: &mut Workspace<C>,
    polynomials: impl Iterator<Item = PolynomialId>,
) -> Result<Rows<C>, Halt> {
    context.control().report(Progress::Stage("interreducing"));
    let (minimal, chooser) = minimal(context, store, polynomials);
    let rows = minimal.iter().map(|&id| whole(store, id)).collect_vec();
    let choose = |monomial: &Packed| chooser.choose(monomial).map(Choice::new);
    Ok(Matrix::new(context, store, workspace, &rows, choose)?.reduce_tails()?)
}

/// Reduces each of `polynomials` until no leading monomial of `divisors` divides a term at position 0.
pub fn normal_forms<C: Entry>(
    context: &Context<C>,
    divisors: Rows<C>,
    polynomials: Rows<C>,
) -> Result<Rows<C>, Halt> {
    context.control().report(Progress::Stage("reducing"));
    let mut store = Store::new(context);
    let divisors = store.insert(context, divisors);
    let (_, chooser) = minimal(context, &store, divisors.into_iter().flatten());
    let choose = |monomial: &Packed| chooser.choose(monomial).map(Choice::new);

    // The store makes each polynomial monic, and has no place for zero.
    let scales = polynomials.rows.iter().map(|row| row.coefficients.first().copied()).collect_vec();
    let stored = store.insert(context, polynomials);
    let rows = stored.into_iter().flatten().map(|id| whole(&store, id)).collect_vec();
    let reduced =
        Matrix::new(context, &store, &mut Workspace::default(), &rows, choose)?.reduce()?;

    let mut remainders = reduced.rows.into_iter();
    let rescaled = |scale: Option<C>| {
        let scale = scale?;
        let mut row = remainders.next()?;
        row.scale(context.lanes(), scale);
        Some(row)
    };
    let rows = scales.into_iter().map(rescaled).map(Option::unwrap_or_default).collect();
    Ok(Rows { monomials: reduced.monomials, rows })
}
