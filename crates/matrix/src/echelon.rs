//! The linear algebra of a matrix.

use std::sync::{Condvar, Mutex, OnceLock, PoisonError};

use itertools::Itertools;
use sigbasis_control::Stopped;
use sigbasis_field::lanes::Coefficient;

use crate::bundle::{Bundle, Bundler};
use crate::crew::Crew;
use crate::reducers::{Line, Reducers};
use crate::sweep::Elimination;
use crate::{Column, Matrix, Row, Rows, TailRule};

/// What the blocks of an elimination hand on, in turn.
struct Relay<'a, C> {
    /// The first row of the block whose turn it is, or why there are no more turns.
    turn: Result<usize, Stopped>,
    results: Reducers<'a, C>,
    bundler: Bundler,
}

impl<'a, C: Coefficient> Matrix<'a, C> {
    /// Reduces each row by the reducers that it may use, and by the results of all earlier rows.
    ///
    /// The results come in the rows' order, monic, with distinct leads. A row with nothing left at
    /// position 0 has no lead, reduces no other and is not made monic. Without a rule for `tails`,
    /// all are reduced, and threads share the work.
    pub fn eliminate(mut self, tails: Option<&TailRule<'_>>) -> Result<Rows<C>, Stopped> {
        let rows = self.triangulate(tails)?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// The reduced row echelon form of what is left of the rows, by decreasing lead and without zeros.
    pub fn echelon(mut self) -> Result<Rows<C>, Stopped> {
        let mut rows = self.triangulate(None)?;
        self.record(rows.iter().positions(|row| row.lead().is_some()));
        rows.retain(|row| row.lead().is_some());
        rows.sort_unstable_by_key(Row::lead);

        let bundles = Bundler::default().bundle(&rows);
        let mut reducers = Reducers::new(self.shape.monomials.len());
        reducers.extend(&bundles, &rows);
        let tails = rows.iter().map(|row| Line {
            lead: row.columns[0],
            columns: &row.columns[1..],
            tail: &row.coefficients[1..],
        });
        for (place, row) in reduce_tails(&mut self.crew, &reducers, &tails.collect_vec())? {
            rows[place] = row;
        }
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// Reduces each row on its own.
    pub fn reduce(mut self) -> Result<Rows<C>, Stopped> {
        let (lines, reducers) = (&self.shape.rows, &self.shape.reducers);
        let rows =
            self.crew.run(lines.len(), self.crew.threads(lines.len()), |sweeper, range| {
                sweeper.load_lines(&lines[range.clone()]);
                sweeper.sweep(reducers, range.start, None)?;
                Ok(sweeper.unload(range.clone().map(|_| None)))
            })?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    /// Reduces the tail of each row on its own.
    pub fn reduce_tails(mut self) -> Result<Rows<C>, Stopped> {
        self.record(0..self.shape.rows.len());
        let lines = &self.shape.rows;
        let mut changed = vec![None; lines.len()];
        for (place, row) in reduce_tails(&mut self.crew, &self.shape.reducers, lines)? {
            changed[place] = Some(row);
        }
        let rows = changed.into_iter().zip(lines);
        let rows = self.crew.context.map_rows(rows, entries(lines), |(changed, line)| {
            changed.unwrap_or_else(|| line.to_row())
        })?;
        Ok(Rows { monomials: self.shape.monomials, rows })
    }

    fn triangulate(&mut self, tails: Option<&TailRule<'_>>) -> Result<Vec<Row<C>>, Stopped> {
        let (lines, reducers, monomials) =
            (&self.shape.rows, &self.shape.reducers, &self.shape.monomials);
        let layout = self.crew.context.layout();
        let end_of_leads = monomials
            .iter()
            .rposition(|monomial| layout.position(monomial) == 0)
            .map_or(0, |last| last as Column + 1);
        let threads = if tails.is_some() { 1 } else { self.crew.threads(lines.len()) };

        let shelves: Vec<OnceLock<Vec<Bundle<C>>>> =
            lines.chunks(C::LANES).map(|_| OnceLock::new()).collect();
        let relay = Mutex::new(Relay {
            turn: Ok(0),
            results: Reducers::new(monomials.len()),
            bundler: Bundler::default(),
        });
        let handed_on = Condvar::new();
        let rows = self.crew.run(lines.len(), threads, |sweeper, range| {
            sweeper.load_lines(&lines[range.clone()]);
            // Most of the work needs no earlier result, and is done before the block's turn.
            let prepared =
                if threads > 1 { sweeper.sweep(reducers, range.start, None) } else { Ok(()) };
            let waiting =
                |relay: &mut Relay<'_, C>| relay.turn.is_ok_and(|turn| turn != range.start);
            let relay = relay.lock().unwrap_or_else(PoisonError::into_inner);
            let mut relay =
                handed_on.wait_while(relay, waiting).unwrap_or_else(PoisonError::into_inner);
            let Relay { turn, results, bundler } = &mut *relay;

            let elimination = Elimination { results, monomials, end_of_leads, tails };
            *turn = turn
                .and(prepared)
                .and_then(|()| sweeper.sweep(reducers, range.start, Some(elimination)))
                .map(|()| range.end);
            handed_on.notify_all();
            (*turn)?;
            let rows = sweeper.unload(range.clone().map(|_| None));
            if range.end < lines.len() {
                let shelf = &shelves[range.start / C::LANES];
                results.extend(
                    shelf.get_or_init(|| bundler.bundle_before(&rows, end_of_leads)),
                    &rows,
                );
            }
            Ok(rows)
        })?;
        tracing::debug!(results = rows.iter().filter(|row| row.lead().is_some()).count(), work = ?self.crew.work, "eliminated");
        Ok(rows)
    }
}

/// The places of the lines whose tails can be reduced, each with its result.
fn reduce_tails<C: Coefficient>(
    crew: &mut Crew<'_, C>,
    reducers: &Reducers<'_, C>,
    lines: &[Line<'_, C>],
) -> Result<Vec<(usize, Row<C>)>, Stopped> {
    let is_reducible =
        |line: &Line<'_, C>| line.terms().any(|(column, _)| reducers.at(column).is_some());
    let places = crew
        .context
        .map_rows(lines.iter(), entries(lines), is_reducible)?
        .into_iter()
        .positions(|is_reducible| is_reducible)
        .collect_vec();
    let rows = crew.run(places.len(), crew.threads(places.len()), |sweeper, range| {
        let lines = places[range.clone()].iter().map(|&place| &lines[place]);
        lines
            .clone()
            .enumerate()
            .for_each(|(lane, line)| sweeper.block.load(lane, line.columns, line.tail));
        sweeper.sweep(reducers, range.start, None)?;
        Ok(sweeper.unload(lines.map(|line| Some(line.lead))))
    })?;
    Ok(places.into_iter().zip(rows).collect())
}

fn entries<C>(lines: &[Line<'_, C>]) -> usize {
    lines.iter().map(|line| line.tail.len()).sum()
}
