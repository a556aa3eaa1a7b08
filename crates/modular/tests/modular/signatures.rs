use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use sigbasis_field::PrimeField;
use sigbasis_modular::{Engine, Options, basis, signature_basis};
use sigbasis_poly::System;
use sigbasis_signature::{ModuleOrder, Signature};

use crate::span::{Span, monomials_up_to};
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

/// Whether `element` is a combination of the module terms up to `signature`, and not of those below.
///
/// The inputs must come by increasing leading monomial, under a graded order. Under `pot` the terms
/// of earlier inputs are infinitely many, so their ideal is divided out instead.
fn has_signature(
    system: &System<PrimeField>,
    order: ModuleOrder,
    signature: &Signature,
    element: &Poly,
) -> bool {
    let (ring, inputs) = (system.ring(), system.polynomials());
    let own = &inputs[signature.input()];
    let image = signature.monomial().checked_mul(own.leading_monomial().unwrap()).unwrap();
    let divided_out = if order == ModuleOrder::Pot { &inputs[..signature.input()] } else { &[] };
    let earlier = System::new(ring, divided_out.to_vec()).unwrap();
    let earlier = basis(&earlier, &on_threads(1).with_engine(Engine::F4)).unwrap().basis;
    let vector = |polynomial: &Poly| [remainder(polynomial, earlier.polynomials())];

    let mut span = Span::new(*ring.field(), vec![0]);
    let mut at_signature = ring.zero();
    let multipliers = monomials_up_to(ring, image.degree());
    for ((place, input), multiplier) in iproduct!(inputs.iter().enumerate(), &multipliers) {
        let multiple = multiplier * input;
        let by_image = ring.order().compare(multiple.leading_monomial().unwrap(), &image);
        let by_input = place.cmp(&signature.input());
        let comparison = if order == ModuleOrder::Pot {
            by_input.then(by_image)
        } else {
            by_image.then(by_input)
        };
        if comparison.is_eq() {
            at_signature = multiple;
        } else if comparison.is_lt() && place >= divided_out.len() {
            span.insert(&vector(&multiple));
        }
    }
    !span.contains(&vector(element))
        && span.insert(&vector(&at_signature))
        && span.contains(&vector(element))
}

#[test]
fn both_engines_report_true_signatures_under_every_setting() {
    for name in ["cyclic-4", "eco-4", "noon-3"] {
        let system = catalogue(name, 32003);
        let order = system.ring().order();
        let sorted = system.polynomials().iter().cloned().sorted_by(|a, b| {
            order.compare(a.leading_monomial().unwrap(), b.leading_monomial().unwrap())
        });
        let system = System::new(system.ring(), sorted).unwrap();
        for (options, &order) in signature_options().zip(ModuleOrder::ALL.iter().cycle()) {
            for (signature, element) in signature_basis(&system, &options).unwrap().elements {
                assert!(
                    has_signature(&system, order, &signature, &element),
                    "{name}: {signature:?}, {options:?}"
                );
            }
        }
    }
}
