//! Shapes of matrices in one variable, where a monomial is just its exponent.

use std::collections::BTreeSet;

use itertools::Itertools;
use sigbasis_monomial::packed::{PackedBuf, PackedList};
use sigbasis_monomial::{Monomial, MonomialOrder};

use super::*;
use crate::row::Row;
use crate::storage::{Rows, Store};
use crate::testing::lanes;

/// No stored polynomial has a higher degree.
const TOP: u32 = 400;

struct Bench {
    layout: Layout,
    store: Store<i16>,
    memory: Memory,
}

/// The exponents of a matrix.
#[derive(Debug, PartialEq)]
struct Exponents {
    columns: Vec<u32>,
    reduced: Vec<u32>,
    padding: BTreeSet<u32>,
}

impl Bench {
    /// Stores polynomials with these decreasing exponents.
    fn new(polynomials: &[Vec<u32>]) -> Self {
        let layout = Layout::new(1, MonomialOrder::Grevlex);
        let mut monomials = PackedList::new(&layout);
        (0..=TOP).rev().for_each(|exponent| monomials.push(&power(&layout, exponent)));
        let row = |exponents: &Vec<u32>| Row {
            columns: exponents.iter().map(|exponent| TOP - exponent).collect(),
            coefficients: (1..).take(exponents.len()).collect(),
        };
        let mut store = Store::with_layout(&layout);
        let rows = polynomials.iter().map(row).collect();
        store.insert_with(&lanes(32003), Rows { monomials, rows });
        Self { layout, store, memory: Memory::default() }
    }

    /// The matrix of the first polynomial's multiple with this `lead`, which the last one reduces.
    fn matrix(&mut self, lead: u32) -> Exponents {
        let Self { layout, store, memory } = self;
        let control = Control::new();
        let rows = [Multiple { polynomial: PolynomialId::new(0), lead: power(layout, lead) }];
        let last = PolynomialId::new(store.len() - 1);
        let choose = |monomial: &Packed| {
            layout.divides(store.lead(last), monomial).then(|| Choice::new(last))
        };
        let shape = preprocess(layout, &control, store.outline(), memory, &rows, &choose).unwrap();

        let exponent = |column: Column| layout.degree(&shape.monomials[column as usize]);
        for product in shape.rows.iter().chain(shape.reducers.iter().map(|it| &it.product)) {
            let outline = store.outline();
            let placement = outline.placement(product.polynomial);
            let shift = exponent(product.lead) - layout.degree(store.lead(product.polynomial));
            let support = outline.support(placement.bundle).iter().rev();
            let tail = support.take(placement.length as usize).map(|it| layout.degree(it) + shift);
            let columns = shape.groups[product.group.index()].iter().rev();
            let found = columns.take(placement.length as usize).map(|&column| exponent(column));
            assert!(found.eq(tail), "a group has the columns of its products");
        }
        Exponents {
            columns: (0..shape.monomials.len() as Column).map(exponent).collect(),
            reduced: shape.reducers.iter().map(|reducer| exponent(reducer.product.lead)).collect(),
            padding: shape.padding.iter().map(|&column| exponent(column)).collect(),
        }
    }
}

fn power(layout: &Layout, exponent: u32) -> PackedBuf {
    layout.pack(&Monomial::from_exponents([exponent]).unwrap()).unwrap()
}

#[test]
fn reducers_are_found_for_the_monomials_that_other_reducers_bring() {
    // x²·(x⁷ + 1) by x³ + x.
    let found = Bench::new(&[vec![7, 0], vec![3, 1]]).matrix(9);
    assert_eq!(found.columns, [9, 7, 5, 3, 2, 1]);
    assert_eq!(found.reduced, [9, 7, 5, 3]);
    assert!(found.padding.is_empty());
}

#[test]
fn padding_gets_a_column_but_no_reducer() {
    let with_gaps = (0..=300).rev().filter(|exponent| exponent % 4 != 1).collect_vec();
    let found = Bench::new(&[with_gaps.clone(), (0..=300).rev().collect(), vec![0]]).matrix(300);
    assert_eq!(found.reduced, with_gaps);
    assert_eq!(found.padding, (1..300).step_by(4).collect());
}

#[test]
fn products_from_the_cache_are_those_of_a_fresh_search() {
    let polynomials = [(0..=TOP).rev().step_by(5).collect(), (0..=200).rev().step_by(3).collect()];
    let mut warm = Bench::new(&polynomials);
    for lead in [400, 403, 400, 420, 401, 440, 403] {
        assert_eq!(warm.matrix(lead), Bench::new(&polynomials).matrix(lead));
    }
}
