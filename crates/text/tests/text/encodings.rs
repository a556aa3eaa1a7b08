//! One text as different editors save it.

use sigbasis_text::Reader;

use crate::{assert_refused, read};

const TEXT: &str = "# Gröbner\nx,α\n7\nx² − α\nx·α\n";
const SYSTEM: &str = "x,α: x^2 + 6*α, x*α";

#[test]
fn unicode_in_every_form_with_every_line_end() {
    for line_end in ["\n", "\r\n", "\r", "\r\r\n", "\u{2028}"] {
        let bare = TEXT.replace('\n', line_end);
        let marked = format!("\u{FEFF}{bare}");
        for text in [&bare, &marked] {
            assert_eq!(read(text), SYSTEM);
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(read(Vec::from_iter(text.encode_utf16().flat_map(bytes))), SYSTEM);
            }
        }
        for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            assert_eq!(read(Vec::from_iter(marked.chars().map(u32::from).flat_map(bytes))), SYSTEM);
        }
    }
}

#[test]
fn a_code_page_is_remarked_on_only_where_it_matters() {
    let in_comment = b"# \xC1\xE0\xE7\xE8\xF1\nx\n0\nx^2 - 1";
    let in_polynomial = b"x\n0\nx\xB2 \x96 1";
    for (bytes, warnings) in [(&in_comment[..], 0), (in_polynomial, 1)] {
        assert_eq!(read(bytes), "x: x^2 - 1");
        assert_eq!(Reader::new().read(bytes).unwrap().remarks.len(), warnings);
    }
}

#[test]
fn lines_are_counted_under_every_line_end() {
    for line_end in ["\r\n", "\r"] {
        assert_refused(&["x", "", "7", "y"].join(line_end), 4, "y is not declared");
    }
}
