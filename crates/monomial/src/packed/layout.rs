use std::ops::Range;

use super::{Packed, PackedBuf};
use crate::{Monomial, MonomialOrder, Variable};

/// A value does not fit its field. The cure is a [`wider`](Layout::wider) layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("an exponent does not fit its packed field")]
#[non_exhaustive]
pub struct Overflow;

/// Where the exponents of a ring's monomials sit in machine words.
///
/// A monomial is a row of fields of 8, 16 or 32 bits: its exponents and the degrees that the order
/// compares, most significant first. Multiplying is adding words, and comparing is comparing words
/// once the fields in which less means larger are flipped. The top bit of each field stays clear,
/// to catch an overflow or a borrow.
///
/// A layout can also have *positions*, which turn monomials into terms of a free module. Position
/// 0 is the largest, and holds the plain monomials.
#[derive(Clone, Debug)]
pub struct Layout {
    order: MonomialOrder,
    last_position: usize,
    pub(super) bits: u32,
    pub(super) guards: u64,
    pub(super) flips: PackedBuf,
    pub(super) exponent_masks: PackedBuf,
    pub(super) exponents: Vec<Place>,
    /// The degree of the whole monomial comes first.
    pub(super) degrees: Vec<Degree>,
    position: Option<Place>,
    /// For each field, most significant first, the variable whose exponent it holds.
    variables: Vec<Option<u32>>,
}

/// Where a field is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    pub(super) word: u32,
    pub(super) shift: u32,
    mask: u32,
}

/// A field that sums some exponents.
#[derive(Clone, Debug)]
pub(super) struct Degree {
    pub(super) place: Place,
    pub(super) variables: Range<usize>,
    /// The fields of those variables.
    pub(super) masks: PackedBuf,
}

#[derive(Clone)]
enum Content {
    Position,
    Degree(Range<usize>),
    Exponent(usize),
    ReversedExponent(usize),
}

impl Place {
    #[inline]
    pub(super) fn read(self, monomial: &Packed) -> u32 {
        (monomial[self.word as usize] >> self.shift) as u32 & self.mask
    }

    fn write(self, monomial: &mut Packed, value: u64) -> Result<(), Overflow> {
        if value > u64::from(self.mask >> 1) {
            return Err(Overflow);
        }
        monomial[self.word as usize] |= value << self.shift;
        Ok(())
    }

    fn cover(self, masks: &mut Packed) {
        masks[self.word as usize] |= u64::from(self.mask) << self.shift;
    }
}

fn contents(variables: usize, order: &MonomialOrder) -> Vec<Content> {
    let degree = || vec![Content::Degree(0..variables)];
    let lex = || (0..variables).map(Content::Exponent).collect();
    let grevlex = |block: Range<usize>| -> Vec<_> {
        [Content::Degree(block.clone())]
            .into_iter()
            .chain(block.rev().map(Content::ReversedExponent))
            .collect()
    };
    let blocks = |size: usize| {
        [grevlex(0..size.min(variables)), grevlex(size.min(variables)..variables)].concat()
    };
    match order {
        MonomialOrder::Grevlex | MonomialOrder::Weights(_) => grevlex(0..variables),
        MonomialOrder::Deglex => [degree(), lex()].concat(),
        MonomialOrder::Lex => [lex(), degree()].concat(),
        MonomialOrder::Block(size) => [blocks(*size), degree()].concat(),
        MonomialOrder::GradedBlock(size) => [degree(), blocks(*size)].concat(),
    }
}

impl Layout {
    /// The layout with the fewest words for a ring.
    pub fn new(variables: usize, order: MonomialOrder) -> Self {
        Self::with_positions(variables, order, 0)
    }

    /// As [`new`](Self::new), with positions from 0 to `last_position`.
    pub fn with_positions(variables: usize, order: MonomialOrder, last_position: usize) -> Self {
        Self::build(variables, order, last_position, 8)
    }

    /// The layout with fields twice as wide, or `None` if they have 32 bits already.
    pub fn wider(&self) -> Option<Self> {
        (self.bits < 32).then(|| {
            Self::build(self.exponents.len(), self.order.clone(), self.last_position, 2 * self.bits)
        })
    }

