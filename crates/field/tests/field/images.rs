//! The arithmetic of eight primes at once, on every kernel, against the scalars of each prime.

use std::array;

use sigbasis_field::lanes::seam::Stretch;
use sigbasis_field::lanes::{ImageLanes, LaneArithmetic, LaneSet, PRIME_LANES};
use sigbasis_field::{Field, Kernel, PrimeField, Residue};

const ROWS: usize = ImageLanes::LANES;

type Residues = [Residue; PRIME_LANES];
type Vector = <ImageLanes as LaneArithmetic>::Vector;

/// The first list has the long period between folds, and the second the short one.
const PRIMES: [[u64; PRIME_LANES]; 2] = [
    [2, 3, 32003, 65537, 805_306_457, 1_073_741_741, 1_073_741_783, 1_073_741_789],
    [
        2,
        5,
        1_073_741_789,
        1_073_741_827,
        2_147_483_579,
        2_147_483_587,
        2_147_483_629,
        2_147_483_647,
    ],
];

struct Suite {
    fields: [PrimeField; PRIME_LANES],
    lanes: ImageLanes,
    random: fastrand::Rng,
}

fn suites() -> impl Iterator<Item = Suite> {
    let suite = |primes: [u64; PRIME_LANES], kernel| {
        let fields = primes.map(|prime| PrimeField::new(prime).unwrap());
        let lanes = ImageLanes::new(fields, kernel).unwrap();
        Suite { fields, lanes, random: fastrand::Rng::with_seed(5) }
    };
    Kernel::available().flat_map(move |kernel| PRIMES.map(|primes| suite(primes, kernel)))
}

impl Suite {
    fn draw(&mut self) -> Residues {
        self.fields.map(|field| field.residue(self.random.u64(..)))
    }

    /// The residues that are stored as `p - 1`, and so give the largest products.
    fn extreme(&self) -> Residues {
        self.fields
            .map(|field| field.neg(&field.inverse(&field.residue(1 << 32)).unwrap_or(field.one())))
    }

    fn vector(&self, rows: [Residues; ROWS]) -> Vector {
        let mut vector = ImageLanes::ZERO;
        (0..ROWS).for_each(|row| self.lanes.set(&mut vector, row, self.lanes.entry(rows[row])));
        vector
    }

    fn assert_is(&self, vector: &Vector, expected: impl Fn(&PrimeField, usize, usize) -> Residue) {
        for row in 0..ROWS {
            let expected = array::from_fn(|prime| expected(&self.fields[prime], row, prime));
            assert_eq!(self.lanes.get(vector, row), self.lanes.entry(expected));
        }
    }

    /// Subtracts `height` equal rows in the `live` lanes, many times over.
    fn check_panel(&mut self, live: LaneSet, height: usize, factor: Residues, entry: Residues) {
        const REPEATS: usize = 40;
        let start: [Residues; ROWS] = array::from_fn(|_| self.draw());
        let by_row =
            array::from_fn(|row| if live.contains(row) { factor } else { Residues::default() });
        let mut factors = Vec::new();
        (0..height)
            .for_each(|index| self.lanes.set_factor(&mut factors, index, &self.vector(by_row)));
        let row = [self.lanes.entry(entry)];
        let stretch = Stretch { rows: &vec![&row[..]; height], remaining: 1, live };
        let mut sums = [self.vector(start)];
        (0..REPEATS).for_each(|_| self.lanes.subtract(&mut sums, &[0], &factors, stretch, &mut ()));
        self.lanes.settle(&mut sums[0]);
        self.assert_is(&sums[0], |field, row, prime| {
            let once = field.mul(&by_row[row][prime], &entry[prime]);
            field.sub(
                &start[row][prime],
                &field.mul(&once, &field.residue((REPEATS * height) as u64)),
            )
        });
    }
}

#[test]
fn entries_multiply_and_invert_as_their_residues_do() {
    for mut suite in suites() {
        for _ in 0..50 {
            let [a, b] = [suite.draw(), suite.draw()];
            let Suite { fields, lanes, .. } = &suite;
            let each = |value: &dyn Fn(&PrimeField, usize) -> Residue| -> Residues {
                array::from_fn(|prime| value(&fields[prime], prime))
            };
            let entry = lanes.entry(a);
            assert_eq!(lanes.residues(entry), a);
            assert_eq!(lanes.residues(lanes.one()), each(&|field, _| field.one()));
            assert_eq!(lanes.negated(entry), lanes.entry(each(&|field, at| field.neg(&a[at]))));
            let product = each(&|field, at| field.mul(&a[at], &b[at]));
            assert_eq!(lanes.residues(lanes.product(entry, lanes.entry(b))), product);
            let inverse = each(&|field, at| field.inverse(&a[at]).unwrap_or_default());
            assert_eq!(lanes.residues(lanes.inverse(entry)), inverse);
        }
    }
}

#[test]
fn no_panel_overflows_in_any_lanes() {
    for mut suite in suites() {
        for live in [0..4, 1..3, 3..4, 0..1] {
            for height in [1, 2, 3, 8, 9, 16, 37] {
                let extreme = suite.extreme();
                // Factors are negated.
                let negated = array::from_fn(|at| suite.fields[at].neg(&extreme[at]));
                for (factor, entry) in [(negated, extreme), (suite.draw(), suite.draw())] {
                    suite.check_panel(live.clone().collect(), height, factor, entry);
                }
            }
        }
    }
}

#[test]
fn lanes_are_scaled_and_mixed_prime_by_prime() {
    for mut suite in suites() {
        let [a, b, c]: [[Residues; ROWS]; 3] = array::from_fn(|_| array::from_fn(|_| suite.draw()));
        let lanes = &suite.lanes;
        let mut scaled = suite.vector(a);
        lanes.scale(&mut scaled, &suite.vector(b));
        suite.assert_is(&scaled, |field, row, at| field.mul(&a[row][at], &b[row][at]));

        let sum = lanes.multiply_add(suite.vector(c), &suite.vector(a), &suite.vector(b));
        suite.assert_is(&sum, |field, row, at| {
            field.add(&c[row][at], &field.mul(&a[row][at], &b[row][at]))
        });

        let mut factors = Vec::new();
        let square = [b, c, a, b];
        (0..ROWS)
            .for_each(|lane| lanes.set_factor(&mut factors, lane, &suite.vector(square[lane])));
        let mut mixed = suite.vector(a);
        lanes.subtract_across(&mut mixed, &factors);
        suite.assert_is(&mixed, |field, row, at| {
            let take = |rest, lane: usize| {
                field.sub(&rest, &field.mul(&square[lane][row][at], &a[lane][at]))
            };
            (0..ROWS).fold(a[row][at], take)
        });
    }
}

#[test]
fn a_lane_is_live_if_any_of_its_residues_is_not_zero() {
    for suite in suites() {
        let mut rows = [Residues::default(); ROWS];
        rows[1][0] = suite.fields[0].one();
        rows[3][7] = suite.fields[7].one();
        let live = suite.lanes.settle(&mut suite.vector(rows));
        assert_eq!(Vec::from_iter(live.iter()), [1, 3]);
    }
}
