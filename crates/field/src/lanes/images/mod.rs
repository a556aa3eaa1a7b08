//! Arithmetic modulo several primes at once, for replaying one computation on many images.
//!
//! An entry has a residue for each of eight primes, and a vector has four rows of such entries.

mod montgomery;
mod panels;

use std::array;
use std::iter::zip;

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

    /// Makes each row of `vector` the entry that `value` gives for it.
    #[inline(always)]
    fn fill(
        isa: impl QuadIsa,
        vector: &mut ImageVector,
        value: impl Fn(usize, Wide) -> Images,
    ) -> LaneSet {
        let mut live = 0_u32;
        for (row, sums) in vector.0.iter_mut().enumerate() {
            let entry = value(row, *sums);
            *sums = entry.to_sums(isa);
            live |= u32::from(!isa.is_zero(entry.0)) << row;
        }
        LaneSet(live.into())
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
            Self::fill(
                isa,
                settled,
                #[inline(always)]
                |row, _| moduli.reduce(isa, taken.0[row]),
            )
        })
    }

    #[inline]
    fn scale(&self, vector: &mut ImageVector, factors: &ImageVector) {
        with_registers!(self.isa, |isa| {
            let moduli = self.moduli;
            Self::fill(
                isa,
                vector,
                #[inline(always)]
                |row, sums| {
                    let factor = lowered(isa, factors.0[row]);
                    moduli.reduce(isa, add_products(isa, [ZERO; 2], lowered(isa, sums), factor))
                },
            )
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
            Self::fill(
                isa,
                &mut sum,
                #[inline(always)]
                |row, sums| {
                    let sums =
                        add_products(isa, sums, lowered(isa, a.0[row]), lowered(isa, b.0[row]));
                    self.moduli.reduce(isa, self.moduli.fold(isa, sums))
                },
            )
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
            for (negated, &sums) in zip(&mut negated.0, &factor.0) {
                let values = lowered(isa, sums);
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
            let entries = vector.0;
            let factors = &factors[..ROWS];
            Self::fill(
                isa,
                vector,
                #[inline(always)]
                |row, mut sums| {
                    // Every period has room for two products.
                    for pair in [[0, 1], [2, 3]] {
                        for lane in pair {
                            sums = add_products(
                                isa,
                                sums,
                                factors[lane].0[row],
                                lowered(isa, entries[lane]),
                            );
                        }
                        sums = moduli.fold(isa, sums);
                    }
                    moduli.reduce(isa, sums)
                },
            )
        })
    }
}

/// Settled sums, in the form that multiplies.
#[inline(always)]
fn lowered(isa: impl QuadIsa, sums: Wide) -> Wide {
    [isa.lowered(sums[0]), isa.lowered(sums[1])]
}
