//! The one seam between the linear algebra and a field: arithmetic on a vector of lanes.
//!
//! A new field is an [`Entry`] type, and a value with [`LaneArithmetic`] and [`FieldLanes`]. These
//! traits serve sibling crates, and are no part of the promise.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Coefficient, LaneSet};
use crate::{FiniteField, Kernel};

/// How an element of a field is stored in a matrix. The default is zero, and equal elements have
/// equal entries.
pub trait Entry: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {
    /// The field whose elements it stores.
    type Field: FiniteField;
    /// Its arithmetic.
    type Arithmetic: FieldLanes<Entry = Self, Field = Self::Field>;

    /// Runs `task` if this is a machine integer modulo a prime.
    fn if_residue<T: ResidueTask<Self>>(_task: T) -> Option<T::Output> {
        None
    }
}

/// Work that is possible only where entries of type `C` are machine integers modulo a prime.
pub trait ResidueTask<C> {
    /// Its result.
    type Output;

    /// Does the work.
    fn run(self) -> Self::Output
    where
        C: Coefficient;
}

/// Arithmetic on a few rows of a matrix at once, with one row in each lane.
///
/// Entries need only form a commutative ring, so that one entry can hold residues modulo several primes.
pub trait LaneArithmetic: Clone + Debug + Send + Sync + 'static {
    /// A stored element. The default is zero.
    type Entry: Copy + Debug + Default + Eq + Send + Sync + 'static;
    /// A sum in each lane. Any number of products can be subtracted from it, and it is *settled*
    /// when each sum has been reduced to an entry.
    type Vector: Copy + Debug + Send + Sync + 'static;
    /// A list of settled vectors, in the form that multiplies fastest.
    type Factors: Debug + Default + Send;
    /// Memory that one subtraction after another uses.
    type Scratch: Debug + Default + Send;

    /// The number of lanes, at most [`LaneSet::CAPACITY`].
    const LANES: usize;
    /// Zero in every lane. It is settled.
    const ZERO: Self::Vector;

    /// The entry 1.
    fn one(&self) -> Self::Entry;

    /// `-entry`.
    fn negated(&self, entry: Self::Entry) -> Self::Entry;

    /// `a · b`.
    fn product(&self, a: Self::Entry, b: Self::Entry) -> Self::Entry;

    /// `1 / entry`. For what has no inverse it is some entry.
    fn inverse(&self, entry: Self::Entry) -> Self::Entry;

    /// The entry in a lane of a settled vector.
    fn get(&self, vector: &Self::Vector, lane: usize) -> Self::Entry;

    /// Replaces the entry in a lane of a settled vector.
    fn set(&self, vector: &mut Self::Vector, lane: usize, entry: Self::Entry);

    /// The settled vector with one entry in every lane.
    fn splat(&self, entry: Self::Entry) -> Self::Vector {
        let mut vector = Self::ZERO;
        (0..Self::LANES).for_each(|lane| self.set(&mut vector, lane, entry));
        vector
    }

    /// Settles a vector, which may be settled already, and returns the lanes that are not zero.
    fn settle(&self, vector: &mut Self::Vector) -> LaneSet;

    /// Moves a vector from `sums` to `settled`, and leaves zeros. Returns its lanes that are not zero.
    #[inline]
    fn take_settled(&self, sums: &mut Self::Vector, settled: &mut Self::Vector) -> LaneSet {
        *settled = std::mem::replace(sums, Self::ZERO);
        self.settle(settled)
    }

    /// Multiplies a settled vector by another, lane by lane, and settles it.
    #[inline]
    fn scale(&self, vector: &mut Self::Vector, factors: &Self::Vector) {
        *vector = self.multiply_add(Self::ZERO, vector, factors);
    }

    /// Moves some lanes out of a settled vector, and leaves zeros there.
    fn split(&self, vector: &mut Self::Vector, lanes: LaneSet) -> Self::Vector;

    /// `sum + a · b`, lane by lane. The operands and the result are settled.
    fn multiply_add(&self, sum: Self::Vector, a: &Self::Vector, b: &Self::Vector) -> Self::Vector;

    /// Makes a settled vector number `index` of `factors`. It replaces one, or comes just after the last.
    fn set_factor(&self, factors: &mut Self::Factors, index: usize, factor: &Self::Vector);

    /// Subtracts `factors[i] · stretch.row(i)[k]` from `sums[columns[k]]`, for every row `i` and
    /// place `k`. The columns are distinct. Factors beyond the rows are left over, and must be ignored.
    fn subtract(
        &self,
        sums: &mut [Self::Vector],
        columns: &[u32],
        factors: &Self::Factors,
        stretch: Stretch<'_, Self::Entry>,
        scratch: &mut Self::Scratch,
    );

    /// Subtracts from a settled vector each of the [`LANES`](Self::LANES) `factors`, times the entry
    /// that the vector has in that lane. Settles the result, and returns its lanes that are not zero.
    fn subtract_across(&self, vector: &mut Self::Vector, factors: &Self::Factors) -> LaneSet;
}

/// Lane arithmetic whose entries are the elements of a field.
pub trait FieldLanes: LaneArithmetic {
    /// The field.
    type Field: FiniteField;

    /// `None` if the field does not suit these entries, or the processor lacks the kernel.
    fn new(field: Self::Field, kernel: Kernel) -> Option<Self>;

    /// The field.
    fn field(&self) -> &Self::Field;

    /// An element in its stored form.
    fn entry(&self, element: &Element<Self>) -> Self::Entry;

    /// The element that an entry stands for.
    fn element(&self, entry: Self::Entry) -> Element<Self>;

    /// A settled vector with a uniformly random entry in each lane.
    fn random(&self, random_word: &mut impl FnMut() -> u64) -> Self::Vector {
        let mut vector = Self::ZERO;
        for lane in 0..Self::LANES {
            self.set(&mut vector, lane, self.entry(&self.field().random(random_word)));
        }
        vector
    }
}

/// An element of the field of an arithmetic.
pub type Element<A> = <<A as FieldLanes>::Field as crate::Field>::Element;

/// The same stretch of dense rows that end in one column.
#[derive(Clone, Copy, Debug)]
pub struct Stretch<'a, E> {
    /// The whole rows.
    pub rows: &'a [&'a [E]],
    /// The stretch starts this many entries before the rows end.
    pub remaining: usize,
    /// Their factors are zero in all other lanes, so a kernel may leave those alone.
    pub live: LaneSet,
}

impl<'a, E> Stretch<'a, E> {
    /// The entries of a row from the start of the stretch to the row's end.
    #[inline(always)]
    pub fn row(&self, index: usize) -> &'a [E] {
        let row = self.rows[index];
        &row[row.len() - self.remaining..]
    }
}
