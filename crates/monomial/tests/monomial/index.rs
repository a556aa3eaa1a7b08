use itertools::Itertools;
use proptest::prelude::*;
use sigbasis_monomial::packed::{BitSet, DivisorIndex, Interner, PackedList};

use crate::{combine, divides, sample, seeded};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_index_agrees_with_a_scan(sample in sample(8..600)) {
        let (layout, (queries, listed)) = (&sample.layout, sample.exponents.split_at(6));
        let mut index = DivisorIndex::default();
        listed.iter().for_each(|exponents| index.push(layout, &sample.pack(exponents)));
        let even = BitSet::matching(&(0..listed.len()).collect_vec(), |place| place % 2 == 0);

        for query in queries {
            let (packed, divisors) = (sample.pack(query), listed.iter().positions(|e| divides(e, query)).collect_vec());
            prop_assert_eq!(&index.divisors(&packed).collect_vec(), &divisors);
            prop_assert_eq!(index.first_divisor(&packed), divisors.first().copied());
            prop_assert!(index.divisors_from(&packed, 300).eq(divisors.into_iter().filter(|&place| place >= 300)));

            let mut rest = even.clone();
            index.remove_multiples(layout, &packed, &mut rest);
            prop_assert!(rest.iter().eq(even.iter().filter(|&place| !divides(query, &listed[place]))));

            let mut sharing = even.clone();
            index.remove_coprime(&packed, &mut sharing);
            let shares = |&place: &usize| combine(&listed[place], query, u32::min).iter().any(|&exponent| exponent > 0);
            prop_assert!(sharing.iter().eq(even.iter().filter(shares)));

            let colons = even.iter().map(|place| (place, combine(&listed[place], query, u32::saturating_sub))).unique_by(|c| c.1.clone()).collect_vec();
            let minimal = colons.iter().filter(|colon| colons.iter().all(|other| other == *colon || !divides(&other.1, &colon.1)));
            let found = index.minimal_colons(layout, &packed, even.clone()).into_iter().sorted().collect_vec();
            prop_assert_eq!(found, minimal.map(|(place, colon)| (*place, sample.pack(colon))).collect_vec());
        }
    }

    #[test]
    fn the_interner_numbers_each_product_once(sample in sample(8..300)) {
        let (layout, mut list) = (&sample.layout, PackedList::new(&sample.layout));
        sample.exponents.iter().for_each(|exponents| list.push(&sample.pack(exponents)));
        let (mut interner, mut numbers) = (Interner::new(layout), vec![0; list.len()]);
        for multiplier in list.iter().take(5) {
            interner.find_products(multiplier, &list, 0, &mut numbers);
            interner.intern_missing(multiplier, &list, 0, &mut numbers);
            for (&number, monomial) in numbers.iter().zip(list.iter()) {
                prop_assert_eq!(&interner.list()[number as usize], &layout.product(multiplier, monomial).unwrap()[..]);
            }
        }
        let sorted = interner.list().select(&interner.list().decreasing(layout));
        prop_assert!(sorted.iter().is_sorted_by(|a, b| layout.compare(a, b).is_gt()));
    }
}
