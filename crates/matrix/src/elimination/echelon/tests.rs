//! Each way of reducing a matrix, beside Gaussian elimination as a textbook has it.

use std::num::NonZeroUsize;

use sigbasis_control::Control;
use sigbasis_field::lanes::Lanes;
use sigbasis_field::{Field, Residue};

use super::*;
use crate::elimination::Yield;
use crate::preprocessing::{Product, Reducer};
use crate::row::Column;
use crate::storage::{Bundler, PolynomialId};
use crate::testing::{lanes, random_rows, row};
use crate::work::Work;

/// A matrix, as sparse rows.
struct Case {
    lanes: Lanes<i16>,
    width: usize,
    /// Each with the first row that it may reduce.
    reducers: Vec<(Row<i16>, u32)>,
    rows: Vec<Row<i16>>,
}

impl Case {
    /// If it `is_restricted`, the first rows may not use some reducers. They lead before every
    /// reducer, so that no column has two pivots, and the results are unique.
    fn random(prime: u64, percent: u8, is_restricted: bool) -> Self {
        let (width, early) = (400, 50);
        let mut random = fastrand::Rng::with_seed(prime);
        let leading =
            |seed| random_rows(seed, 2000, width, percent).into_iter().unique_by(Row::lead);
        let is_early = |row: &Row<i16>| row.columns[0] < early;
        let reducers = leading(1).filter(|row| !is_early(row)).take(100).sorted_by_key(Row::lead);
        let first_row = |row| (row, if is_restricted { random.u32(..early) } else { 0 });
        let reducers = reducers.map(first_row).collect();

        // The later rows repeat, so that most reduce to zero.
        let mut rows = leading(2).filter(is_early).collect_vec();
        let distinct = random_rows(3, 30, width, percent);
        rows.resize_with(500, || distinct[random.usize(..distinct.len())].clone());
        Self { lanes: lanes(prime), width, reducers, rows }
    }

    fn run<R>(
        &self,
        threads: usize,
        task: impl FnOnce(&mut Workers<'_, Lanes<i16>>, &Macaulay<'_, i16>) -> R,
    ) -> (R, Work) {
        let reducers = self.reducers.iter().map(|reducer| reducer.0.clone());
        let all = self.rows.iter().cloned().chain(reducers).collect_vec();
        let mut groups = Vec::new();
        let mut members = Vec::new();
        for bundle in Bundler::default().bundle(&all, Column::MAX) {
            members.extend(
                bundle.members.into_iter().map(|member| (member, GroupId::new(groups.len()))),
            );
            groups.push(bundle.support);
        }
        members.sort_by_key(|(member, _)| member.row);
        let products = members.iter().map(|(member, group)| Product {
            lead: member.lead,
            polynomial: PolynomialId::new(member.row),
            group: *group,
        });
        let products = products.collect_vec();
        let tails = members.into_iter().map(|(member, _)| member.tail).collect_vec();
        let (rows, reducers) = products.split_at(self.rows.len());
        let reducers = reducers.iter().zip(&self.reducers);
        let reducers = reducers.map(|(&product, &(_, first_row))| Reducer { product, first_row });
        let matrix = Macaulay::new(self.width, &groups, &tails, rows, &reducers.collect_vec());

        let control = &Control::new().with_threads(NonZeroUsize::new(threads).unwrap());
        let mut blocks = Vec::new();
        let mut work = Work::default();
        let workers =
            &mut Workers { lanes: &self.lanes, control, blocks: &mut blocks, work: &mut work };
        let result = task(workers, &matrix);
        for vector in blocks.iter_mut().flat_map(|block| &mut block.sums) {
            assert!(self.lanes.settle(vector).is_empty(), "a block is all zero between uses");
        }
        (result, work)
    }

    /// Clears each column from `start` on that has a pivot.
    fn reduce<'p>(
        &self,
        reduced: &Row<i16>,
        start: usize,
        pivot: impl Fn(Column) -> Option<&'p Row<i16>>,
    ) -> Row<i16> {
        let field = self.lanes.field();
        let mut dense = vec![Residue::default(); self.width];
        reduced
            .terms()
            .for_each(|(column, entry)| dense[column as usize] = self.lanes.residue(entry));
        for column in start..self.width {
            let factor = dense[column];
            let pivot = (!field.is_zero(&factor)).then(|| pivot(column as Column)).flatten();
            for (at, entry) in pivot.into_iter().flat_map(Row::terms) {
                let product = field.mul(&factor, &self.lanes.residue(entry));
                dense[at as usize] = field.sub(&dense[at as usize], &product);
            }
        }
        row(&dense.into_iter().map(|residue| self.lanes.coefficient(residue)).collect_vec())
    }

    fn reducer(&self, column: Column, number: usize) -> Option<&Row<i16>> {
        let place = self.reducers.binary_search_by_key(&Some(column), |reducer| reducer.0.lead());
        let (reducer, first_row) = &self.reducers[place.ok()?];
        (*first_row as usize <= number).then_some(reducer)
    }

    fn eliminated(&self) -> Vec<Row<i16>> {
        let mut results: Vec<Row<i16>> = Vec::new();
        for (number, row) in self.rows.iter().enumerate() {
            let result = |column| results.iter().find(|result| result.lead() == Some(column));
            let pivot = |column| self.reducer(column, number).or_else(|| result(column));
            let mut reduced = self.reduce(row, 0, pivot);
            reduced.make_monic(&self.lanes);
            results.push(reduced);
        }
        results
    }

    fn echelon(&self) -> Vec<Row<i16>> {
        let mut rows = self.eliminated();
        rows.retain(|row| row.lead().is_some());
        rows.sort_by_key(Row::lead);
        let pivot = |column| rows.iter().find(|row| row.lead() == Some(column));
        rows.iter().map(|row| self.reduce(row, row.columns[0] as usize + 1, pivot)).collect()
    }

    /// Modulo 2 both 1 and −1 stand for one.
    fn assert_same(&self, found: &[Row<i16>], expected: &[Row<i16>]) {
        let terms = |row: &Row<i16>| {
            row.terms().map(|(at, entry)| (at, self.lanes.residue(entry))).collect_vec()
        };
        assert!(found.iter().map(terms).eq(expected.iter().map(terms)), "{:?}", self.lanes);
    }
}

