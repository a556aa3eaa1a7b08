use std::iter::zip;
use std::marker::PhantomData;

use super::coefficient::Modulus;
use super::isa::{Chosen, Isa, dispatch};
use super::seam::{Entry, FieldLanes, LaneArithmetic, ResidueTask, Stretch};
use super::tiles::{self, Tile};
use super::{Coefficient, LaneSet, Vector, halves};
use crate::{Field, Kernel, PrimeField, Residue};

/// The vector arithmetic of one prime field, at one width, on one kernel.
#[derive(Clone, Copy, Debug)]
pub struct Lanes<C> {
    pub(crate) modulus: Modulus,
    pub(crate) isa: Chosen,
    width: PhantomData<C>,
}

impl<C: Coefficient> Lanes<C> {
    /// `None` if the prime is too large for `C`, or the processor lacks the kernel.
    pub fn new(field: PrimeField, kernel: Kernel) -> Option<Self> {
        Some(Self {
            modulus: Modulus::new::<C>(field)?,
            isa: Chosen::new(kernel)?,
            width: PhantomData,
        })
    }

    /// The field.
    #[inline]
    pub fn field(&self) -> &PrimeField {
        &self.modulus.field
    }

    /// A residue in its stored form.
    #[inline]
    pub fn coefficient(&self, residue: Residue) -> C {
        C::from_residue(residue, &self.modulus)
    }

    /// The residue that a coefficient stands for.
    #[inline]
    pub fn residue(&self, coefficient: C) -> Residue {
        coefficient.to_residue(&self.modulus)
    }

    /// The negative of a coefficient.
    #[inline]
    pub fn negated(&self, coefficient: C) -> C {
        coefficient.negated(&self.modulus)
    }

    /// Reduces each lane to a coefficient, and returns the lanes that are not zero.
    #[inline]
    pub fn settle(&self, vector: &mut Vector<C>) -> LaneSet {
        dispatch!(self.isa, C, |isa| self.settle_on(isa, vector))
    }

    /// Moves some lanes out of `vector`, leaving zeros there.
    #[inline]
    pub fn split(&self, vector: &mut Vector<C>, lanes: LaneSet) -> Vector<C> {
        // Comparisons of 32 bits vectorise, and no width has more lanes than that.
        let bits = lanes.0 as u32;
        dispatch!(self.isa, C, |_isa| {
            let zero = C::Sum::default();
            let mut taken = Vector::ZERO;
            for (lane, (sum, taken)) in zip(vector.sums_mut(), taken.sums_mut()).enumerate() {
                (*sum, *taken) = if bits & (1 << lane) == 0 { (*sum, zero) } else { (zero, *sum) };
            }
            taken
        })
    }

    /// `sum + a · b`, lane by lane. The operands and the result are settled.
    #[inline]
    pub fn multiply_add(&self, mut sum: Vector<C>, a: &Vector<C>, b: &Vector<C>) -> Vector<C> {
        let modulus = self.modulus;
        dispatch!(self.isa, C, |_isa| {
            for ((sum, &a), b) in sum.sums_mut().iter_mut().zip(a.sums()).zip(b.values()) {
                let total = C::multiply_add(*sum, a, C::word(b, C::default()), &modulus);
                *sum = C::settle(C::fold(total, &modulus), &modulus);
            }
        });
        sum
    }

    #[inline(always)]
    fn settle_on(&self, isa: impl Isa<C>, vector: &mut Vector<C>) -> LaneSet {
        let modulus = self.modulus;
        for sum in vector.sums_mut() {
            *sum = C::settle(*sum, &modulus);
        }
        isa.non_zero(vector)
    }
}

impl<C: Coefficient> Entry for C {
    type Field = PrimeField;
    type Arithmetic = Lanes<C>;

    fn if_residue<T: ResidueTask<C>>(task: T) -> Option<T::Output> {
        Some(task.run())
    }
}

impl<C: Coefficient> FieldLanes for Lanes<C> {
    type Field = PrimeField;

    fn new(field: PrimeField, kernel: Kernel) -> Option<Self> {
        Self::new(field, kernel)
    }

    #[inline]
    fn field(&self) -> &PrimeField {
        self.field()
    }

    #[inline]
    fn entry(&self, element: &Residue) -> C {
        self.coefficient(*element)
    }

    #[inline]
    fn element(&self, entry: C) -> Residue {
        self.residue(entry)
    }

    fn random(&self, random_word: &mut impl FnMut() -> u64) -> Vector<C> {
        let prime = self.field().characteristic();
        // Words from the last multiple of the prime on would favour the small residues.
        let fair_words = u64::MAX - u64::MAX % prime;
        let words = std::iter::repeat_with(random_word).filter(|&word| word < fair_words);
        let mut vector = Vector::ZERO;
        for (lane, word) in zip(0..C::LANES, words) {
            vector.set(lane, self.coefficient(self.field().residue(word)));
        }
        vector
    }
}

