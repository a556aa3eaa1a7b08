//! Arithmetic modulo several primes at once, for replaying one computation on many images.
//!
//! An entry has a residue for each of eight primes, and a vector has four rows of such entries. Each
//! residue is centred and is folded as a 32-bit [`Coefficient`](super::Coefficient) is, so the same
//! bound keeps its sums from overflowing. The period between folds is the least of the primes'.

use std::array;
use std::iter::zip;

use super::coefficient::{Arithmetic, Modulus, Quotient};
use super::isa::{Chosen, Quad, QuadIsa, dispatch, prefetch_column};
use super::seam::{LaneArithmetic, Stretch};
use super::{LaneSet, PRIME_LANES, Primes};
use crate::{Field, Kernel, PrimeField, Residue};

/// Four rows use eight registers, and load an entry once for eight multiplications.
const ROWS: usize = 4;

/// The most rows of a panel that are read side by side.
const PANEL_ROWS: usize = 16;

/// A 64-bit number for each prime: those of the low halves of [`Images`], then those of the high.
type Wide = [Quad; 2];

/// A residue for each prime. Prime `k` has the low half of word `k`, and prime `4 + k` its high half.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Images(Quad);

impl Images {
    #[inline(always)]
    fn from_fn(residue: impl Fn(usize) -> i32) -> Self {
        Self(array::from_fn(|k| i64::from(residue(k) as u32) | i64::from(residue(4 + k)) << 32))
    }

    #[inline(always)]
    fn at(self, prime: usize) -> i32 {
        (self.0[prime % 4] >> (32 * (prime / 4))) as i32
    }

    /// The form that multiplies, in which only low halves count.
    #[inline(always)]
    fn spread(self, isa: impl QuadIsa) -> Wide {
        [self.0, isa.high(self.0)]
    }
}

/// A sum for each row and prime.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct ImageVector([Wide; ROWS]);

/// The lane arithmetic of [`Images`].
#[derive(Clone, Debug)]
pub struct ImageLanes {
    moduli: [Modulus; PRIME_LANES],
    /// The constants of `moduli`, laid out for vector instructions.
    primes: Wide,
    wraps: Wide,
    inverses: [[f64; 4]; 2],
    /// How many products may be added between folds.
    period: usize,
    isa: Chosen,
}

fn by_prime<T>(value: impl Fn(usize) -> T) -> [[T; 4]; 2] {
    array::from_fn(|half| array::from_fn(|k| value(4 * half + k)))
}

impl ImageLanes {
    /// `None` if a prime is not below [`Primes::BOUND`], or the processor lacks the kernel.
    pub fn new(fields: [PrimeField; PRIME_LANES], kernel: Kernel) -> Option<Self> {
        let fits = |field: &PrimeField| field.characteristic() < Primes::BOUND;
        let moduli = fields.into_iter().filter(fits).filter_map(Modulus::new::<i32>);
        let moduli: [Modulus; PRIME_LANES] = moduli.collect::<Vec<_>>().try_into().ok()?;
        Some(Self {
            primes: by_prime(|prime| fields[prime].characteristic() as i64),
            wraps: by_prime(|prime| moduli[prime].wrap),
            inverses: by_prime(|prime| moduli[prime].inverse),
            period: moduli.iter().map(|modulus| modulus.period).fold(PANEL_ROWS, usize::min),
            moduli,
            isa: Chosen::new(kernel)?,
        })
    }

    /// The entry with these residues.
    #[inline]
    pub fn entry(&self, residues: [Residue; PRIME_LANES]) -> Images {
        Images::from_fn(|prime| i32::from_residue(residues[prime], &self.moduli[prime]))
    }

    /// The residue of an entry modulo one of the primes.
    #[inline]
    pub fn residue(&self, entry: Images, prime: usize) -> Residue {
        entry.at(prime).to_residue(&self.moduli[prime])
    }

    #[inline(always)]
    fn fold(&self, isa: impl QuadIsa, sums: &mut [Wide]) {
        for sum in sums {
            for (sum, wrap) in zip(sum, self.wraps) {
                *sum = isa.add_product(isa.low(*sum), isa.high(*sum), wrap);
            }
        }
    }

    /// Takes folded sums to the centred range.
    #[inline(always)]
    fn settle_on(&self, sums: &mut [Wide; ROWS]) -> LaneSet {
        let mut live = 0_u32;
        for (row, sum) in sums.iter_mut().enumerate() {
            let mut any = 0;
            let constants = zip(self.primes.as_flattened(), self.inverses.as_flattened());
            for (sum, (&prime, &inverse)) in zip(sum.as_flattened_mut(), constants) {
                // The quotient is all but exact, so the rest fits 32 bits and needs only low halves.
                let quotient = i32::quotient(*sum, inverse) as i32;
                let multiple = i64::from(quotient) * i64::from(prime as i32);
                let rest = i64::from(sum.wrapping_sub(multiple) as i32);
                let above = if rest > prime >> 1 { prime } else { 0 };
                let below = if rest < -(prime >> 1) { prime } else { 0 };
                *sum = rest.wrapping_sub(above).wrapping_add(below);
                any |= *sum;
            }
            live |= u32::from(any != 0) << row;
        }
        LaneSet(live.into())
    }

