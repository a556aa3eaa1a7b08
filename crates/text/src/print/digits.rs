//! The arithmetic of decimal digits, without a division instruction.

pub(super) const ASCII_ZEROS: u64 = u64::from_le_bytes(*b"00000000");

pub(super) const EIGHT_DIGITS: u64 = 100_000_000;

/// The largest power of ten in a word. Its top bit is set, as division by a reciprocal needs.
const WORD_BASE: u64 = 10u64.pow(19);
const RECIPROCAL: u64 = (u128::MAX / WORD_BASE as u128) as u64;

/// The digits of a value below 10^8, one in each byte, the leading one lowest.
#[inline(always)]
pub(super) fn spread_digits(value: u32) -> u64 {
    // Each step splits every lane in two. The products by reciprocals are exact in these ranges.
    let fours = u64::from(value / 10_000) | (u64::from(value % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    high | ((twos - 10 * high) << 8)
}

/// The text of a value below 10^19, with its leading zeros.
#[inline(always)]
pub(super) fn nineteen_digits(value: u64) -> [u8; 19] {
    let eight = |value: u64| (spread_digits(value as u32) | ASCII_ZEROS).to_le_bytes();
    let high = value / EIGHT_DIGITS;
    let mut text = [0; 19];
    text[..3].copy_from_slice(&eight(high / EIGHT_DIGITS)[5..]);
    text[3..11].copy_from_slice(&eight(high % EIGHT_DIGITS));
    text[11..].copy_from_slice(&eight(value % EIGHT_DIGITS));
    text
}

/// Divides an integer, lowest word first, by 10^19 in place, and returns the remainder.
///
/// Each step is Möller and Granlund's division of two words by one.
#[inline]
pub(super) fn divide_by_word_base(words: &mut [u64]) -> u64 {
    words.iter_mut().rev().fold(0, |high, word| {
        let estimate = u128::from(high) * u128::from(RECIPROCAL)
            + (u128::from(high) << 64 | u128::from(*word));
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = word.wrapping_sub(quotient.wrapping_mul(WORD_BASE));
        let is_over = rest > estimate as u64;
        quotient = quotient.wrapping_sub(is_over.into());
        rest = std::hint::select_unpredictable(is_over, rest.wrapping_add(WORD_BASE), rest);
        if rest >= WORD_BASE {
            (quotient, rest) = (quotient + 1, rest - WORD_BASE);
        }
        *word = quotient;
        rest
    })
}
