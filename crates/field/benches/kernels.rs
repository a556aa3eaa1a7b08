//! The speed of each kernel at each width. An element is one multiply-add.

use criterion::{BenchmarkId, Criterion, Throughput};
use sigbasis_field::lanes::{Coefficient, Lanes, Panel, Sums, Vector};
use sigbasis_field::{Kernel, PrimeField};

const COLUMNS: usize = 1024;

fn panels<C: Coefficient>(criterion: &mut Criterion, prime: u64) {
    let field = PrimeField::new(prime).expect("a prime");
    let mut group = criterion.benchmark_group(format!("{}-bit", 8 * size_of::<C>()));
    for (kernel, height) in Kernel::available().flat_map(|kernel| [(kernel, 1), (kernel, 32)]) {
        let lanes = Lanes::<C>::new(field, kernel).expect("the prime fits");
        let value = |index: usize| {
            lanes.coefficient(field.residue((index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15)))
        };
        let entries: Vec<C> = (0..height * COLUMNS).map(value).collect();
        let columns: Vec<u32> = (0..COLUMNS as u32).collect();
        let mut panel = Panel::default();
        let mut sums = Sums::default();
        sums.grow(COLUMNS);
        entries.chunks(COLUMNS).for_each(|row| panel.push(&lanes, &Vector::splat(row[0]), row));

        group.throughput(Throughput::Elements((entries.len() * C::LANES) as u64));
        group.bench_function(
            BenchmarkId::new(kernel.to_string(), format!("{height}-row panel")),
            |bencher| {
                bencher.iter(|| {
                    panel.subtract_from(&lanes, std::hint::black_box(&mut sums), &columns, COLUMNS)
                });
            },
        );
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    panels::<i16>(&mut criterion, 32003);
    panels::<i32>(&mut criterion, (1 << 31) - 1);
    panels::<u64>(&mut criterion, u64::MAX - 58);
    criterion.final_summary();
}