    /// Adds at most a period of rows, times their factors, to `N` lanes of each column.
    #[inline(always)]
    fn add_rows<const N: usize>(
        &self,
        isa: impl QuadIsa,
        first_lane: usize,
        sums: &mut [ImageVector],
        columns: &[u32],
        factors: &[ImageVector],
        stretch: Stretch<'_, Images>,
    ) {
        let lanes = first_lane..first_lane + N;
        assert!(lanes.end <= ROWS);
        let mut rows: [&[Images]; PANEL_ROWS] = [&[]; PANEL_ROWS];
        let rows = &mut rows[..factors.len()];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = stretch.row(index);
        }
        for (place, &column) in columns.iter().enumerate() {
            if N == ROWS {
                prefetch_column(sums, columns, place);
            }
            let stored = &mut sums[column as usize].0[lanes.clone()];
            let mut sum: [Wide; N] = array::from_fn(|lane| stored[lane]);
            for (row, factor) in zip(&*rows, factors) {
                add_multiple(isa, &mut sum, &factor.0[lanes.clone()], row[place].spread(isa));
            }
            self.fold(isa, &mut sum);
            stored.copy_from_slice(&sum);
        }
    }
}

#[inline(always)]
fn add_multiple<const N: usize>(
    isa: impl QuadIsa,
    sums: &mut [Wide; N],
    factors: &[Wide],
    entry: Wide,
) {
    for lane in 0..N {
        for half in 0..2 {
            sums[lane][half] = isa.add_product(sums[lane][half], factors[lane][half], entry[half]);
        }
    }
}

impl LaneArithmetic for ImageLanes {
    type Entry = Images;
    type Vector = ImageVector;
    /// Their negatives.
    type Factors = Vec<ImageVector>;
    type Scratch = ();

    const LANES: usize = ROWS;
    const ZERO: ImageVector = ImageVector([[[0; 4]; 2]; ROWS]);

    #[inline]
    fn one(&self) -> Images {
        Images::from_fn(|_| 1)
    }

    #[inline]
    fn negated(&self, entry: Images) -> Images {
        Images::from_fn(|prime| -entry.at(prime))
    }

    fn product(&self, a: Images, b: Images) -> Images {
        self.get(&self.multiply_add(Self::ZERO, &self.splat(a), &self.splat(b)), 0)
    }

    /// It is zero modulo each prime at which `entry` is.
    fn inverse(&self, entry: Images) -> Images {
        self.entry(array::from_fn(|prime| {
            self.moduli[prime].field.inverse(&self.residue(entry, prime)).unwrap_or_default()
        }))
    }

    #[inline]
    fn get(&self, vector: &ImageVector, lane: usize) -> Images {
        let [low, high] = &vector.0[lane];
        Images(array::from_fn(|k| low[k] & 0xffff_ffff | high[k] << 32))
    }

    #[inline]
    fn set(&self, vector: &mut ImageVector, lane: usize, entry: Images) {
        vector.0[lane] = by_prime(|prime| entry.at(prime).into());
    }

    fn settle(&self, vector: &mut ImageVector) -> LaneSet {
        dispatch!(self.isa, i32, |_isa| self.settle_on(&mut vector.0))
    }

    fn take_settled(&self, sums: &mut ImageVector, settled: &mut ImageVector) -> LaneSet {
        dispatch!(self.isa, i32, |_isa| {
            *settled = std::mem::replace(sums, Self::ZERO);
            self.settle_on(&mut settled.0)
        })
    }

    fn scale(&self, vector: &mut ImageVector, factors: &ImageVector) {
        dispatch!(self.isa, i32, |isa| {
            for (value, &factor) in zip(vector.0.as_flattened_mut(), factors.0.as_flattened()) {
                *value = isa.add_product([0; 4], *value, factor);
            }
            self.fold(isa, &mut vector.0);
            self.settle_on(&mut vector.0);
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
        dispatch!(self.isa, i32, |isa| {
            let operands = zip(a.0.as_flattened(), b.0.as_flattened());
            for (sum, (&a, &b)) in zip(sum.0.as_flattened_mut(), operands) {
                *sum = isa.add_product(*sum, a, b);
            }
            self.fold(isa, &mut sum.0);
            self.settle_on(&mut sum.0);
        });
        sum
    }

    fn set_factor(&self, factors: &mut Vec<ImageVector>, index: usize, factor: &ImageVector) {
        if index == factors.len() {
            factors.push(Self::ZERO);
        }
        let negated = &mut factors[index];
        dispatch!(self.isa, i32, |_isa| {
            *negated =
                ImageVector(factor.0.map(|wide| wide.map(|quad| quad.map(i64::wrapping_neg))));
        });
    }

    fn subtract(
        &self,
        sums: &mut [ImageVector],
        columns: &[u32],
        factors: &Vec<ImageVector>,
        stretch: Stretch<'_, Images>,
        (): &mut (),
    ) {
        let live = stretch.live.0 as u8 & ((1 << ROWS) - 1);
        for start in (0..stretch.rows.len()).step_by(self.period) {
            let period = start..stretch.rows.len().min(start + self.period);
            let stretch = Stretch { rows: &stretch.rows[period.clone()], ..stretch };
            let factors = &factors[period];
            // In a sparse matrix, few of the rows of a block meet the same reducers.
            if live.count_ones() > 2 {
                dispatch!(self.isa, i32, |isa| self
                    .add_rows::<ROWS>(isa, 0, sums, columns, factors, stretch));
                continue;
            }
            for lane in LaneSet(live.into()).iter() {
                dispatch!(self.isa, i32, |isa| self
                    .add_rows::<1>(isa, lane, sums, columns, factors, stretch));
            }
        }
    }

    fn subtract_across(&self, vector: &mut ImageVector, factors: &Vec<ImageVector>) -> LaneSet {
        dispatch!(self.isa, i32, |isa| {
            // Below 2^31 the period is at least five, so four products fit a settled sum.
            let entries = vector.0;
            for (factor, entry) in zip(factors, entries) {
                add_multiple(isa, &mut vector.0, &factor.0, entry);
            }
            self.fold(isa, &mut vector.0);
            self.settle_on(&mut vector.0)
        })
    }
}
