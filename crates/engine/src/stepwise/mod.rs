//! The reducer that works as the paper does: one counted reduction at a time.

mod accumulator;
mod agenda;
mod multiples;
mod terms;

use sigbasis_field::lanes::seam::ResidueTask;
use sigbasis_field::lanes::{Coefficient, Entry};
use sigbasis_field::{Field, Residue};
use sigbasis_matrix::{Context, Halt, Rows};
use sigbasis_monomial::packed::{DivisorIndex, Packed, PackedBuf};

use self::accumulator::Accumulator;
use self::agenda::MonomialId;
use self::multiples::Multiples;
use self::terms::Terms;
use crate::basis::{Basis, ElementId};
use crate::counts::{Counts, Phase};
use crate::criteria::Pair;
use crate::queue::Source;
use crate::view::View;

/// How many multiplications pass between two checks of the limits.
const CHECK_INTERVAL: u64 = 1 << 16;

/// About what one multiplication takes, with all that goes with it.
const CYCLES_PER_TERM: u64 = 8;

type Term = (MonomialId, Residue);

/// A [`StepwiseReducer`], without the bound on `C` that it needs.
pub(crate) trait Stepwise<C> {
    fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
        counts: &mut Counts,
    ) -> Result<Vec<Option<PackedBuf>>, Halt>;
    fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt>;
    fn interreduce(&mut self, basis: &Basis<'_>, counts: &mut Counts) -> Result<Rows<C>, Halt>;
}

/// `None` unless the field is that of a prime which fits a machine word.
pub(crate) fn new<'a, C: Entry>(
    context: &'a Context<C>,
    inputs: &Rows<C>,
    previous: &Rows<C>,
) -> Option<Box<dyn Stepwise<C> + 'a>> {
    C::if_residue(Start { context, inputs, previous })
}

struct Start<'a, 'r, C> {
    context: &'a Context<C>,
    inputs: &'r Rows<C>,
    previous: &'r Rows<C>,
}

impl<'a, C> ResidueTask<C> for Start<'a, '_, C> {
    type Output = Box<dyn Stepwise<C> + 'a>;

    fn run(self) -> Self::Output
    where
        C: Coefficient,
    {
        Box::new(StepwiseReducer::new(self.context, self.inputs.clone(), self.previous.clone()))
    }
}

struct StepwiseReducer<'a, C> {
    context: &'a Context<C>,
    inputs: Vec<Terms>,
    elements: Vec<Terms>,
    multiples: Multiples<'a>,
    accumulator: Accumulator<'a>,
    next_check: u64,
}

/// Who may reduce a term, and what the reduction counts as.
struct Rule<'r> {
    leads: &'r DivisorIndex,
    is_allowed: &'r dyn Fn(ElementId, &Packed) -> bool,
    phase: Phase,
}

impl<'a, C: Coefficient> StepwiseReducer<'a, C> {
    fn new(context: &'a Context<C>, inputs: Rows<C>, previous: Rows<C>) -> Self {
        let mut multiples = Multiples::new(context.layout());
        let lanes = context.lanes();
        let [inputs, elements] = [inputs, previous].map(|rows| {
            let rows = rows.interned(&mut multiples.monomials);
            rows.into_iter().filter_map(|row| Terms::from_row(lanes, row)).collect()
        });
        let accumulator = Accumulator::new(context.layout(), *lanes.field());
        Self { context, inputs, elements, multiples, accumulator, next_check: 0 }
    }

    /// The result of a pair, unless it is zero.
    fn reduce_pair(
        &mut self,
        view: &View<'_>,
        pair: &Pair,
        counts: &mut Counts,
    ) -> Result<Option<Terms>, Halt> {
        let one = self.context.lanes().field().one();
        let lead = self.multiples.monomials.intern(&pair.lead);
        let is_regular =
            |element, monomial: &Packed| view.basis.is_regular(element, monomial, &pair.signature);
        let phase = if pair.source == Source::Input { Phase::Input } else { Phase::Pair };
        let rule = Rule { leads: &view.basis.leads, is_allowed: &is_regular, phase };

        let first_reducer = match pair.source {
            Source::Generator(generator) => {
                self.add_tail(generator, lead, one)?;
                let partner = view.criteria.partner(view.basis, pair, generator);
                debug_assert!(partner.is_some(), "a queued multiple is top-reducible");
                partner
            }
            Source::Input => {
                let Terms { tail, coefficients, .. } = &self.inputs[pair.signature.input];
                self.accumulator.add(self.multiples.monomials.list(), one, tail, coefficients);
                self.multiples.find(rule.leads, lead, is_regular)
            }
        };
        let mut leading = Some((lead, one));
        if let Some(reducer) = first_reducer {
            self.subtract(reducer, (lead, one), phase, counts)?;
            leading = self.next_irreducible(&rule, counts)?;
        }
        let Some(leading) = leading else { return Ok(None) };
        let reduces_tail = phase == Phase::Pair
            && view.reduces_tail(&pair.signature, self.multiples.monomial(leading.0));
        self.collect(leading, reduces_tail.then_some(&rule), counts).map(Some)
    }

