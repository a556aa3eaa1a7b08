//! Seeded random systems. The generator is written out, as no library promises one stream for ever.

use crate::formula::{Sum, term};

/// No coefficient vanishes modulo 32003, the usual prime of benchmarks.
const LARGEST_COEFFICIENT: u64 = 32002;

/// `n` homogeneous quadrics in `n` variables with every term present, seeded by `n`.
pub(crate) fn quadrics(n: usize) -> Vec<Sum> {
    let mut generator = SplitMix64(n as u64);
    let mut quadric = || {
        let factors = (0..n).flat_map(|j| (0..=j).map(move |i| [i, j]));
        factors
            .map(|pair| term((generator.next() % LARGEST_COEFFICIENT) as i64 + 1, pair))
            .collect()
    };
    (0..n).map(|_| quadric()).collect()
}

/// The generator of Steele, Lea and Flood, with Vigna's constants.
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}
