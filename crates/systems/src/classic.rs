//! The families that are given by a formula in `n` variables.

use itertools::chain;

use crate::formula::{Sum, monomial, plus, term};

pub(crate) fn cyclic(n: usize) -> Vec<Sum> {
    let rotations = |length| (0..n).map(|i| term(1, (i..i + length).map(|j| j % n))).collect();
    chain((1..n).map(rotations), [plus([term(1, 0..n)], -1)]).collect()
}

pub(crate) fn eco(n: usize) -> Vec<Sum> {
    let last = n - 1;
    let balance = |k: usize| {
        let products = (0..last - k).map(|i| term(1, [i, i + k, last]));
        plus(chain([term(1, [k - 1, last])], products), -(k as i64))
    };
    chain((1..n).map(balance), [plus((0..last).map(|i| term(1, [i])), 1)]).collect()
}

pub(crate) fn katsura(n: usize) -> Vec<Sum> {
    let indices = 1 - n as isize..n as isize;
    let total = plus(indices.clone().map(|i| term(1, [i.unsigned_abs()])), -1);
    let convolution = |m: usize| {
        let pairs = indices.clone().map(|i| [i.unsigned_abs(), i.abs_diff(m as isize)]);
        let products = pairs.filter(|pair| pair[1] < n).map(|pair| term(1, pair));
        chain(products, [term(-1, [m])]).collect()
    };
    chain([total], (0..n - 1).map(convolution)).collect()
}

pub(crate) fn noon(n: usize) -> Vec<Sum> {
    let cell = |i| {
        let others = (0..n).filter(|&j| j != i).map(|j| term(10, [i, j, j]));
        plus(chain(others, [term(-11, [i])]), 10)
    };
    (0..n).map(cell).collect()
}

pub(crate) fn reimer(n: usize) -> Vec<Sum> {
    let power_sum = |degree| {
        let signs = [2, -2].into_iter().cycle();
        plus(signs.zip((0..n).map(|i| monomial([(i, degree)]))), -1)
    };
    (2..).take(n).map(power_sum).collect()
}
