use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use sigbasis_modular::{Engine, Options, basis, signature_basis};
use sigbasis_signature::{ModuleOrder, Signature};
use sigbasis_strategy::{NamedStrategy, RewriteOrder};

use crate::support::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_parts_of_a_signature_basis_fit_together(system in small_system()) {
        let reduced = basis(&system, &on_threads(1)).unwrap().basis;
        // The minimal syzygy signatures depend on the module order alone.
        let mut syzygies = [None, None];
        for (options, order) in signature_options().zip((0..ModuleOrder::ALL.len()).cycle()) {
            let found = signature_basis(&system, &options).unwrap();
            prop_assert_eq!(&found.reduced, &reduced);
            prop_assert!(found.minimal.leading_monomials().eq(reduced.leading_monomials()));
            for (signature, element) in &found.elements {
                prop_assert!(remainder(element, reduced.polynomials()).is_zero());
                prop_assert!(!found.syzygies.iter().any(|syzygy| syzygy.divides(signature)));
            }
            let key = |signature: &Signature| (signature.input(), signature.monomial().powers().to_vec());
            let sorted = found.syzygies.iter().map(key).sorted().collect_vec();
            prop_assert_eq!(&*syzygies[order].get_or_insert(sorted.clone()), &sorted, "{:?}", options);
        }
    }
}

#[test]
fn no_pair_of_a_regular_sequence_reduces_to_zero_under_pot() {
    for engine in [Engine::Signature, Engine::Stepwise] {
        let options = Options::new().with_engine(engine).with_module_order(ModuleOrder::Pot);
        assert_eq!(
            basis(&catalogue("random-7", 32003), &options).unwrap().stats.pairs.unwrap().zero,
            0
        );
    }
}

#[test]
fn cyclic_4_has_its_textbook_basis() {
    let reduced = basis(&catalogue("cyclic-4", 32003), &Options::new()).unwrap().basis;
    insta::assert_snapshot!(reduced.polynomials().iter().join("\n"));
}

#[test]
fn f_633_has_the_counts_of_the_paper() {
    let line = |(&rewrite, &strategy): (&RewriteOrder, &NamedStrategy)| {
        let options = Options::new()
            .with_engine(Engine::Stepwise)
            .with_rewrite(rewrite)
            .with_strategy(strategy);
        let stats = basis(&catalogue("f-633", 32003), &options).unwrap().stats;
        let tallies = [stats.reductions, stats.multiplications].into_iter().flatten();
        let tallies = tallies
            .map(|tally| format!("{} / {} / {}", tally.sgb_all, tally.sgb_s_red, tally.rgb_all))
            .join(", ");
        format!("{rewrite} {strategy}: {tallies}, {:?}", stats.pairs.unwrap())
    };
    insta::assert_snapshot!(iproduct!(RewriteOrder::ALL, NamedStrategy::ALL).map(line).join("\n"));
}
