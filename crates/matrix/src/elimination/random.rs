//! Random combinations of rows, in place of the many rows that would reduce to zero.
//!
//! Each lane gets a combination of all the remaining rows, with uniform coefficients in the field of
//! `q` elements. While those rows still add `d ≥ 1` to the rank, such a lane reduces to zero with
//! chance `q^-d`. The search ends after `k` lanes in a row do. It can end too soon once for each
//! `d` in each of two rounds, so with a chance below `2·Σ q^-dk ≤ 4·q^-k`. Since `q^k ≥ 2^81`, that
//! is at most 2^-79.

use itertools::Itertools;
use sigbasis_field::lanes::{FieldLanes, LaneArithmetic, LaneSet};
use sigbasis_field::{FiniteField, UBig};

use super::block::Block;
use super::panels::{Factors, Panel};
use super::pivots::DenseRow;

/// `q^k` is at least 2 to this power.
const CERTAINTY_BITS: usize = 81;

/// A matrix opens with combinations if its results are expected to fill no more blocks than this.
/// That many cost about as much as building the matrix, so little is lost where it is sparse.
const OPENING_BLOCKS: usize = 3;

/// The source of the random factors of an arithmetic.
pub(crate) struct Randomness<A: LaneArithmetic> {
    seed: u64,
    /// How many lanes in a row must reduce to zero.
    pub(super) zeros_needed: usize,
    /// The most blocks of combinations to try before any row is taken as it is.
    pub(super) opening_blocks: usize,
    /// How many combinations the first block has.
    first_width: usize,
    draw: fn(&A, &mut fastrand::Rng) -> A::Vector,
}

impl<A: FieldLanes> Randomness<A> {
    pub(crate) fn new(lanes: &A, seed: u64) -> Self {
        Self {
            seed,
            zeros_needed: zeros_needed(&lanes.field().size()),
            opening_blocks: 0,
            first_width: A::LANES,
            draw: |lanes, generator| lanes.random(&mut || generator.u64(..)),
        }
    }

    /// Prepares for a matrix of this many `rows`, which is likely to go as the `last` did.
    pub(crate) fn expecting(self, rows: usize, last: Yield) -> Self {
        let results = (rows * last.results).checked_div(last.rows).unwrap_or(rows);
        if let Some(first_width) = self.narrow_width(rows, results) {
            return Self { opening_blocks: OPENING_BLOCKS, first_width, ..self };
        }
        let blocks = (results + self.zeros_needed).div_ceil(A::LANES);
        let pays = blocks <= OPENING_BLOCKS && blocks < rows.div_ceil(A::LANES);
        Self { opening_blocks: if pays { OPENING_BLOCKS } else { 0 }, ..self }
    }

    /// A quarter or a half of the lanes, if that many combinations are likely to be enough.
    ///
    /// A kernel takes less time over those, but a second block would cost more than that saves. So
    /// they must have room for twice the `results`; and rows that fit one block are taken as they
    /// are, unless they are many and promise none.
    fn narrow_width(&self, rows: usize, results: usize) -> Option<usize> {
        let are_many = rows > A::LANES || (rows > A::LANES / 2 && results == 0);
        let needed = 2 * results + self.zeros_needed;
        [A::LANES / 4, A::LANES / 2].into_iter().find(|&width| are_many && needed <= width)
    }
}

/// What the rows of a matrix came to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Yield {
    pub(crate) rows: usize,
    pub(crate) results: usize,
}

fn zeros_needed(field_size: &UBig) -> usize {
    let certainty = UBig::ONE << CERTAINTY_BITS;
    let powers = std::iter::successors(Some(UBig::ONE), |power| Some(power * field_size));
    powers.take_while(|power| *power < certainty).count()
}

/// Rows to combine, sorted so that those of one group form a panel.
pub(super) struct Combiner<'r, 'a, A: LaneArithmetic> {
    randomness: &'r Randomness<A>,
    /// By group, and then by decreasing length.
    rows: Vec<&'r DenseRow<'a, A::Entry>>,
    /// No more results than this exist.
    full_rank: usize,
}

