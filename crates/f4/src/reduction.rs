//! Matrices over one store, with repeated squaring for high powers.
//!
//! Reducing `x^N` by `x² - 1` takes a column for every other power. So a monomial that lies *far*
//! above its reducer gets *shortcuts* first: `x⁴ - 1`, `x⁸ - 1` and so on. Each is a multiple of the
//! one before with its tail reduced, which is a matrix like any other, and is recorded like one.

use std::cmp::Reverse;
use std::iter::zip;
use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use sigbasis_control::{Progress, Stopped};
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{
    Choice, Chooser, Context, Halt, Matrix, Multiple, PolynomialId, Rows, Store, Workspace,
};
use sigbasis_monomial::Monomial;
use sigbasis_monomial::packed::{DivisorIndex, Layout, Overflow, Packed, PackedBuf};

/// Lower exponents are always reduced step by step.
pub const HIGH_EXPONENT: u32 = 1 << 10;

/// A high exponent is far if it is this many times the reducer's.
const FAR: u32 = 16;

/// The polynomials of a run, and the matrices on them.
#[derive(Debug)]
pub(crate) struct Reduction<'a, C: Entry> {
    context: &'a Context<C>,
    pub(crate) store: Store<C>,
    pub(crate) workspace: Workspace<C>,
    shortcuts: Vec<PolynomialId>,
    /// Among the shortcuts, by the highest degree.
    longest: Chooser,
}

/// A reducer that a matrix prescribes for a monomial, in place of the chooser's.
type Prescribed<'a> = dyn Fn(&Packed) -> Option<PolynomialId> + Sync + 'a;

/// The linear algebra that is done on a matrix.
type Solve<'a, C> = dyn Fn(Matrix<'_, C>) -> Result<Rows<C>, Stopped> + 'a;

impl<'a, C: Entry> Reduction<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, workspace: Workspace<C>) -> Self {
        let store = Store::new(context);
        Self { context, store, workspace, shortcuts: Vec::new(), longest: Chooser::default() }
    }

    /// Stores the rows that are not zero.
    pub(crate) fn insert(&mut self, rows: Rows<C>) -> Vec<PolynomialId> {
        self.store.insert(self.context, rows).into_iter().flatten().collect()
    }

    /// Builds the matrix of `rows`, and hands it to `solve`.
    pub(crate) fn matrix(
        &mut self,
        rows: &[Multiple],
        chooser: &Chooser,
        prescribed: &Prescribed<'_>,
        solve: &Solve<'_, C>,
    ) -> Result<Rows<C>, Halt> {
        let layout = self.context.layout();
        loop {
            let far = Mutex::new(Vec::<PackedBuf>::new());
            let reducers = Reducers { layout, store: &self.store, chooser, longest: &self.longest };
            let choose = |monomial: &Packed| {
                if let Some(reducer) = prescribed(monomial) {
                    return Some(Choice::new(reducer));
                }
                match reducers.find(monomial)? {
                    Distance::Near(reducer) => Some(Choice::new(reducer)),
                    Distance::Far(_) => {
                        far.lock().unwrap_or_else(PoisonError::into_inner).push(monomial.into());
                        None
                    }
                }
            };
            let matrix = Matrix::new(self.context, &self.store, &mut self.workspace, rows, choose)?;
            let mut far = far.into_inner().unwrap_or_else(PoisonError::into_inner);
            if far.is_empty() {
                return Ok(solve(matrix)?);
            }
            drop(matrix);
            // Threads find them in any order.
            far.sort_by(|a, b| layout.compare(a, b));
            far.iter().try_for_each(|monomial| self.approach(monomial, chooser))?;
        }
    }

    /// Adds shortcuts until one is near `monomial`.
    ///
    /// The matrix of a shortcut may need others, but only for monomials below its lead, so this ends.
    fn approach(&mut self, monomial: &Packed, chooser: &Chooser) -> Result<(), Halt> {
        let layout = self.context.layout();
        loop {
            let reducers = Reducers { layout, store: &self.store, chooser, longest: &self.longest };
            let Some(Distance::Far(polynomial)) = reducers.find(monomial) else { return Ok(()) };
            let lead = doubled(layout, self.store.lead(polynomial), monomial)?;
            let row = [Multiple { polynomial, lead: lead.clone() }];
            let own = |other: &Packed| (*other == *lead).then_some(polynomial);
            let shortcut = self.matrix(&row, chooser, &own, &|matrix| matrix.reduce_tails())?;
            let shortcut = self.insert(shortcut);
            self.shortcuts.extend(shortcut);
            let height = |shortcut| Reverse(layout.degree(self.store.lead(shortcut)));
            self.longest =
                Chooser::new(layout, &self.store, self.shortcuts.iter().copied(), height);
        }
    }

    /// Drops each of `polynomials` whose leading monomial is a multiple of another's, and reduces the
    /// tails of the rest, which come by increasing leading monomial.
    pub(crate) fn interreduce(
        &mut self,
        polynomials: impl Iterator<Item = PolynomialId>,
    ) -> Result<Rows<C>, Halt> {
        self.context.control().report(Progress::Stage("interreducing"));
        let (minimal, chooser) = self.minimal(polynomials);
        self.matrix(&self.whole(&minimal), &chooser, &|_| None, &|matrix| matrix.reduce_tails())
    }

    fn minimal(
        &self,
        polynomials: impl Iterator<Item = PolynomialId>,
    ) -> (Vec<PolynomialId>, Chooser) {
        let layout = self.context.layout();
        let (minimal, _) = DivisorIndex::minimal(layout, polynomials, |id| self.store.lead(id));
        let chooser = Chooser::new(layout, &self.store, minimal.iter().copied(), |_| ());
        (minimal, chooser)
    }

    fn whole(&self, polynomials: &[PolynomialId]) -> Vec<Multiple> {
        let whole = |&polynomial| Multiple { polynomial, lead: self.store.lead(polynomial).into() };
        polynomials.iter().map(whole).collect()
    }
}

