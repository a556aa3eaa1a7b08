//! Reduction with no regard to signatures.

use itertools::Itertools;
use sigbasis_control::Progress;
use sigbasis_field::lanes::Coefficient;
use sigbasis_monomial::packed::{DivisorIndex, Packed};

use crate::{Choice, Context, Halt, Matrix, Multiple, PolynomialId, Rows, Store, Workspace};

/// The polynomials whose leading monomial is no multiple of another's.
struct Minimal {
    /// By increasing leading monomial.
    polynomials: Vec<PolynomialId>,
    leads: DivisorIndex,
}

impl Minimal {
    /// Of polynomials with one leading monomial, the earliest in `candidates` stays.
    fn new<C: Coefficient>(
        context: &Context<C>,
        store: &Store<C>,
        candidates: impl Iterator<Item = PolynomialId>,
    ) -> Self {
        let (polynomials, leads) =
            DivisorIndex::minimal(&context.layout, candidates, |id| store.lead(id));
        Self { polynomials, leads }
    }

    fn choose(&self, monomial: &Packed) -> Option<Choice> {
        self.leads.divisors(monomial).last().map(|place| Choice::new(self.polynomials[place]))
    }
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
    let minimal = Minimal::new(context, store, polynomials);
    let rows = minimal.polynomials.iter().map(|&id| whole(store, id)).collect_vec();
    Ok(Matrix::new(context, store, workspace, &rows, |monomial| minimal.choose(monomial))?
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
    let minimal = Minimal::new(context, &store, divisors.into_iter().flatten());
    let scales = polynomials.rows.iter().map(|row| row.coefficients.first().copied()).collect_vec();
    let rows = store
        .insert(context, polynomials)
        .into_iter()
        .flatten()
        .map(|id| whole(&store, id))
        .collect_vec();

    let mut workspace = Workspace::default();
    let mut reduced =
        Matrix::new(context, &store, &mut workspace, &rows, |monomial| minimal.choose(monomial))?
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