fn cases(is_restricted: bool) -> impl Iterator<Item = Case> {
    let kinds = [(2, 50), (3, 90), (32003, 3), (32003, 95)];
    kinds.into_iter().map(move |(prime, percent)| Case::random(prime, percent, is_restricted))
}

#[test]
fn each_row_is_reduced_by_earlier_results_and_by_the_reducers_that_it_may_use() {
    for case in cases(true) {
        for threads in [1, 2] {
            let (found, _) = case.run(threads, |workers, matrix| workers.eliminate(matrix, None));
            case.assert_same(&found.unwrap(), &case.eliminated());
        }
    }
}

#[test]
fn a_rule_leaves_tails_as_they_are() {
    for case in cases(true) {
        let rule = |number: usize, _| number.is_multiple_of(3);
        let (found, _) = case.run(2, |workers, matrix| workers.eliminate(matrix, Some(&rule)));
        let (found, expected) = (found.unwrap(), case.eliminated());
        assert!(found.iter().map(Row::lead).eq(expected.iter().map(Row::lead)));
        let reduced = |rows: &[Row<i16>]| rows.iter().step_by(3).cloned().collect_vec();
        case.assert_same(&reduced(&found), &reduced(&expected));
        // Row 1 leads at once, before every reducer, so nothing is subtracted from it.
        case.assert_same(&found[1..2], &case.rows[1..2]);
    }
}

/// The entries that are subtracted on the way to the echelon form, which is checked.
fn echelon_work(case: &Case, threads: usize, shortcuts: &Shortcuts<Lanes<i16>>) -> u64 {
    let (found, work) = case.run(threads, |workers, matrix| workers.echelon(matrix, shortcuts));
    case.assert_same(&found.unwrap().rows, &case.echelon());
    work.entries
}

#[test]
fn a_known_rank_saves_work() {
    for case in cases(false) {
        let work =
            |threads, rank| echelon_work(&case, threads, &Shortcuts { rank, randomness: None });
        assert!(work(1, Some(case.echelon().len())) < work(1, None));
        work(2, None);
    }
}

#[test]
fn random_combinations_give_the_echelon_form_with_or_without_an_opening() {
    for case in cases(false) {
        for (threads, opening_blocks) in [1, 2].into_iter().cartesian_product([0, 1, 20]) {
            let mut randomness = Randomness::new(&case.lanes, 5);
            randomness.opening_blocks = opening_blocks;
            echelon_work(&case, threads, &Shortcuts { rank: None, randomness: Some(randomness) });
        }
    }
}

#[test]
fn random_combinations_save_work_on_a_dense_matrix() {
    let case = Case::random(32003, 95, false);
    let work = |randomness| echelon_work(&case, 1, &Shortcuts { rank: None, randomness });
    let randomness = || Randomness::new(&case.lanes, 5);
    let expectant = randomness().expecting(case.rows.len(), Yield { rows: 10, results: 1 });
    assert!(work(Some(randomness())) < work(None));
    assert!(2 * work(Some(expectant)) < work(None));
}

#[test]
fn rows_and_tails_are_reduced_on_their_own() {
    for case in cases(false) {
        let reduced = |skipped: usize| {
            let reduce = |row: &Row<i16>| {
                case.reduce(row, row.columns[0] as usize + skipped, |column| {
                    case.reducer(column, 0)
                })
            };
            case.rows.iter().map(reduce).collect_vec()
        };
        case.assert_same(
            &case.run(2, |workers, matrix| workers.reduce(matrix)).0.unwrap(),
            &reduced(0),
        );
        case.assert_same(
            &case.run(2, |workers, matrix| workers.reduce_tails(matrix)).0.unwrap(),
            &reduced(1),
        );
    }
}

#[test]
fn the_drawing_in_the_crate_docs_is_right() {
    let reducers = vec![(row(&[1, 0, 2, 0, 1]), 0), (row(&[0, 1, 3, 1, 0]), 0)];
    let rows = vec![row(&[1, 1, 0, 0, 0]), row(&[1, 2, 0, 1, 3])];
    let case = Case { lanes: lanes(7), width: 5, reducers, rows };
    let (found, _) = case.run(1, |workers, matrix| workers.eliminate(matrix, None));
    assert_eq!(found.unwrap(), [row(&[0, 0, 1, 3, 3]), row(&[0, 0, 0, 1, -1])]);
}
