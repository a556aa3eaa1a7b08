//! The scalars against integer arithmetic, and every kernel against the scalars.

mod construction;
mod fields;
mod images;
mod kernels;
mod laws;
mod scalars;
mod seam;
#[cfg(feature = "serde")]
mod stored;

use proptest::test_runner::{Config, RngSeed};

/// The smallest primes, and those at the edges of each width and of each folding period.
const PRIMES: [u64; 17] = [
    2,
    3,
    251,
    32003,
    32749,
    32771,
    43691,
    52391,
    65521,
    65537,
    1_073_741_827,
    (1 << 31) - 1,
    2_863_311_551,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 63) + 29,
    u64::MAX - 58,
];

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
