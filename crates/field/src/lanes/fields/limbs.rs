//! The kernel for elements that are cut into *limbs* of 26 bits, so that their product is a
//! convolution: the digits of a large residue, or the coefficients of a polynomial.
//!
//! A register holds one limb, or one sum of products of limbs, for all four lanes. Nothing is
//! carried from one sum to the next until the vector is settled.
//!
//! Why no sum overflows: between products every sum is below 2^63. A product adds to it at most `L`
//! products of limbs, each below 2^52, and `L` is below 2^11. If a sum has then reached 2^63, which
//! takes 2^11 / `L` products at the least, the vector is settled.

use std::array;
use std::iter::zip;

use bytemuck::{Zeroable, cast};

use super::wide::{Element, LANES, Storage, Sums, for_each_product};
use crate::Kernel;
use crate::lanes::isa::{Chosen, Registers, with_registers};
use crate::lanes::seam::Stretch;

pub(super) const LIMB_BITS: usize = 26;
pub(super) const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

/// Entries of at most `L` limbs, where `L` is even.
pub trait Limbed<const L: usize>: Storage {
    /// How many limbs can be other than zero.
    fn used(&self) -> usize;
    fn cut(&self, entry: &Self::Entry) -> [u32; L];
    /// Undoes [`cut`](Self::cut).
    fn join(&self, limbs: [u64; L]) -> Self::Entry;
    /// The entry that a convolution is worth, given its first `2 · used` sums.
    fn reduce(&self, sums: &[u64]) -> Self::Entry;
}

/// A word for each lane.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub struct Quad([u64; LANES]);

/// The sums of entries that are cut into limbs.
#[derive(Clone, Debug)]
pub struct Convolution<S, const L: usize> {
    storage: S,
    isa: Chosen,
    /// The limbs in use, padded to a multiple of `window`.
    length: usize,
    /// How many sums stay in registers while the limbs of an entry go by.
    window: usize,
}

impl<S: Limbed<L>, const L: usize> Storage for Convolution<S, L> {
    type Field = S::Field;
    type Entry = S::Entry;

    fn new(field: S::Field, kernel: Kernel) -> Option<Self> {
        const { assert!(L.is_multiple_of(2) && L < 1 << (63 - 2 * LIMB_BITS)) };
        let storage = S::new(field, kernel)?;
        let (length, window) = (storage.used()..=L).find_map(|length| {
            let window = [10, 5, 4, 3, 2].into_iter().find(|window| length % window == 0)?;
            Some((length, window))
        })?;
        Some(Self { storage, isa: Chosen::new(kernel)?, length, window })
    }

    fn field(&self) -> &S::Field {
        self.storage.field()
    }

    fn entry(&self, element: &Element<S>) -> S::Entry {
        self.storage.entry(element)
    }

    fn element(&self, entry: S::Entry) -> Element<S> {
        self.storage.element(entry)
    }
}

impl<S: Limbed<L>, const L: usize> Sums for Convolution<S, L> {
    /// The `2 · L` sums of a convolution. Those of a settled lane are limbs.
    type Vector = [[Quad; L]; 2];
    type Factor = [Quad; L];

    const ZERO: Self::Vector = [[Quad([0; LANES]); L]; 2];

    fn get(&self, [limbs, _]: &Self::Vector, lane: usize) -> S::Entry {
        self.storage.join(array::from_fn(|place| limbs[place].0[lane]))
    }

    fn set(&self, vector: &mut Self::Vector, lane: usize, entry: S::Entry) {
        let (limbs, rest) = vector.as_flattened_mut()[..2 * self.length].split_at_mut(self.length);
        zip(limbs, self.storage.cut(&entry)).for_each(|(sum, limb)| sum.0[lane] = limb.into());
        rest.iter_mut().for_each(|sum| sum.0[lane] = 0);
    }

