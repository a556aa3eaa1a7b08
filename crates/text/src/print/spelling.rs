//! Pieces of a term, spelled in advance.

use std::num::NonZeroU64;

use sigbasis_monomial::Monomial;

use super::pen::Pen;

/// A monomial up to this long is written as one block.
const BLOCK: usize = 47;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// `x^2 + 1/2*y`, as a polynomial displays itself.
    Spaced,
    /// `1*x^2+4*y^1`, as msolve writes over a prime field.
    Explicit,
    /// `2*x^2+y`, as msolve writes over Q.
    Integral,
}

impl Style {
    pub(super) fn plus(self) -> &'static [u8] {
        if self == Self::Spaced { b" + " } else { b"+" }
    }
}

/// A monomial as it follows a coefficient: `*x^2*y`, or nothing for 1.
pub(crate) enum Spelling {
    Short { block: [u8; BLOCK], length: u8 },
    Long(Box<[u8]>),
}

impl Spelling {
    pub(crate) fn of_each<'a>(
        names: &[String],
        style: Style,
        monomials: impl Iterator<Item = &'a Monomial>,
    ) -> Vec<Self> {
        let mut text = Vec::new();
        let spell = |monomial: &Monomial| {
            text.clear();
            for &(variable, exponent) in monomial.powers() {
                text.push(b'*');
                text.extend_from_slice(names[variable.index()].as_bytes());
                if exponent > 1 || style == Style::Explicit {
                    text.push(b'^');
                    text.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
                }
            }
            let mut block = [0; BLOCK];
            let Some(start) = block.get_mut(..text.len()) else {
                return Self::Long(text[..].into());
            };
            start.copy_from_slice(&text);
            Self::Short { block, length: text.len() as u8 }
        };
        monomials.map(spell).collect()
    }

    pub(super) fn text(&self) -> &[u8] {
        match self {
            Self::Short { block, length } => &block[..usize::from(*length)],
            Self::Long(text) => text,
        }
    }

    #[inline(always)]
    pub(super) fn write(&self, pen: &mut Pen<'_>) {
        match self {
            Self::Short { block, length } => pen.block(block, usize::from(*length)),
            Self::Long(text) => pen.text(text),
        }
    }
}

/// A plus sign and a residue, in the low bytes of a word.
#[derive(Clone, Copy)]
pub(crate) struct Summand(NonZeroU64);

impl Summand {
    /// `None` for 1, which may be left out.
    pub(crate) fn new(residue: u64, style: Style) -> Option<Self> {
        let mut digits = itoa::Buffer::new();
        let bytes = style.plus().iter().chain(digits.format(residue).as_bytes());
        let word = bytes.rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        NonZeroU64::new(word).filter(|_| residue != 1).map(Self)
    }

    #[inline(always)]
    pub(super) fn write(self, pen: &mut Pen<'_>) {
        pen.block(&self.0.get().to_le_bytes(), self.0.ilog2() as usize / 8 + 1);
    }
}