impl<'r, 'a, A: LaneArithmetic> Combiner<'r, 'a, A> {
    pub(super) fn new(
        randomness: &'r Randomness<A>,
        rows: &'r [DenseRow<'a, A::Entry>],
        full_rank: usize,
    ) -> Self {
        let rows = rows.iter().sorted_by_cached_key(|row| (row.group, row.lead)).collect();
        Self { randomness, rows, full_rank }
    }

    /// Whether the search ends, at this `rank` and after this many combinations in a row gave zero.
    pub(super) fn is_spent(&self, zeros_in_a_row: usize, rank: usize) -> bool {
        zeros_in_a_row >= self.randomness.zeros_needed || rank >= self.full_rank
    }

    /// Fills an empty block with combinations, which depend on the seed and `number` alone.
    /// Returns how many they are.
    pub(super) fn load(&self, lanes: &A, block: &mut Block<A>, number: usize) -> usize {
        let width = if number == 0 { self.randomness.first_width } else { A::LANES };
        let live = LaneSet::ALL - LaneSet::starting_at(width);
        let mut seeds = fastrand::Rng::with_seed(self.randomness.seed);
        let mut generator =
            std::iter::repeat_with(|| seeds.fork()).nth(number).expect("it never ends");
        let one = [lanes.one()];
        let mut lead = Panel::new();
        let mut tails = Panel::new();
        for group in self.rows.chunk_by(|a, b| a.group == b.group) {
            tails.clear();
            for (place, row) in group.iter().enumerate() {
                let mut random = (self.randomness.draw)(lanes, &mut generator);
                let vector = &lanes.split(&mut random, live);
                let factors = Factors { vector, live };
                lead.clear();
                lead.push(lanes, &factors, &one);
                lead.subtract(lanes, block, &[row.lead], 1);

                let next_length = group.get(place + 1).map_or(0, |next| next.tail.len());
                let step = &row.columns[..row.tail.len() - next_length];
                tails.push(lanes, &factors, row.tail);
                tails.subtract(lanes, block, step, row.tail.len());
            }
        }
        width
    }
}

/// Decides when to turn from the rows themselves to combinations of them.
///
/// A block of combinations meets every reducer, but gives a result in every lane until the rank is
/// reached. A block of rows may meet far fewer, as it does in a sparse matrix. So rows are taken for
/// as long as their results come about as cheaply.
pub(super) struct Thrift {
    /// The entries that a block of combinations subtracts.
    combined_cost: u64,
    /// What recent blocks have cost beyond what combinations would have, for the same results.
    waste: u64,
}

impl Thrift {
    pub(super) fn new(combined_cost: usize) -> Self {
        Self { combined_cost: combined_cost as u64, waste: 0 }
    }

    /// Takes in a block's `cost` and the share of its lanes that gave `results`. Says whether
    /// combinations should replace the `blocks_left`, given that they need at least `blocks_needed`.
    pub(super) fn prefers_combinations(
        &mut self,
        cost: u64,
        (results, lanes): (usize, usize),
        blocks_left: usize,
        blocks_needed: usize,
    ) -> bool {
        let worth = self.combined_cost * results as u64 / lanes as u64;
        self.waste = (self.waste + cost).saturating_sub(worth);
        4 * self.waste >= self.combined_cost
            && cost * blocks_left as u64 > self.combined_cost * blocks_needed as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn smaller_fields_need_more_zeros() {
        let needed =
            [2_u64, 3, 256, 32003, (1 << 31) - 1, u64::MAX].map(|q| zeros_needed(&q.into()));
        assert_eq!(needed, [81, 52, 11, 6, 3, 2]);
    }

    #[test]
    fn a_matrix_opens_with_combinations_if_it_has_many_rows_and_promises_few_results() {
        let opens = |rows, results| {
            let randomness = Randomness::new(&crate::testing::lanes(32003), 0);
            randomness.expecting(rows, Yield { rows: 100, results }).opening_blocks > 0
        };
        assert!(opens(500, 10));
        assert!(!opens(500, 50));
        assert!(!opens(30, 10));
    }

    #[test]
    fn the_first_block_is_narrow_if_it_has_room_for_twice_the_results() {
        let width = |rows, results| {
            let randomness = Randomness::new(&crate::testing::lanes(32003), 0);
            randomness.expecting(rows, Yield { rows, results }).first_width
        };
        assert_eq!([0, 1, 2, 5, 6].map(|results| width(100, results)), [8, 8, 16, 16, 32]);
        assert_eq!([16, 17].map(|rows| width(rows, 0)), [32, 8]);
    }

    #[test]
    fn combinations_replace_only_rows_that_are_dear_and_fruitless() {
        let prefers = |cost, results, blocks_left| {
            Thrift::new(1000).prefers_combinations(cost, (results, 32), blocks_left, 1)
        };
        assert!(prefers(800, 2, 10));
        assert!(!prefers(800, 30, 10));
        assert!(!prefers(20, 0, 100));
        assert!(!prefers(800, 2, 1));
    }
}
