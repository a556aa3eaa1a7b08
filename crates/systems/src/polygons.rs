//! f-633 and f-744. Their variables are `U_i` and its inverse `u_i`, for `i` from 2 up, and each
//! equation has a twin with the two letters swapped.

use itertools::{Itertools, chain, iproduct};

use crate::formula::{Formula, Sum, Term, plus, term};

/// The place of a letter's variable, by its index.
type Letter<'a> = &'a dyn Fn(usize) -> usize;

pub(crate) fn f_633() -> Formula {
    twinned(6, |upper, lower| {
        let skew = (2..=6)
            .array_combinations()
            .flat_map(|[i, j]| [term(4, [upper(i), lower(j)]), term(-4, [upper(j), lower(i)])]);
        vec![plus(doubled(6, lower), 1), plus(chain(skew, doubled(6, lower)), 1)]
    })
}

pub(crate) fn f_744() -> Formula {
    twinned(7, |upper, lower| {
        let pairs = iproduct!(2..=6, 2..=7).filter(|(i, j)| i <= j);
        let quadric = pairs.map(|(i, j)| term(8, [upper(i), lower(j)]));
        let cubic = chain!(
            (2..=5).array_combinations().map(|[k, j, i]| term(16, [upper(i), lower(j), upper(k)])),
            (2..=5).array_combinations().map(|[j, i]| term(8, [upper(i), lower(j)])),
            (2..=5).map(|i| term(18, [upper(i)])),
        );
        vec![plus(doubled(7, lower), 1), plus(quadric, -17), plus(cubic, 11)]
    })
}

fn doubled(top: usize, letter: Letter<'_>) -> impl Iterator<Item = Term> {
    (2..=top).map(move |i| term(2, [letter(i)]))
}

/// Each equation followed by its twin, and then `U_i·u_i − 1` for each `i` up to `top`.
fn twinned(top: usize, equations: fn(Letter<'_>, Letter<'_>) -> Vec<Sum>) -> Formula {
    let upper = |i| top - i;
    let lower = |i| 2 * top - 1 - i;
    let twins = equations(&upper, &lower).into_iter().interleave(equations(&lower, &upper));
    let inverses = (2..=top).map(|i| plus([term(1, [upper(i), lower(i)])], -1));
    let names = iproduct!(['U', 'u'], (2..=top).rev()).map(|(letter, i)| format!("{letter}{i}"));
    Formula { names: names.collect(), polynomials: chain(twins, inverses).collect() }
}
