//! The declaration of the ring in a script. Its other statements are the parser's.

mod declared;
mod macaulay2;
mod magma;
mod singular;
mod singular_order;

use crate::error::Parsed;

use super::cursor::Cursor;
use super::dialect::Dialect;
use super::document::{Body, Document, StatedOrder};

/// Takes apart a script, given with and without its comments.
pub(super) fn read_script<'a>(
    dialect: Dialect,
    original: &str,
    text: &'a str,
) -> Parsed<Document<'a>> {
    let mut cursor = Cursor::new(text, 0);
    let ring = match dialect {
        Dialect::Singular => singular::ring(&mut cursor)?,
        Dialect::Magma => magma::ring(&mut cursor)?,
        Dialect::Macaulay2 => macaulay2::ring(&mut cursor)?,
    };
    let mut document = Document {
        variables: Some(ring.variables),
        field: Some(ring.field),
        order: Some(StatedOrder::Declared(ring.order)),
        ..Document::new(Body::Script { dialect, start: cursor.at })
    };
    if dialect == Dialect::Singular {
        singular::restore_names(original, &mut document);
    }
    Ok(document)
}
