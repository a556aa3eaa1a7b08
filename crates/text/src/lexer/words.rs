//! Where a name or a numeral ends.

/// White space, with the marks of width zero and the end-of-file mark of DOS.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{1A}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// Raised letters are exponents, though Unicode counts them as letters.
fn is_raised_letter(character: char) -> bool {
    matches!(character, 'ʰ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ')
}

pub(super) fn starts_name(character: char) -> bool {
    character == '_' || (unicode_ident::is_xid_start(character) && !is_raised_letter(character))
}

fn continues_name(character: char) -> bool {
    let is_part = unicode_ident::is_xid_continue(character) && character != '·';
    (is_part && !is_raised_letter(character) && !is_blank(character))
        || matches!(character, '₀'..='₉' | '\'' | '′')
}

/// The length of a letter as Mathematica spells it, such as `\[Alpha]`, or 0.
pub(super) fn escaped_letter_length(rest: &str) -> usize {
    let Some(word) = rest.strip_prefix("\\[") else { return 0 };
    let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
    if letters > 0 && word[letters..].starts_with(']') { letters + 3 } else { 0 }
}

#[inline]
pub(super) fn name_length(text: &str) -> usize {
    let plain = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    match text.as_bytes().get(plain) {
        Some(b'*' | b'^' | b'+' | b'-' | b' ' | b',') => plain,
        _ => long_name_length(text),
    }
}

fn long_name_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(continues_name);
        match escaped_letter_length(rest) {
            0 => break,
            length => rest = &rest[length..],
        }
    }
    let stem = &text[..text.len() - rest.len()];
    while let Some(length) = index_length(stem, rest) {
        rest = &rest[length..];
    }
    text.len() - rest.len()
}

/// The length of an index such as `[1]`, `(1, 2)` or, after an underscore, `{1}`.
fn index_length(stem: &str, rest: &str) -> Option<usize> {
    let close = match rest.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        b'{' if stem.ends_with('_') => '}',
        _ => return None,
    };
    let is_index =
        |part: char| part.is_ascii_digit() || (stem == "Subscript" && part.is_alphabetic());
    let after = rest[1..].trim_start_matches(|part| is_index(part) || part == ',' || part == ' ');
    let inside = &rest[1..rest.len() - after.len()];
    let is_list =
        inside.split(',').map(str::trim).all(|index| !index.is_empty() && !index.contains(' '));
    (after.starts_with(close) && is_list).then_some(inside.len() + 2)
}

/// The length of the digits that `text` starts with. Maple breaks long ones with a backslash.
#[inline]
fn digits_length(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        match text[length..] {
            [b'0'..=b'9', ..] => length += 1,
            [b'\\', b'\n', b'0'..=b'9', ..] if length > 0 => length += 3,
            _ => return length,
        }
    }
}

/// The length of the numeral that `text` starts with.
#[inline]
pub(super) fn number_length(text: &[u8]) -> usize {
    let mut length = digits_length(text);
    if text.get(length) == Some(&b'.') {
        length += 1 + digits_length(&text[length + 1..]);
    }
    let marker = match text[length..] {
        [b'e' | b'E', ..] => 1,
        [b'*', b'^', ..] => 2,
        _ => return length,
    };
    let sign = usize::from(matches!(text.get(length + marker), Some(b'+' | b'-')));
    match text[length + marker + sign..].iter().take_while(|byte| byte.is_ascii_digit()).count() {
        0 => length,
        digits => length + marker + sign + digits,
    }
}