    /// Empties the accumulator into a tail for `leading`, reducing each term if there is a `rule`.
    fn collect(
        &mut self,
        leading: Term,
        rule: Option<&Rule<'_>>,
        counts: &mut Counts,
    ) -> Result<Terms, Halt> {
        let mut terms = vec![leading];
        loop {
            let next = match rule {
                Some(rule) => self.next_irreducible(rule, counts)?,
                None => self.accumulator.pop(self.multiples.monomials.list()),
            };
            let Some(term) = next else { break };
            terms.push(term);
        }
        Ok(Terms::monic(self.context.lanes().field(), &terms).expect("it has a leading term"))
    }

    /// Reduces the largest term of the accumulator until it cannot be, and removes it.
    fn next_irreducible(
        &mut self,
        rule: &Rule<'_>,
        counts: &mut Counts,
    ) -> Result<Option<Term>, Halt> {
        while let Some(term) = self.accumulator.pop(self.multiples.monomials.list()) {
            match self.multiples.find(rule.leads, term.0, rule.is_allowed) {
                Some(reducer) => self.subtract(reducer, term, rule.phase, counts)?,
                None => return Ok(Some(term)),
            }
        }
        Ok(None)
    }

    /// One reduction: cancels `term`, which has left the accumulator, with a multiple of `reducer`.
    fn subtract(
        &mut self,
        reducer: ElementId,
        term: Term,
        phase: Phase,
        counts: &mut Counts,
    ) -> Result<(), Halt> {
        counts.record(phase, self.elements[reducer.0].len());
        if counts.multiplications.rgb_all >= self.next_check {
            self.next_check = counts.multiplications.rgb_all + CHECK_INTERVAL;
            self.context.control().spend(CYCLES_PER_TERM * CHECK_INTERVAL)?;
        }
        self.add_tail(reducer, term.0, self.context.lanes().field().neg(&term.1))
    }

    /// Adds `factor` times the tail of the multiple of `element` that leads with `lead`.
    fn add_tail(
        &mut self,
        element: ElementId,
        lead: MonomialId,
        factor: Residue,
    ) -> Result<(), Halt> {
        let coefficients = &self.elements[element.0].coefficients;
        let (known, monomials) = self.multiples.tail(&self.elements, element, lead)?;
        self.accumulator.add(known.list(), factor, monomials, coefficients);
        Ok(())
    }

    fn export(&self, elements: &[Terms]) -> Rows<C> {
        let rows = elements.iter().map(|terms| terms.to_row(self.context.lanes())).collect();
        Rows::sorted(self.context.layout(), self.multiples.monomials.list(), rows).compacted()
    }
}

impl<C: Coefficient> Stepwise<C> for StepwiseReducer<'_, C> {
    fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
        counts: &mut Counts,
    ) -> Result<Vec<Option<PackedBuf>>, Halt> {
        let reduce = |pair| {
            let result = self.reduce_pair(view, pair, counts)?;
            let lead = result.as_ref().map(|terms| self.multiples.monomial(terms.lead).into());
            self.elements.extend(result);
            Ok(lead)
        };
        pairs.iter().map(reduce).collect()
    }

    fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt> {
        Ok(self.export(&self.elements[basis.previous..]))
    }

    fn interreduce(&mut self, basis: &Basis<'_>, counts: &mut Counts) -> Result<Rows<C>, Halt> {
        let lead = |place| basis.lead(ElementId(place));
        let (minimal, leads) = DivisorIndex::minimal(basis.layout, 0..basis.len(), lead);
        self.multiples.forget();
        self.elements = minimal.into_iter().map(|place| self.elements[place].clone()).collect();

        // Only smaller leading monomials divide a term of a tail, so a reducer is final before it is used.
        let rule = Rule { leads: &leads, is_allowed: &|_, _| true, phase: Phase::Interreduction };
        let one = self.context.lanes().field().one();
        for place in 0..self.elements.len() {
            let Terms { lead, tail, coefficients } = &self.elements[place];
            self.accumulator.add(self.multiples.monomials.list(), one, tail, coefficients);
            self.elements[place] = self.collect((*lead, one), Some(&rule), counts)?;
        }
        Ok(self.export(&self.elements))
    }
}