impl<C: Coefficient> LaneArithmetic for Lanes<C> {
    type Entry = C;
    type Vector = Vector<C>;
    /// *Slots*: vectors that hold the negatives of one word's factors in each lane.
    type Factors = Vec<Vector<C>>;
    type Scratch = Tile<C>;

    const LANES: usize = C::LANES;
    const ZERO: Vector<C> = Vector::ZERO;

    #[inline]
    fn one(&self) -> C {
        C::ONE
    }

    #[inline]
    fn negated(&self, entry: C) -> C {
        self.negated(entry)
    }

    #[inline]
    fn product(&self, a: C, b: C) -> C {
        self.coefficient(self.field().mul(&self.residue(a), &self.residue(b)))
    }

    fn inverse(&self, entry: C) -> C {
        self.coefficient(self.field().inverse(&self.residue(entry)).unwrap_or_default())
    }

    #[inline]
    fn get(&self, vector: &Vector<C>, lane: usize) -> C {
        vector.get(lane)
    }

    #[inline]
    fn set(&self, vector: &mut Vector<C>, lane: usize, entry: C) {
        vector.set(lane, entry);
    }

    #[inline]
    fn splat(&self, entry: C) -> Vector<C> {
        Vector::splat(entry)
    }

    #[inline]
    fn settle(&self, vector: &mut Vector<C>) -> LaneSet {
        self.settle(vector)
    }

    #[inline]
    fn take_settled(&self, sums: &mut Vector<C>, settled: &mut Vector<C>) -> LaneSet {
        // A wide load stalls after the narrow stores of a copy, so the kernel makes the copy too.
        dispatch!(self.isa, C, |isa| {
            let mut vector = std::mem::replace(sums, Vector::ZERO);
            let live = self.settle_on(isa, &mut vector);
            *settled = vector;
            live
        })
    }

    #[inline]
    fn scale(&self, vector: &mut Vector<C>, factors: &Vector<C>) {
        let modulus = self.modulus;
        dispatch!(self.isa, C, |_isa| {
            let mut product = *vector;
            for (sum, factor) in zip(product.sums_mut(), factors.values()) {
                let word = C::word(factor, C::default());
                let total = C::multiply_add(C::Sum::default(), *sum, word, &modulus);
                *sum = C::settle(C::fold(total, &modulus), &modulus);
            }
            *vector = product;
        });
    }

    #[inline]
    fn split(&self, vector: &mut Vector<C>, lanes: LaneSet) -> Vector<C> {
        self.split(vector, lanes)
    }

    #[inline]
    fn multiply_add(&self, sum: Vector<C>, a: &Vector<C>, b: &Vector<C>) -> Vector<C> {
        self.multiply_add(sum, a, b)
    }

    #[inline]
    fn set_factor(&self, slots: &mut Vec<Vector<C>>, index: usize, factor: &Vector<C>) {
        if C::IN_HALVES {
            return halves::set_factor(&self.modulus, slots, index, factor);
        }
        if index == slots.len() * C::PER_WORD {
            slots.push(Vector::ZERO);
        }
        let slot = &mut slots[index / C::PER_WORD];
        dispatch!(self.isa, C, |_isa| {
            // Copies, which cannot overlap, let the loop vectorise.
            let mut placed = *slot;
            let factor = *factor;
            for (sum, factor) in zip(placed.sums_mut(), factor.values()) {
                *sum = C::place(*sum, index % C::PER_WORD, factor.negated(&self.modulus));
            }
            *slot = placed;
        });
    }

    #[inline]
    fn subtract(
        &self,
        sums: &mut [Vector<C>],
        columns: &[u32],
        slots: &Vec<Vector<C>>,
        stretch: Stretch<'_, C>,
        tile: &mut Tile<C>,
    ) {
        if C::IN_HALVES {
            return halves::add_panel(self.isa, &self.modulus, sums, columns, slots, stretch);
        }
        let slots = &slots[..stretch.rows.len().div_ceil(C::PER_WORD)];
        tiles::add_panel(self.isa, &self.modulus, sums, columns, slots, stretch, tile);
    }

    fn subtract_across(&self, vector: &mut Vector<C>, slots: &Vec<Vector<C>>) -> LaneSet {
        if C::IN_HALVES {
            halves::add_across(self.isa, &self.modulus, vector, slots);
            return self.settle(vector);
        }
        dispatch!(self.isa, C, |isa| {
            let mut sums = [isa.load(vector)];
            let word = |slot: usize| {
                let first = slot * C::PER_WORD;
                [C::word(vector.get(first), vector.get(first + C::PER_WORD - 1))]
            };
            tiles::accumulate(isa, &self.modulus, &mut sums, slots, word);
            isa.store(sums[0], vector);
            self.settle_on(isa, vector)
        })
    }
}