/// The remainders of the monic multiples of those `polynomials` that are not zero. High powers take
/// work in the logarithm of their exponent.
pub fn monic_remainders<C: Entry>(
    context: &Context<C>,
    divisors: Rows<C>,
    polynomials: Rows<C>,
) -> Result<Rows<C>, Halt> {
    context.control().report(Progress::Stage("reducing"));
    let mut reduction = Reduction::new(context, Workspace::default());
    let divisors = reduction.insert(divisors);
    let (_, chooser) = reduction.minimal(divisors.into_iter());
    let polynomials = reduction.insert(polynomials);
    let rows = reduction.whole(&polynomials);
    reduction.matrix(&rows, &chooser, &|_| None, &|matrix| matrix.reduce())
}

/// The best reducer of a monomial.
enum Distance {
    Near(PolynomialId),
    Far(PolynomialId),
}

struct Reducers<'a, C> {
    layout: &'a Layout,
    store: &'a Store<C>,
    chooser: &'a Chooser,
    longest: &'a Chooser,
}

impl<C: Entry> Reducers<'_, C> {
    #[inline]
    fn find(&self, monomial: &Packed) -> Option<Distance> {
        let plain = self.chooser.choose(monomial)?;
        if self.layout.degree(monomial) < HIGH_EXPONENT || !self.is_far(plain, monomial) {
            return Some(Distance::Near(plain));
        }
        let candidates = [plain].into_iter().chain(self.longest.choose(monomial));
        let best = candidates.max_by_key(|&id| self.layout.degree(self.store.lead(id)))?;
        Some(if self.is_far(best, monomial) { Distance::Far(best) } else { Distance::Near(best) })
    }

    /// A monomial reduces to zero in one step, however far that is.
    fn is_far(&self, reducer: PolynomialId, monomial: &Packed) -> bool {
        let lead = self.layout.exponents(self.store.lead(reducer));
        self.store.length(reducer) > 0 && zip(lead, self.layout.exponents(monomial)).any(is_far)
    }
}

fn is_far((own, other): (u32, u32)) -> bool {
    own > 0 && other >= HIGH_EXPONENT && other / FAR >= own
}

/// `lead`, with each exponent doubled that is far below the one in `monomial`.
fn doubled(layout: &Layout, lead: &Packed, monomial: &Packed) -> Result<PackedBuf, Overflow> {
    let pairs = zip(layout.exponents(lead), layout.exponents(monomial));
    let exponents = pairs.map(|pair| if is_far(pair) { 2 * pair.0 } else { pair.0 }).collect_vec();
    layout.pack(&Monomial::from_exponents(exponents).expect("it divides a monomial"))
}
