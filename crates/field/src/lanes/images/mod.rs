//! Arithmetic modulo several primes at once, for replaying one computation on many images.
//!
//! An entry has a residue for each of eight primes, and a vector has four rows of such entries.

mod montgomery;
mod panels;

use std::array;

pub use self::montgomery::Images;
use self::montgomery::{Moduli, Wide, ZERO, add_products};
use self::panels::Adder;
use super::isa::{Chosen, Portable, QuadIsa, with_registers};
use super::seam::{LaneArithmetic, Stretch};
use super::{LaneSet, PRIME_LANES, Primes};
use crate::{Field, Kernel, PrimeField, Residue};

/// Four rows use eight registers, and load an entry once for eight multiplications.
const ROWS: usize = 4;

/// A sum for each row and prime.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct ImageVector([Wide; ROWS]);

impl ImageVector {
    /// Makes an entry the settled value of a row. Returns that row, unless the entry is zero.
    #[inline(always)]
    fn put(&mut self, isa: impl QuadIsa, row: usize, entry: Images) -> LaneSet {
        self.0[row] = entry.to_sums(isa);
        LaneSet(u128::from(!isa.is_zero(entry.0)) << row)
    }

    /// A settled row, in the form that multiplies.
    #[inline(always)]
    fn spread(&self, isa: impl QuadIsa, row: usize) -> Wide {
        [isa.lowered(self.0[row][0]), isa.lowered(self.0[row][1])]
    }
}

/// The lane arithmetic of [`Images`].
#[derive(Clone, Debug)]
pub struct ImageLanes {
    fields: [PrimeField; PRIME_LANES],
    moduli: Moduli,
    isa: Chosen,
}

impl ImageLanes {
    /// `None` if a prime is not below [`Primes::BOUND`], or the processor lacks the kernel.
    pub fn new(fields: [PrimeField; PRIME_LANES], kernel: Kernel) -> Option<Self> {
        let isa = Chosen::new(kernel)?;
        let fit = fields.iter().all(|field| field.characteristic() < Primes::BOUND);
        fit.then(|| Self { moduli: Moduli::new(&fields), fields, isa })
    }

    /// The entry with these residues.
    #[inline]
    pub fn entry(&self, residues: [Residue; PRIME_LANES]) -> Images {
        self.product(Images::from_fn(|prime| residues[prime].0 as u32), self.moduli.square)
    }

    /// The residues of an entry.
    #[inline]
    pub fn residues(&self, entry: Images) -> [Residue; PRIME_LANES] {
        let plain = self.product(entry, Images::from_fn(|_| 1));
        array::from_fn(|prime| Residue(plain.at(prime).into()))
    }
}

impl LaneArithmetic for ImageLanes {
    type Entry = Images;
    type Vector = ImageVector;
    /// Their negatives, from 1 to `p`, in the form that multiplies.
    type Factors = Vec<ImageVector>;
    type Scratch = ();

    const LANES: usize = ROWS;
    const ZERO: ImageVector = ImageVector([[ZERO; 2]; ROWS]);

    #[inline]
    fn one(&self) -> Images {
        self.moduli.one
    }

    #[inline]
    fn negated(&self, entry: Images) -> Images {
        let primes = self.moduli.primes;
        Images::from_fn(|at| if entry.at(at) == 0 { 0 } else { primes.at(at) - entry.at(at) })
    }

    #[inline]
    fn product(&self, a: Images, b: Images) -> Images {
        with_registers!(self.isa, |isa| self.moduli.product(isa, a, b))
    }

    /// It is zero modulo each prime at which `entry` is.
    fn inverse(&self, entry: Images) -> Images {
        let residues = self.residues(entry);
        self.entry(array::from_fn(|at| self.fields[at].inverse(&residues[at]).unwrap_or_default()))
    }

    #[inline]
    fn get(&self, vector: &ImageVector, lane: usize) -> Images {
        Images::of_sums(Portable, vector.0[lane])
    }

    #[inline]
    fn set(&self, vector: &mut ImageVector, lane: usize, entry: Images) {
        vector.0[lane] = entry.to_sums(Portable);
    }