    fn build(variables: usize, order: MonomialOrder, last_position: usize, mut bits: u32) -> Self {
        let position = (last_position > 0).then_some(Content::Position);
        let contents: Vec<_> = position.into_iter().chain(contents(variables, &order)).collect();
        let words = (contents.len() * bits as usize).div_ceil(64);
        while bits < 32 && contents.len() * 2 * bits as usize <= 64 * words {
            bits *= 2;
        }
        let zeros = PackedBuf::from_elem(0, words);
        let mask = u32::MAX >> (32 - bits);
        let mut layout = Self {
            order,
            last_position,
            bits,
            guards: (u64::MAX / u64::from(mask)) << (bits - 1),
            flips: zeros.clone(),
            exponent_masks: zeros.clone(),
            exponents: vec![Place::default(); variables],
            degrees: Vec::new(),
            position: None,
            variables: vec![None; contents.len()],
        };
        for (offset, content) in (0..).step_by(bits as usize).zip(contents) {
            let place = Place { word: offset / 64, shift: 64 - bits - offset % 64, mask };
            if matches!(content, Content::Position | Content::ReversedExponent(_)) {
                place.cover(&mut layout.flips);
            }
            match content {
                Content::Position => layout.position = Some(place),
                Content::Degree(variables) => {
                    layout.degrees.push(Degree { place, variables, masks: zeros.clone() })
                }
                Content::Exponent(variable) | Content::ReversedExponent(variable) => {
                    layout.exponents[variable] = place;
                    layout.variables[(offset / bits) as usize] = Some(variable as u32);
                    place.cover(&mut layout.exponent_masks);
                }
            }
        }
        layout.degrees.sort_by_key(|degree| degree.variables.len() != variables);
        for degree in &mut layout.degrees {
            layout.exponents[degree.variables.clone()]
                .iter()
                .for_each(|place| place.cover(&mut degree.masks));
        }
        layout
    }

    /// The monomial order.
    #[inline]
    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// The number of words in a monomial.
    #[inline]
    pub fn words(&self) -> usize {
        self.flips.len()
    }

    /// The monomial 1.
    pub fn one(&self) -> PackedBuf {
        PackedBuf::from_elem(0, self.words())
    }

    /// Packs a monomial. A variable that the layout lacks overflows too.
    pub fn pack(&self, monomial: &Monomial) -> Result<PackedBuf, Overflow> {
        let mut packed = self.one();
        for &(variable, exponent) in monomial.powers() {
            self.exponents
                .get(variable.index())
                .ok_or(Overflow)?
                .write(&mut packed, exponent.into())?;
        }
        for degree in &self.degrees {
            let powers = monomial
                .powers()
                .iter()
                .filter(|power| degree.variables.contains(&power.0.index()));
            let weighted = powers.map(|&(variable, exponent)| {
                u64::from(self.order.weight(variable)) * u64::from(exponent)
            });
            degree.place.write(&mut packed, weighted.sum())?;
        }
        Ok(packed)
    }

    /// The monomial 1 at a position.
    pub fn unit(&self, position: usize) -> Result<PackedBuf, Overflow> {
        let mut packed = self.one();
        self.position.ok_or(Overflow)?.write(&mut packed, position as u64)?;
        Ok(packed)
    }

    /// Unpacks a monomial, without its position.
    pub fn unpack(&self, monomial: &Packed) -> Monomial {
        let exponents = self.exponents.iter().map(|place| place.read(monomial)).enumerate();
        let powers = exponents.map(|(index, exponent)| (Variable::new(index), exponent));
        Monomial::from_powers(powers).expect("the degree fits a field, and so the limit")
    }

    /// The exponent of each variable in turn.
    #[doc(hidden)]
    #[inline]
    pub fn exponents(&self, monomial: &Packed) -> impl Iterator<Item = u32> {
        self.exponents.iter().map(|place| place.read(monomial))
    }

    /// Each variable that occurs, with its exponent, in no particular order. It takes time for each
    /// word and each such variable, not for each variable of the ring.
    #[inline]
    pub(super) fn powers(&self, monomial: &Packed) -> impl Iterator<Item = (usize, u32)> {
        let field_shift = self.bits.trailing_zeros();
        let mut words = monomial.iter().zip(&self.exponent_masks).map(|(word, mask)| word & mask);
        let mut word = 0_u64;
        let mut bits_read = 0;
        std::iter::from_fn(move || {
            while word == 0 {
                word = words.next()?;
                bits_read += 64;
            }
            let shift = word.trailing_zeros() & !(self.bits - 1);
            let exponent = (word >> shift) as u32 & (u32::MAX >> (32 - self.bits));
            word ^= u64::from(exponent) << shift;
            let variable = self.variables[((bits_read - shift) >> field_shift) as usize - 1]?;
            Some((variable as usize, exponent))
        })
    }

    /// The degree, as the order weighs it.
    #[inline]
    pub fn degree(&self, monomial: &Packed) -> u32 {
        self.degrees[0].place.read(monomial)
    }

    /// The position.
    #[inline]
    pub fn position(&self, monomial: &Packed) -> usize {
        self.position.map_or(0, |place| place.read(monomial) as usize)
    }
}
