use proptest::prelude::*;
use sigbasis_monomial::packed::Layout;
use sigbasis_monomial::{MAX_DEGREE, Monomial, MonomialOrder};

use crate::{combine, divides, monomial, sample, seeded};

/// The textbook definition of each order: numbers to compare in turn.
fn key(order: &MonomialOrder, exponents: &[u32]) -> Vec<i64> {
    let lex: Vec<i64> = exponents.iter().map(|&exponent| exponent.into()).collect();
    let degree = |part: &[i64]| vec![part.iter().sum()];
    let reversed = |part: &[i64]| part.iter().rev().map(|exponent| -exponent).collect::<Vec<_>>();
    let grevlex = |part: &[i64]| [degree(part), reversed(part)].concat();
    match order {
        MonomialOrder::Grevlex => grevlex(&lex),
        MonomialOrder::Deglex => [degree(&lex), lex].concat(),
        MonomialOrder::Block(size) => [grevlex(&lex[..*size]), grevlex(&lex[*size..])].concat(),
        MonomialOrder::GradedBlock(size) => {
            [degree(&lex), key(&MonomialOrder::Block(*size), exponents)].concat()
        }
        MonomialOrder::Weights(weights) => [
            vec![
                lex.iter()
                    .zip(weights)
                    .map(|(exponent, weight)| exponent * i64::from(weight.get()))
                    .sum(),
            ],
            reversed(&lex),
        ]
        .concat(),
        _ => lex,
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn orders_follow_their_definitions(sample in sample(2..3)) {
        let (a, b, order) = (&sample.exponents[0], &sample.exponents[1], sample.layout.order());
        let expected = key(order, a).cmp(&key(order, b));
        prop_assert_eq!(order.compare(&monomial(a), &monomial(b)), expected);
        let (a, b) = (sample.pack(a), sample.pack(b));
        prop_assert_eq!(sample.layout.compare(&a, &b), expected);
        prop_assert_eq!(sample.layout.compare_products([&a, &a], [&b, &a]), expected);
    }

    #[test]
    fn arithmetic_is_that_of_exponents(sample in sample(3..4)) {
        let (layout, [a, b, c]) = (&sample.layout, [0, 1, 2].map(|index| &sample.exponents[index]));
        let (sum, colon, lcm) = (combine(a, b, u32::wrapping_add), combine(a, b, u32::saturating_sub), combine(a, b, u32::max));

        let (x, y) = (monomial(a), monomial(b));
        prop_assert_eq!([x.checked_mul(&y).unwrap(), x.saturating_div(&y), x.lcm(&y).unwrap()], [&sum, &colon, &lcm].map(|e| monomial(e)));
        prop_assert_eq!((x.divides(&y), x.is_coprime_to(&y)), (divides(a, b), sum == lcm));

        let (x, y) = (sample.pack(a), sample.pack(b));
        prop_assert_eq!(layout.unpack(&x), monomial(a));
        prop_assert_eq!(u64::from(layout.degree(&x)), layout.order().degree(&monomial(a)));
        prop_assert_eq!([layout.product(&x, &y).unwrap(), layout.colon(&x, &y)], [&sum, &colon].map(|e| sample.pack(e)));
        prop_assert_eq!((layout.divides(&x, &y), layout.divides_colon(&sample.pack(c), &x, &y)), (divides(a, b), divides(c, &colon)));
        prop_assert_eq!((layout.is_lcm(&sample.pack(&lcm), &x, &y), layout.is_lcm(&sample.pack(&sum), &x, &y)), (true, sum == lcm));
    }
}

#[test]
fn orders_are_read_as_they_are_written() {
    for text in ["grevlex", "deglex", "lex", "block:2", "graded-block:0", "weights:3,1"] {
        assert_eq!(text.parse::<MonomialOrder>().unwrap().to_string(), text);
    }
    for text in ["", "lex:1", "block", "weights:1,0"] {
        assert!(text.parse::<MonomialOrder>().is_err(), "{text}");
    }
}

#[test]
fn overflow_is_reported_and_a_wider_layout_cures_it() {
    let layout = Layout::new(7, MonomialOrder::Grevlex);
    let square = |layout: &Layout| {
        layout.pack(&monomial(&[60, 4])).and_then(|packed| layout.product(&packed, &packed))
    };
    assert!(square(&layout).is_err());
    let wider = layout.wider().unwrap();
    assert_eq!(wider.unpack(&square(&wider).unwrap()), monomial(&[120, 8]));
    assert!(Monomial::from_exponents([MAX_DEGREE, 1]).is_err());
}