    fn settle(&self, vector: &mut ImageVector) -> LaneSet {
        self.take_settled(&mut { *vector }, vector)
    }

    #[inline]
    fn take_settled(&self, sums: &mut ImageVector, settled: &mut ImageVector) -> LaneSet {
        with_registers!(self.isa, |isa| {
            let moduli = self.moduli;
            let taken = std::mem::replace(sums, Self::ZERO);
            let mut live = LaneSet::EMPTY;
            for row in 0..ROWS {
                live = live | settled.put(isa, row, moduli.reduce(isa, taken.0[row]));
            }
            live
        })
    }

    #[inline]
    fn scale(&self, vector: &mut ImageVector, factors: &ImageVector) {
        with_registers!(self.isa, |isa| {
            let moduli = self.moduli;
            for row in 0..ROWS {
                let sums =
                    add_products(isa, [ZERO; 2], vector.spread(isa, row), factors.spread(isa, row));
                vector.put(isa, row, moduli.reduce(isa, sums));
            }
        });
    }

    fn split(&self, vector: &mut ImageVector, lanes: LaneSet) -> ImageVector {
        let mut taken = Self::ZERO;
        for lane in (0..ROWS).filter(|&lane| lanes.contains(lane)) {
            taken.0[lane] = std::mem::take(&mut vector.0[lane]);
        }
        taken
    }

    fn multiply_add(&self, mut sum: ImageVector, a: &ImageVector, b: &ImageVector) -> ImageVector {
        with_registers!(self.isa, |isa| {
            for row in 0..ROWS {
                let sums = add_products(isa, sum.0[row], a.spread(isa, row), b.spread(isa, row));
                let folded = self.moduli.fold(isa, sums);
                sum.put(isa, row, self.moduli.reduce(isa, folded));
            }
        });
        sum
    }

    #[inline]
    fn set_factor(&self, factors: &mut Vec<ImageVector>, index: usize, factor: &ImageVector) {
        if index == factors.len() {
            factors.push(Self::ZERO);
        }
        let negated = &mut factors[index];
        with_registers!(self.isa, |isa| {
            let primes = self.moduli.primes.spread(isa);
            for (row, negated) in negated.0.iter_mut().enumerate() {
                let values = factor.spread(isa, row);
                *negated =
                    [isa.difference(primes[0], values[0]), isa.difference(primes[1], values[1])];
            }
        });
    }

    #[inline]
    fn subtract(
        &self,
        sums: &mut [ImageVector],
        columns: &[u32],
        factors: &Vec<ImageVector>,
        stretch: Stretch<'_, Images>,
        (): &mut (),
    ) {
        // In a sparse matrix, few of the rows of a block meet the same reducers.
        let live = stretch.live.span::<ROWS>(ROWS);
        with_registers!(self.isa, |isa| {
            let moduli = self.moduli;
            match live.len() {
                0 | 1 => {
                    Adder::<_, 1>::new(isa, moduli, live.start).add(sums, columns, factors, stretch)
                }
                2 => {
                    Adder::<_, 2>::new(isa, moduli, live.start).add(sums, columns, factors, stretch)
                }
                _ => Adder::<_, ROWS>::new(isa, moduli, 0).add(sums, columns, factors, stretch),
            }
        });
    }

    fn subtract_across(&self, vector: &mut ImageVector, factors: &Vec<ImageVector>) -> LaneSet {
        with_registers!(self.isa, |isa| {
            let moduli = self.moduli;
            let entries = *vector;
            let factors = &factors[..ROWS];
            let mut live = LaneSet::EMPTY;
            for row in 0..ROWS {
                let mut sums = entries.0[row];
                // Every period has room for two products.
                for pair in [[0, 1], [2, 3]] {
                    for lane in pair {
                        let entry = entries.spread(isa, lane);
                        sums = add_products(isa, sums, factors[lane].0[row], entry);
                    }
                    sums = moduli.fold(isa, sums);
                }
                live = live | vector.put(isa, row, moduli.reduce(isa, sums));
            }
            live
        })
    }
}
