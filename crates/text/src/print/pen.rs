//! Appends short pieces of text to a buffer, a few instructions each.

use std::iter::zip;

use dashu_int::{IBig, UBig, Word};

use super::digits::{
    ASCII_ZEROS, EIGHT_DIGITS, divide_by_word_base, nineteen_digits, spread_digits,
};

const SHEET: usize = 2048;

/// Up to this many words, repeated division prints an integer faster than dividing and conquering.
const SHORT_WORDS: usize = 96;

/// Most integers have no more words than this, and need less room cleared.
const FEW_WORDS: usize = 7;

/// Writes on a small sheet, which is moved to the buffer when it is full.
///
/// A piece is copied as a block of fixed size, and the next overwrites its padding. That needs no
/// call and no loop, and with every method inlined the place on the sheet stays in a register.
pub(super) struct Pen<'a> {
    sheet: &'a mut [u8; SHEET],
    at: usize,
    buffer: &'a mut Vec<u8>,
}

impl Pen<'_> {
    /// Appends to `buffer` what `write` writes.
    #[inline(always)]
    pub(super) fn with(buffer: &mut Vec<u8>, write: impl FnOnce(&mut Pen<'_>)) {
        let mut pen = Pen { sheet: &mut [0; SHEET], at: 0, buffer };
        write(&mut pen);
        pen.turn_sheet();
    }

    #[inline(always)]
    fn turn_sheet(&mut self) {
        self.buffer.extend_from_slice(&self.sheet[..self.at]);
        self.at = 0;
    }

    /// Writes the first `length` bytes of a block.
    #[inline(always)]
    pub(super) fn block<const N: usize>(&mut self, block: &[u8; N], length: usize) {
        if self.at > SHEET - N {
            self.turn_sheet();
        }
        self.sheet[self.at..self.at + N].copy_from_slice(block);
        self.at += length;
    }

    #[inline(always)]
    pub(super) fn text(&mut self, text: &[u8]) {
        self.turn_sheet();
        self.buffer.extend_from_slice(text);
    }

    /// Writes an integer, with no branch on its length below 10^8.
    #[inline(always)]
    pub(super) fn integer(&mut self, value: u64) {
        if value < EIGHT_DIGITS {
            return self.leading_digits(value);
        }
        let high = value / EIGHT_DIGITS;
        if high < EIGHT_DIGITS {
            self.leading_digits(high);
        } else {
            self.leading_digits(high / EIGHT_DIGITS);
            self.last_digits(high);
        }
        self.last_digits(value);
    }

    #[inline(always)]
    fn leading_digits(&mut self, value: u64) {
        let digits = spread_digits(value as u32);
        let zeros = (digits | (1 << 56)).trailing_zeros() / 8;
        self.block(&((digits | ASCII_ZEROS) >> (8 * zeros)).to_le_bytes(), 8 - zeros as usize);
    }

    /// Writes the last eight digits, with any leading zeros.
    #[inline(always)]
    fn last_digits(&mut self, value: u64) {
        let digits = spread_digits((value % EIGHT_DIGITS) as u32) | ASCII_ZEROS;
        self.block(&digits.to_le_bytes(), 8);
    }

    /// Writes an integer of any size without its sign.
    pub(super) fn magnitude(&mut self, value: &IBig) {
        let words = value.as_sign_words().1;
        if Word::BITS != u64::BITS || words.len() > SHORT_WORDS {
            return self.text(UBig::from_words(words).to_string().as_bytes());
        }
        match *words {
            [] => self.integer(0),
            [word] => self.integer(word as _),
            _ if words.len() <= FEW_WORDS => self.words::<{ FEW_WORDS + 1 }>(words),
            _ => self.words::<{ SHORT_WORDS + 2 }>(words),
        }
    }

    /// Writes an integer that has at most `GROUPS` groups of 19 digits.
    #[inline(always)]
    fn words<const GROUPS: usize>(&mut self, words: &[Word]) {
        // Each division frees at most one word at the top, so the groups need a list of their own.
        let mut rest = [0; GROUPS];
        let mut groups = [0; GROUPS];
        zip(&mut rest, words).for_each(|(rest, &word)| *rest = word as _);
        let mut length = words.len();
        let mut count = 0;
        while length > 1 {
            groups[count] = divide_by_word_base(&mut rest[..length]);
            count += 1;
            length -= usize::from(rest[length - 1] == 0);
        }
        self.integer(rest[0]);
        for &group in groups[..count].iter().rev() {
            self.block(&nineteen_digits(group), 19);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_of_every_length_print_as_they_display() {
        for words in 0..SHORT_WORDS + 3 {
            let power = IBig::ONE << (64 * words);
            for value in [&power - 1, -&power, IBig::from(10).pow(19 * words) + 7] {
                let mut text = Vec::new();
                Pen::with(&mut text, |pen| pen.magnitude(&value));
                assert_eq!(text, value.to_string().trim_start_matches('-').as_bytes());
            }
        }
    }
}
