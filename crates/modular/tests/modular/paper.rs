//! Exact counts under the paper's rules. They come from an implementation that shares no code with
//! this one, and their logarithms are the printed figures.

use sigbasis_modular::{Engine, basis};
use sigbasis_strategy::NamedStrategy;
use sigbasis_strategy::RewriteOrder::{self, Add, Rat};

use crate::support::*;

/// Reductions and then multiplications, each as `sgb-all`, `sgb-s-red` and `rgb-all`.
type Counts = [u64; 6];

/// `counts` are for only-top, full and selective-full, and `pairs` are the SF and not-SF results.
fn check(name: &str, rewrite: RewriteOrder, pairs: (u64, u64), counts: [Counts; 3]) {
    for (&strategy, expected) in NamedStrategy::ALL.iter().zip(counts) {
        let options = on_threads(1).with_engine(Engine::Stepwise);
        let options = options.with_rewrite(rewrite).with_strategy(strategy);
        let stats = basis(&catalogue(name, 32003), &options).unwrap().stats;
        let tallies = [stats.reductions.unwrap(), stats.multiplications.unwrap()];
        let found = tallies.map(|tally| [tally.sgb_all, tally.sgb_s_red, tally.rgb_all]);
        assert_eq!(found.concat(), expected, "{strategy}");
        let found = stats.pairs.unwrap();
        assert_eq!((found.sf, found.not_sf), pairs);
    }
}

#[test]
fn f_633_under_rat() {
    let counts = [
        [725, 643, 1409, 4060, 3596, 8316],
        [711, 687, 731, 4428, 4260, 4661],
        [692, 668, 712, 4281, 4113, 4514],
    ];
    check("f-633", Rat, (46, 2), counts);
}

#[test]
fn f_633_under_add() {
    let counts = [
        [841, 759, 1611, 4729, 4265, 9532],
        [989, 965, 1009, 6012, 5844, 6245],
        [767, 743, 787, 4663, 4495, 4896],
    ];
    check("f-633", Add, (46, 7), counts);
}

#[test]
fn f_744_under_add() {
    let counts = [
        [67320, 44722, 72604, 1619616, 1122349, 1778597],
        [79925, 79457, 81413, 2237922, 2222999, 2292170],
        [48311, 47843, 49799, 1269085, 1254162, 1323333],
    ];
    check("f-744", Add, (333, 229), counts);
}
