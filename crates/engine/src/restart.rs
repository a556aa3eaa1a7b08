//! Starting again from the elements found so far.
//!
//! A signature forbids some reductions. That is the price of knowing which pairs reduce to zero, and
//! on an irregular system it is too high: results that are not SF pile up, and a polynomial that
//! has fallen in degree waits for its signature's degree before it reduces anything. Signatures
//! are only relative to the inputs, so the engine can make its elements the inputs of a new frame,
//! where each has the smallest signature possible. It keeps what it has shown about their pairs.

use itertools::Itertools;
use sigbasis_field::lanes::Entry;
use sigbasis_matrix::{Halt, PolynomialId};
use sigbasis_monomial::packed::DivisorIndex;

use crate::basis::{Basis, ElementId};
use crate::frame::{Frame, Standing};
use crate::lanes::LaneReducer;
use crate::settings::Settings;
use crate::watch::Struggle;

type Input = (PolynomialId, Standing);

/// The frame that follows `frame`, which must have reduced its first batch of `degree`.
pub(crate) fn restart<'a, C: Entry>(
    frame: &Frame<'a>,
    lanes: &mut LaneReducer<'_, C>,
    settings: &Settings<'_>,
    degree: u32,
    struggle: Struggle,
) -> Result<Frame<'a>, Halt> {
    let basis = &frame.basis;
    let layout = basis.layout;
    let (finished, unfinished): (Vec<_>, Vec<_>) = basis.own().partition(|&element| {
        basis.sugar(element) < degree || frame.standing(element) != Standing::Raw
    });
    let carried = |degree| {
        let minimal = carry(frame, &finished, degree).into_iter();
        minimal.map(|(element, standing)| (lanes.polynomial(element), standing)).collect_vec()
    };
    let mut inputs = if may_never_return(struggle, degree) {
        let raw = |&element| (lanes.polynomial(element), Standing::Raw);
        [carried(degree - 1), unfinished.iter().map(raw).collect()].concat()
    } else {
        [carried(degree), complete(basis, lanes, &finished, &unfinished, degree)?].concat()
    };
    inputs.extend(inputs_above(frame, lanes, degree));
    inputs.sort_by(|(a, _), (b, _)| layout.compare(lanes.lead(*a), lanes.lead(*b)));

    lanes.restart(inputs.iter().map(|&(input, _)| input).collect());
    let leads = inputs.iter().map(|&(input, standing)| (lanes.lead(input), standing));
    Ok(Frame::new(settings, Basis::new(layout, std::iter::empty()), leads))
}

/// Whether the fall is so deep that completing `degree` is likely to be wasted work.
fn may_never_return(struggle: Struggle, degree: u32) -> bool {
    struggle == Struggle::Collapse || (struggle == Struggle::Linear && degree > 2)
}

/// The inputs that `frame` has not reached.
fn inputs_above<C: Entry>(
    frame: &Frame<'_>,
    lanes: &LaneReducer<'_, C>,
    degree: u32,
) -> impl Iterator<Item = Input> {
    let standings = frame.standings.iter().enumerate();
    let inputs = standings.map(|(input, &standing)| (lanes.input(input), standing));
    inputs.filter(move |&(input, _)| frame.basis.layout.degree(lanes.lead(input)) > degree)
}

/// Completes `degree` with one matrix that ignores signatures.
///
/// The `unfinished` elements, with the smallest multiple of a `finished` one for each reducible
/// monomial, span all that has this sugar. So with the results the homogenised elements are a
/// Gröbner basis up to `degree`.
fn complete<C: Entry>(
    basis: &Basis<'_>,
    lanes: &mut LaneReducer<'_, C>,
    finished: &[ElementId],
    unfinished: &[ElementId],
    degree: u32,
) -> Result<Vec<Input>, Halt> {
    let results = lanes.reduce_freely(basis, finished.iter().copied(), unfinished, degree)?;
    let input = |result| {
        let has_fallen = basis.layout.degree(lanes.lead(result)) < degree;
        (result, Standing::Settled { up_to: if has_fallen { 0 } else { degree } })
    };
    Ok(results.into_iter().map(input).collect())
}

/// Those of `elements` that are minimal once they are homogenised, when they are part of a Gröbner
/// basis up to `degree`. One that has fallen has new pairs below that degree, so it is not settled.
fn carry(frame: &Frame<'_>, elements: &[ElementId], degree: u32) -> Vec<(ElementId, Standing)> {
    let basis = &frame.basis;
    let by_sugar = elements.iter().copied().sorted_by_key(|&element| basis.sugar(element));
    let mut leads = DivisorIndex::default();
    let mut falls = Vec::new();
    let mut inputs = Vec::new();
    for element in by_sugar {
        let fall = basis.fall(element);
        if leads.divisors(basis.lead(element)).any(|place| falls[place] <= fall) {
            continue;
        }
        leads.push(basis.layout, basis.lead(element));
        falls.push(fall);
        let settled = frame.standing(element).max(Standing::Settled { up_to: degree });
        inputs.push((element, if fall == 0 { settled } else { Standing::Raw }));
    }
    inputs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::basis;
    use crate::settings::Reduction;

    #[test]
    fn an_element_that_has_fallen_is_raw_and_replaces_none_that_has_not() {
        let own =
            [("xxx", 0, "yz"), ("xxxy", 0, "yyzz"), ("xxxz", 0, "yzz"), ("xxxyy", 0, "yyyzz")];
        let settings = Settings::new(Reduction::Lanes);
        let frame = Frame::new(&settings, basis(&[], &own), std::iter::empty());
        let carried = carry(&frame, &frame.basis.own().collect_vec(), 7);
        let settled = Standing::Settled { up_to: 7 };
        assert_eq!(carried, [(ElementId(0), Standing::Raw), (ElementId(1), settled)]);
    }
}
