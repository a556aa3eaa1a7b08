//! From the bytes of a file to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::location::Location;
use crate::remark::Remark;

use crate::lexer::Lexer;

pub(super) fn decode<'a>(bytes: &'a [u8], remarks: &mut Vec<Remark>) -> Cow<'a, str> {
    if let Some(text) = unicode(bytes) {
        return with_plain_line_ends(text);
    }
    let text = with_plain_line_ends(WINDOWS_1252.decode_without_bom_handling(bytes).0);
    // Nothing names the code page, but it matters only outside comments.
    if let Some(token) = Lexer::new(&text, 0).find(|token| !text[token.span()].is_ascii()) {
        let message = "the text is not Unicode, so it is read as Windows-1252";
        remarks.push(Remark::warning(message, Location::new(&text, token.span())));
    }
    text
}

fn unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let encoding = match (bytes, Encoding::for_bom(bytes)) {
        ([0xFF, 0xFE, 0, 0, ..], _) => return Some(utf32(bytes, u32::from_le_bytes)),
        ([0, 0, 0xFE, 0xFF, ..], _) => return Some(utf32(bytes, u32::from_be_bytes)),
        (_, Some((encoding, _))) => encoding,
        _ if has_zeros_at(bytes, 1) => UTF_16LE,
        _ if has_zeros_at(bytes, 0) => UTF_16BE,
        _ => return str::from_utf8(bytes).ok().map(Cow::Borrowed),
    };
    Some(encoding.decode_with_bom_removal(bytes).0)
}

/// In UTF-16, each ASCII character has a zero byte, always on the same side.
fn has_zeros_at(bytes: &[u8], side: usize) -> bool {
    let units = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(4096)];
    let ascii = units.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0);
    ascii.count() * 4 > units.len()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let characters =
        bytes.chunks(4).skip(1).map(|four| char::from_u32(unit(four.try_into().ok()?)));
    characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The text without the fences of Markdown, if it stands between two. Each line keeps its number.
pub(super) fn unfenced(text: &str) -> Option<&str> {
    let fenced = text.trim().strip_prefix("```")?.strip_suffix("```")?;
    fenced
        .find('\n')
        .map(|end| &fenced[end..])
        .filter(|_| text.trim_start_matches(' ').starts_with('`'))
}

pub(super) fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    const OTHERS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains('\r') || (!text.is_ascii() && text.contains(OTHERS)) {
        text.replace("\r\n", "\n").replace(OTHERS, "\n").into()
    } else {
        text
    }
}
