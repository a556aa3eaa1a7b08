//! Horner's rule in fixed point, on machine words.
//!
//! What is lost at the coefficient of `T^k` is multiplied by `at^k`. So each step has a unit of its
//! own, and the small terms at either end cost little. Units are whole words, so that nothing is
//! shifted or allocated: with a short point, that would take far longer than the products.

use std::iter::zip;

use dashu_base::Sign;
use dashu_int::{DoubleWord, IBig, UBig, Word};
use sigbasis_control::{Control, Stopped};

use crate::dyadic::{Ball, Dyadic, bit_length};

const WORD: i64 = Word::BITS as i64;

/// From this many words in both factors, a whole subquadratic product beats half a plain one.
const LONG: usize = 128;

/// An integer, by its sign and its words from the lowest.
type Signed<'a> = (Sign, &'a [Word]);

/// The value at a point that is not 0, to within `2^error`.
pub(crate) fn value(
    coefficients: &[IBig],
    at: &Dyadic,
    error: i64,
    control: &Control,
) -> Result<Dyadic, Stopped> {
    const POLL_WORK: usize = 1 << 14;
    let reach = Ball::point(at.clone()).reach();
    let at_unit = at.exponent.div_euclid(WORD);
    let at = at.floor(at_unit * WORD);
    let at_re = at.re.as_sign_words();
    let at_im = at.im.as_sign_words();
    let rows = at_re.1.len() + at_im.1.len() + 1;
    // In each of the two parts, each row of a step loses less than `2^WORD` units.
    let last_unit = error - WORD - bit_length(2 * rows) - bit_length(coefficients.len());

    let [mut re, mut im, mut next_re, mut next_im] = [(); 4].map(|()| Sum::default());
    let mut unit = 0;
    let mut work = 0;
    for (k, coefficient) in coefficients.iter().enumerate().rev() {
        let next_unit = (last_unit - reach.power(k)).div_euclid(WORD);
        let offset = unit + at_unit - next_unit;
        next_re.add_product(re.signed(), at_re, offset);
        next_re.add_product(im.signed(), (-at_im.0, at_im.1), offset);
        next_re.add_product(coefficient.as_sign_words(), (Sign::Positive, &[1]), -next_unit);
        next_im.add_product(re.signed(), at_im, offset);
        next_im.add_product(im.signed(), at_re, offset);
        next_re.settle_into(&mut re);
        next_im.settle_into(&mut im);
        unit = next_unit;
        work += 50 + (re.signed().1.len() + im.signed().1.len()) * rows.min(2 * LONG);
        if work >= POLL_WORK || k == 0 {
            control.spend(std::mem::take(&mut work) as u64)?;
        }
    }
    let integer = |(sign, words): Signed<'_>| sign * UBig::from_words(words);
    Ok(Dyadic { re: integer(re.signed()), im: integer(im.signed()), exponent: unit * WORD })
}

/// The difference of two natural numbers. It is *settled* when one of them has no words.
#[derive(Default)]
struct Sum {
    positive: Vec<Word>,
    negative: Vec<Word>,
}

impl Sum {
    /// The value of a settled sum.
    fn signed(&self) -> Signed<'_> {
        if self.negative.is_empty() {
            (Sign::Positive, &self.positive)
        } else {
            (Sign::Negative, &self.negative)
        }
    }

    /// Adds `a · b`, moved up by `offset` words, without the products of words that fall below 1.
    #[inline]
    fn add_product(&mut self, (a_sign, a): Signed<'_>, (b_sign, b): Signed<'_>, offset: i64) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let sum = if a_sign == b_sign { &mut self.positive } else { &mut self.negative };
        // The spare word takes the carries of the three products of a step.
        let length = (a.len() + b.len() + 1) as i64 + offset;
        sum.resize(sum.len().max(length.max(0) as usize), 0);
        if a.len().min(b.len()) >= LONG {
            add_row(sum, (UBig::from_words(a) * UBig::from_words(b)).as_words(), 1, offset);
        } else {
            zip(b, offset..).for_each(|(&factor, offset)| add_row(sum, a, factor, offset));
        }
    }

    /// Moves the value to `settled`, and leaves 0.
    #[inline]
    fn settle_into(&mut self, settled: &mut Self) {
        let Self { positive, negative } = self;
        trim(positive);
        trim(negative);
        let order = positive.len().cmp(&negative.len());
        if order.then_with(|| positive.iter().rev().cmp(negative.iter().rev())).is_lt() {
            subtract(negative, positive);
        } else {
            subtract(positive, negative);
        }
        std::mem::swap(self, settled);
        self.positive.clear();
        self.negative.clear();
    }
}

#[inline]
fn add_row(sum: &mut [Word], row: &[Word], factor: Word, offset: i64) {
    let Some(row) = row.get((-offset).max(0) as usize..).filter(|row| !row.is_empty()) else {
        return;
    };
    let (beside, above) = sum[offset.max(0) as usize..].split_at_mut(row.len());
    let mut carry = 0;
    for (sum, &word) in zip(beside, row) {
        let product = DoubleWord::from(word) * DoubleWord::from(factor) + DoubleWord::from(*sum);
        let total = product + DoubleWord::from(carry);
        *sum = total as Word;
        carry = (total >> Word::BITS) as Word;
    }
    for sum in above {
        let (total, carried) = sum.overflowing_add(carry);
        *sum = total;
        if !carried {
            return;
        }
        carry = 1;
    }
    debug_assert!(false, "the sum has a spare word");
}

/// Takes `smaller` from `larger`, and empties it.
#[inline]
fn subtract(larger: &mut Vec<Word>, smaller: &mut Vec<Word>) {
    if smaller.is_empty() {
        return;
    }
    smaller.resize(larger.len(), 0);
    let mut borrow = false;
    for (word, &taken) in zip(&mut *larger, &*smaller) {
        (*word, borrow) = word.borrowing_sub(taken, borrow);
    }
    smaller.clear();
    trim(larger);
}

#[inline]
fn trim(words: &mut Vec<Word>) {
    while words.pop_if(|word| *word == 0).is_some() {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_within_the_error_asked_for() {
        let control = Control::new();
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..300 {
            let longest = if round % 50 < 2 { 400 } else { 4 };
            let mut integer = || IBig::from(random.i64(..)).pow(random.usize(1..longest));
            let coefficients: Vec<_> = (0..12).map(|_| integer()).collect();
            let at = Dyadic { re: integer(), im: integer() * (round % 2), exponent: 20 - round };
            let horner = |sum: Dyadic, c: &IBig| &(&sum * &at) + &Dyadic::real(c.clone(), 0);
            let exact = coefficients.iter().rfold(Dyadic::default(), horner);
            let error = exact.size() - random.i64(-20..100 * longest as i64);
            let found = value(&coefficients, &at, error, &control).unwrap();
            assert!((&found - &exact).size() <= error);
        }
    }
}
