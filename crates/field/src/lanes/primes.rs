use std::array;

use super::isa::{Chosen, dispatch};
use crate::{Field, Kernel, PrimeField};

/// The number of primes that [`Primes`] works on at once.
pub const PRIME_LANES: usize = 8;

/// One residue for each prime, in `0..p`.
pub type Residues = [u32; PRIME_LANES];

/// One unreduced sum for each prime, below 2^63.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct PrimeSums([u64; PRIME_LANES]);

impl PrimeSums {
    /// Whether every sum is 0. Unlike `==`, it compiles to no call.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, sum| any | sum) == 0
    }
}

impl From<Residues> for PrimeSums {
    #[inline]
    fn from(residues: Residues) -> Self {
        Self(residues.map(u64::from))
    }
}

/// Vector arithmetic on one row, with a different prime in each lane.
#[derive(Clone, Copy, Debug)]
pub struct Primes {
    fields: [PrimeField; PRIME_LANES],
    /// For each prime, its largest multiple up to 2^63.
    ceilings: [u64; PRIME_LANES],
    isa: Chosen,
}

impl Primes {
    /// Every prime is below this, so a product added to a sum stays below 2^64.
    pub const BOUND: u64 = 1 << 31;

    /// `None` if a prime is too large, or the processor lacks the kernel.
    pub fn new(fields: [PrimeField; PRIME_LANES], kernel: Kernel) -> Option<Self> {
        let ceilings = fields.map(|field| (1 << 63) - (1 << 63) % field.characteristic());
        let isa = Chosen::new(kernel)?;
        fields.iter().all(|field| field.characteristic() < Self::BOUND).then_some(Self {
            fields,
            ceilings,
            isa,
        })
    }

    /// The residues of the sums.
    #[inline]
    pub fn settle(&self, sums: &PrimeSums) -> Residues {
        array::from_fn(|lane| self.fields[lane].residue(sums.0[lane]).value() as u32)
    }

    /// The product.
    #[inline]
    pub fn mul(&self, a: &Residues, b: &Residues) -> Residues {
        self.settle(&PrimeSums(array::from_fn(|lane| u64::from(a[lane]) * u64::from(b[lane]))))
    }

    /// The inverse, and zero in a lane that has none.
    pub fn inverse(&self, a: &Residues) -> Residues {
        let inverse = |field: &PrimeField, a: u32| {
            field.inverse(&field.residue(a.into())).unwrap_or_default()
        };
        array::from_fn(|lane| inverse(&self.fields[lane], a[lane]).value() as u32)
    }

    /// Subtracts `factor` times `row` from these columns. It panics if `sums` lacks one.
    pub fn subtract(
        &self,
        sums: &mut [PrimeSums],
        columns: &[u32],
        row: &[Residues],
        factor: &Residues,
    ) {
        let negated: Residues = array::from_fn(|lane| {
            (self.fields[lane].characteristic() as u32).wrapping_sub(factor[lane])
        });
        dispatch!(self.isa, i32, |_isa| add_multiple(sums, columns, row, negated, self.ceilings));
    }
}

/// The compiler vectorises this only with the constants passed by value, and a mask for a branch.
#[inline(always)]
fn add_multiple(
    sums: &mut [PrimeSums],
    columns: &[u32],
    row: &[Residues],
    factor: Residues,
    ceilings: [u64; PRIME_LANES],
) {
    for (&column, entry) in columns.iter().zip(row) {
        let PrimeSums(sum) = &mut sums[column as usize];
        *sum = array::from_fn(|lane| {
            let total = sum[lane].wrapping_add(u64::from(factor[lane]) * u64::from(entry[lane]));
            total.wrapping_sub(((total as i64) >> 63) as u64 & ceilings[lane])
        });
    }
}
