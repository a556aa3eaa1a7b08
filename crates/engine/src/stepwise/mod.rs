//! The reducer that works as the paper does: one counted reduction at a time.

mod accumulator;
mod agenda;
mod multiples;

use itertools::Itertools;
use sigbasis_field::lanes::Coefficient;
use sigbasis_field::{Field, Residue};
use sigbasis_matrix::{Context, Halt, Row, Rows};
use sigbasis_monomial::packed::{DivisorIndex, Packed, PackedBuf};

use self::accumulator::Accumulator;
use self::agenda::MonomialId;
use self::multiples::Multiples;

use crate::basis::{Basis, ElementId};
use crate::counts::{Counts, Phase};
use crate::criteria::Pair;
use crate::queue::Source;
use crate::view::View;

/// How many multiplications pass between two checks of the limits.
const CHECK_INTERVAL: u64 = 1 << 16;

/// The columns of its rows are the numbers of monomials, and every row is monic.
pub(crate) struct StepwiseReducer<'a, C> {
    context: &'a Context<C>,
    inputs: Vec<Row<C>>,
    elements: Vec<Row<C>>,
    multiples: Multiples<'a>,
    accumulator: Accumulator<'a, C>,
    next_check: u64,
}

/// Who may reduce a term, and what the reduction counts as.
struct Rule<'r> {
    leads: &'r DivisorIndex,
    is_allowed: &'r dyn Fn(ElementId, &Packed) -> bool,
    phase: Phase,
}

impl<'a, C: Coefficient> StepwiseReducer<'a, C> {
    pub(crate) fn new(context: &'a Context<C>, inputs: Rows<C>, previous: Rows<C>) -> Self {
        let mut multiples = Multiples::new(context.layout());
        let [mut inputs, elements] =
            [inputs, previous].map(|rows| rows.interned(&mut multiples.monomials));
        inputs.iter_mut().for_each(|input| input.make_monic(context.lanes()));
        let accumulator = Accumulator::new(context.layout(), *context.lanes());
        Self { context, inputs, elements, multiples, accumulator, next_check: 0 }
    }

    fn reduce_pair(
        &mut self,
        view: &View<'_>,
        pair: &Pair,
        counts: &mut Counts,
    ) -> Result<Row<C>, Halt> {
        let (one, lead) =
            (self.context.lanes().field().one(), self.multiples.monomials.intern(&pair.lead));
        let is_regular =
            |element, monomial: &Packed| view.basis.is_regular(element, monomial, &pair.signature);
        let mut rule =
            Rule { leads: &view.basis.leads, is_allowed: &is_regular, phase: Phase::Pair };
        if let Source::Generator(generator) = pair.source {
            let partner = view
                .criteria
                .partner(view.basis, pair, generator)
                .expect("a queued multiple is top-reducible");
            self.add_tail(generator, lead, one)?;
            self.subtract(partner, (lead, one), Phase::Pair, counts)?;
        } else {
            let input = &self.inputs[pair.signature.input];
            self.accumulator.add(
                self.multiples.monomials.list(),
                one,
                &input.columns,
                &input.coefficients,
            );
            rule.phase = Phase::Input;
        }
        let Some(leading) = self.next_irreducible(&rule, counts)? else {
            return Ok(Row::default());
        };
        let reduces_tail = rule.phase == Phase::Pair
            && view.reduces_tail(&pair.signature, self.multiples.monomial(leading.0));
        self.collect(leading, reduces_tail.then_some(&rule), counts)
    }

    /// Empties the accumulator into a monic row after `leading`, reducing each term if there is a `rule`.
    fn collect(
        &mut self,
        leading: (MonomialId, Residue),
        rule: Option<&Rule<'_>>,
        counts: &mut Counts,
    ) -> Result<Row<C>, Halt> {
        let (mut row, mut term) = (Row::default(), Some(leading));
        while let Some((monomial, coefficient)) = term {
            row.columns.push(monomial);
            row.coefficients.push(self.context.lanes().coefficient(coefficient));
            term = match rule {
                Some(rule) => self.next_irreducible(rule, counts)?,
                None => self.accumulator.pop(self.multiples.monomials.list()),
            };
        }
        row.make_monic(self.context.lanes());
        row.columns.shrink_to_fit();
        row.coefficients.shrink_to_fit();
        Ok(row)
    }

    /// Reduces the largest term of the accumulator until it cannot be, and removes it.
    fn next_irreducible(
        &mut self,
        rule: &Rule<'_>,
        counts: &mut Counts,
    ) -> Result<Option<(MonomialId, Residue)>, Halt> {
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
        term: (MonomialId, Residue),
        phase: Phase,
        counts: &mut Counts,
    ) -> Result<(), Halt> {
        counts.record(phase, self.elements[reducer.0].columns.len());
        if counts.multiplications.rgb_all >= self.next_check {
            self.next_check = counts.multiplications.rgb_all + CHECK_INTERVAL;
            self.context.control().check()?;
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
        let row = &self.elements[element.0];
        let (known, monomials) = self.multiples.tail(&self.elements, element, lead)?;
        self.accumulator.add(known.list(), factor, monomials, &row.coefficients[1..]);
        Ok(())
    }

    fn export(&self, rows: Vec<Row<C>>) -> Rows<C> {
        Rows::sorted(self.context.layout(), self.multiples.monomials.list(), rows).compacted()
    }

    pub(crate) fn reduce(
        &mut self,
        view: &View<'_>,
        pairs: &[Pair],
        counts: &mut Counts,
    ) -> Result<Vec<Option<PackedBuf>>, Halt> {
        let reduce = |pair| {
            let row = self.reduce_pair(view, pair, counts)?;
            let lead = row.lead().map(|lead| self.multiples.monomial(lead).into());
            self.elements.extend(lead.is_some().then_some(row));
            Ok(lead)
        };
        pairs.iter().map(reduce).collect()
    }

    pub(crate) fn elements(&mut self, basis: &Basis<'_>) -> Result<Rows<C>, Halt> {
        Ok(self.export(self.elements[basis.previous..].to_vec()))
    }

    pub(crate) fn interreduce(
        &mut self,
        basis: &Basis<'_>,
        counts: &mut Counts,
    ) -> Result<Rows<C>, Halt> {
        let (minimal, leads) =
            DivisorIndex::minimal(basis.layout, 0..self.elements.len(), |place| {
                basis.lead(ElementId(place))
            });
        self.elements = minimal
            .into_iter()
            .map(|place| std::mem::take(&mut self.elements[place]))
            .collect_vec();
        self.multiples.forget();

        // Only smaller leading monomials divide a term of a tail, so a reducer is final before it is used.
        let rule = Rule { leads: &leads, is_allowed: &|_, _| true, phase: Phase::Interreduction };
        let one = self.context.lanes().field().one();
        for place in 0..self.elements.len() {
            let Row { columns, coefficients } = &self.elements[place];
            self.accumulator.add(
                self.multiples.monomials.list(),
                one,
                &columns[1..],
                &coefficients[1..],
            );
            self.elements[place] = self.collect((columns[0], one), Some(&rule), counts)?;
        }
        let reduced = std::mem::take(&mut self.elements);
        Ok(self.export(reduced))
    }
}