    fn reduce(&self, vector: &Self::Vector, lane: usize) -> S::Entry {
        let mut sums = [[0; L]; 2];
        let sums = &mut sums.as_flattened_mut()[..2 * self.storage.used()];
        zip(&mut *sums, vector.as_flattened()).for_each(|(sum, quad)| *sum = quad.0[lane]);
        if sums.iter().all(|&sum| sum == 0) {
            S::Entry::default()
        } else {
            self.storage.reduce(sums)
        }
    }

    fn factor(&self, entries: [S::Entry; LANES]) -> [Quad; L] {
        let limbs = entries.map(|entry| self.storage.cut(&entry));
        array::from_fn(|place| Quad(array::from_fn(|lane| limbs[lane][place].into())))
    }

    fn add_panel(
        &self,
        sums: &mut [Self::Vector],
        columns: &[u32],
        factors: &[[Quad; L]],
        stretch: Stretch<'_, S::Entry>,
    ) {
        let add_panel = match self.window {
            10 => Self::add_panel_by::<10>,
            5 => Self::add_panel_by::<5>,
            4 => Self::add_panel_by::<4>,
            3 => Self::add_panel_by::<3>,
            _ => Self::add_panel_by::<2>,
        };
        add_panel(self, sums, columns, factors, stretch);
    }
}

impl<S: Limbed<L>, const L: usize> Convolution<S, L> {
    fn add_panel_by<const WINDOW: usize>(
        &self,
        sums: &mut [[[Quad; L]; 2]],
        columns: &[u32],
        factors: &[[Quad; L]],
        stretch: Stretch<'_, S::Entry>,
    ) {
        with_registers!(self.isa, |isa| for_each_product(
            sums,
            columns,
            factors,
            stretch,
            #[inline(always)]
            |vector, factor, entry| self.add_product::<_, WINDOW>(isa, vector, factor, entry),
        ));
    }

    #[inline(always)]
    fn add_product<I: Registers, const WINDOW: usize>(
        &self,
        isa: I,
        vector: &mut [[Quad; L]; 2],
        factor: &[Quad; L],
        entry: &S::Entry,
    ) {
        if *entry == S::Entry::default() {
            return;
        }
        let limbs = self.storage.cut(entry);
        let mut any = I::Register::zeroed();
        for (number, part) in factor[..self.length].as_chunks::<WINDOW>().0.iter().enumerate() {
            let sums = &mut vector.as_flattened_mut()[number * WINDOW..];
            any = isa.or(any, convolve(isa, sums, part, &limbs[..self.length]));
        }
        if isa.has_top_bit(any) {
            self.settle(vector);
        }
    }

    #[cold]
    #[inline(never)]
    fn settle(&self, vector: &mut [[Quad; L]; 2]) {
        (0..LANES).for_each(|lane| self.set(vector, lane, self.reduce(vector, lane)));
    }
}

/// Adds the convolution of `factor` and `limbs` to `sums`, and returns the bits set in any result.
#[inline(always)]
fn convolve<I: Registers, const WINDOW: usize>(
    isa: I,
    sums: &mut [Quad],
    factor: &[Quad; WINDOW],
    limbs: &[u32],
) -> I::Register {
    let sums = &mut sums[..limbs.len() + WINDOW];
    let mut any = I::Register::zeroed();
    let mut window: [I::Register; WINDOW] = array::from_fn(|k| cast(sums[k].0));
    for (place, &limb) in limbs.iter().enumerate() {
        let finished = isa.add_product(window[0], cast(factor[0].0), limb);
        for k in 1..WINDOW {
            window[k - 1] = isa.add_product(window[k], cast(factor[k].0), limb);
        }
        window[WINDOW - 1] = cast(sums[place + WINDOW].0);
        sums[place].0 = cast(finished);
        any = isa.or(any, finished);
    }
    for k in 0..WINDOW - 1 {
        sums[limbs.len() + k].0 = cast(window[k]);
        any = isa.or(any, window[k]);
    }
    any
}
