//! One suite, run on every kernel at every width that holds the prime.

use std::array;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sigbasis_field::lanes::{
    Coefficient, LaneSet, Lanes, PRIME_LANES, Panel, PrimeSums, Primes, Residues, Square, Sums,
    Vector,
};
use sigbasis_field::{Field, Kernel, PrimeField, Residue};

use crate::{PRIMES, seeded};

/// An endless supply of residues.
struct Source {
    field: PrimeField,
    values: Vec<u64>,
}

impl Source {
    fn at(&self, index: usize) -> Residue {
        self.field.residue(self.values[index % self.values.len()])
    }

    fn vector<C: Coefficient>(&self, lanes: &Lanes<C>, number: usize) -> Vector<C> {
        let mut vector = Vector::ZERO;
        (0..C::LANES).for_each(|lane| vector.set(lane, lanes.coefficient(self.lane(number, lane))));
        vector
    }

    fn lane(&self, number: usize, lane: usize) -> Residue {
        self.at(37 * number + lane)
    }
}

fn assert_lanes<C: Coefficient>(
    lanes: &Lanes<C>,
    vector: &Vector<C>,
    live: LaneSet,
    expected: impl Fn(usize) -> Residue,
) {
    let expected: Vec<_> = (0..C::LANES).map(expected).collect();
    assert_eq!(
        vector.values().map(|value| lanes.residue(value)).collect::<Vec<_>>(),
        expected,
        "{lanes:?}"
    );
    assert!(live.iter().eq((0..C::LANES).filter(|&lane| expected[lane].value() != 0)), "{lanes:?}");
}

fn panel<C: Coefficient>(lanes: &Lanes<C>, source: &Source, height: usize, width: usize) {
    let field = source.field;
    // Each row is one longer than the last, and the stretch stops two short of their common end.
    let entry = |row: usize, from_end: usize| source.at(101 * row + from_end);
    let rows: Vec<Vec<C>> = (0..height)
        .map(|row| (0..width + 2 + row).rev().map(|at| lanes.coefficient(entry(row, at))).collect())
        .collect();
    let columns: Vec<u32> = (0..width as u32).map(|column| 2 * column).collect();
    let mut panel = Panel::default();
    let mut sums = Sums::default();
    sums.grow(2 * width);
    // Factors of an earlier use must leave no trace.
    (0..2).for_each(|_| panel.push(lanes, &source.vector(lanes, 9), &rows[0]));
    panel.clear();
    rows.iter()
        .enumerate()
        .for_each(|(number, row)| panel.push(lanes, &source.vector(lanes, number), row));
    (0..3).for_each(|_| panel.subtract_from(lanes, &mut sums, &columns, width + 2));

    for (place, &column) in columns.iter().enumerate() {
        let live = lanes.settle(&mut sums[column]);
        assert_lanes(lanes, &sums[column], live, |lane| {
            let products = (0..height)
                .map(|row| field.mul(&source.lane(row, lane), &entry(row, width + 1 - place)));
            field.mul(
                &products.fold(field.zero(), |sum, product| field.add(&sum, &product)),
                &field.integer(-3),
            )
        });
        assert!(lanes.settle(&mut sums[column + 1]).is_empty());
    }
}

fn across_lanes<C: Coefficient>(lanes: &Lanes<C>, source: &Source, split: usize) {
    let field = source.field;
    let mut square = Square::default();
    (0..C::LANES).rev().for_each(|lane| square.set(lanes, lane, &source.vector(lanes, lane)));
    let mut vector = source.vector(lanes, 50);
    let live = square.subtract_product(lanes, &mut vector);
    assert_lanes(lanes, &vector, live, |lane| {
        let products = (0..C::LANES)
            .map(|other| field.mul(&source.lane(other, lane), &source.lane(50, other)));
        products.fold(source.lane(50, lane), |rest, product| field.sub(&rest, &product))
    });

    let mut sum = lanes.multiply_add(
        source.vector(lanes, 0),
        &source.vector(lanes, 1),
        &source.vector(lanes, 2),
    );
    let later = lanes.split(&mut sum, LaneSet::starting_at(split));
    for (part, is_later) in [(sum, false), (later, true)] {
        assert_lanes(lanes, &part, lanes.settle(&mut { part }), |lane| {
            match (lane >= split) == is_later {
                true => field.add(
                    &source.lane(0, lane),
                    &field.mul(&source.lane(1, lane), &source.lane(2, lane)),
                ),
                false => field.zero(),
            }
        });
    }
}

fn suite(prime: u64, values: Vec<u64>, height: usize, width: usize) {
    fn at_width<C: Coefficient>(source: &Source, height: usize, width: usize) {
        for lanes in Kernel::available().filter_map(|kernel| Lanes::<C>::new(source.field, kernel))
        {
            panel(&lanes, source, height, width);
            across_lanes(&lanes, source, height);
        }
    }
    let source = Source { field: PrimeField::new(prime).unwrap(), values };
    at_width::<i16>(&source, height, width);
    at_width::<i32>(&source, height, width);
    at_width::<u64>(&source, height, width);
}

#[test]
fn the_largest_products_do_not_overflow() {
    for prime in PRIMES {
        for values in
            [vec![prime / 2], vec![prime / 2 + 1], vec![prime - 1], vec![prime / 2, prime / 2 + 1]]
        {
            suite(prime, values, 67, 7);
        }
    }
}

#[test]
fn a_width_takes_just_the_primes_that_fit() {
    for field in PRIMES.map(|prime| PrimeField::new(prime).unwrap()) {
        assert_eq!(
            Lanes::<i16>::new(field, Kernel::Portable).is_some(),
            field.characteristic() < 1 << 16
        );
        assert_eq!(
            Lanes::<i32>::new(field, Kernel::Portable).is_some(),
            field.characteristic() < 1 << 32
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn kernels_agree_with_scalars(prime in select(&PRIMES[..]), values in vec(any::<u64>(), 1..200), height in 1..40_usize, width in 0..140_usize) {
        suite(prime, values, height, width);
    }

    #[test]
    fn lanes_of_primes_agree_with_scalars(values in vec(any::<[[u64; PRIME_LANES]; 2]>(), 1..40)) {
        let fields = array::from_fn(|lane| PrimeField::new(PRIMES[[0, 1, 3, 8, 9, 10, 11, 11][lane]]).unwrap());
        let residues = |values: [u64; PRIME_LANES]| -> Residues { array::from_fn(|lane| fields[lane].residue(values[lane]).value() as u32) };
        let expected = array::from_fn(|lane| {
            let field: PrimeField = fields[lane];
            let products = values.iter().map(|[a, b]| field.mul(&field.residue(a[lane]), &field.residue(b[lane])));
            products.fold(field.zero(), |rest, product| field.sub(&rest, &product)).value()
        });
        for primes in Kernel::available().map(|kernel| Primes::new(fields, kernel).unwrap()) {
            let mut sums = [PrimeSums::default(); 2];
            values.iter().for_each(|&[a, b]| primes.subtract(&mut sums, &[1], &[residues(a)], &residues(b)));
            prop_assert_eq!(sums.map(|sum| primes.settle(&sum)), [[0; PRIME_LANES], residues(expected)]);
        }
    }
}
