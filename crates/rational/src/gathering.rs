//! The loop that asks for rows of residues until every number is reconstructed.

use sigbasis_control::{Control, Progress};
use sigbasis_field::PrimeField;

use crate::Error;
use crate::integers::{Effort, Reconstruction, Row};
use crate::primes::Primes;

/// Computes the residues of the numbers to be lifted.
pub(crate) trait Source: Sync {
    type Error: From<Error> + Send;

    /// How many primes cost as little as one.
    fn lanes(&self) -> usize;

    /// The rows at those primes that suit, from the group at the place `first` on.
    fn rows(
        &self,
        fields: &[PrimeField],
        first: usize,
        control: &Control,
    ) -> Result<Vec<Row>, Self::Error>;
}

/// The outcome of asking for some primes.
pub(crate) struct Delivery {
    pub(crate) asked: usize,
    pub(crate) rows: Vec<Row>,
    /// The counted work behind it.
    pub(crate) work: u64,
}

/// What the loop would like next.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    /// How many more primes the next reconstruction waits for.
    pub(crate) primes: usize,
    /// The first group that is not yet lifted.
    pub(crate) first: usize,
    /// How many primes were asked for so far.
    pub(crate) asked: usize,
    /// The average work of a prime so far.
    pub(crate) work_per_prime: u64,
}

/// The work of drawing a prime and of making and storing its image, which nobody counts.
const OVERHEAD: u64 = 10_000;

/// The least work that is worth waking a thread for.
const GRAIN: u64 = 300_000;

/// Calls `supply` until all is lifted. `false` means that most primes did not suit, so that
/// whatever they were compared with is suspect. `guess` is the work expected of a prime.
pub(crate) fn gather<E: From<Error>>(
    reconstruction: &mut Reconstruction,
    guess: u64,
    control: &Control,
    mut supply: impl FnMut(Order) -> Result<Delivery, E>,
) -> Result<bool, E> {
    let mut asked = 0;
    let mut work: u64 = 0;
    let mut work_per_prime = OVERHEAD + guess;
    loop {
        control.report(Progress::Lifting { primes: reconstruction.primes() });
        control.check().map_err(Error::from)?;
        let known = reconstruction.primes();
        let effort = Effort::worth(known, work_per_prime);
        if reconstruction.advance(effort, control).map_err(Error::from)? {
            return Ok(true);
        }
        let target = known + step(known, effort.work(known), work_per_prime);
        while reconstruction.primes() < target {
            if asked > 2 * (reconstruction.primes() + 1) {
                return Ok(false);
            }
            let delivery = supply(Order {
                primes: target - reconstruction.primes(),
                first: reconstruction.lifted().len(),
                asked,
                work_per_prime,
            })?;
            asked += delivery.asked;
            work = work.saturating_add(delivery.work);
            work_per_prime = OVERHEAD + work / asked.max(1) as u64;
            delivery.rows.into_iter().for_each(|row| reconstruction.absorb(&row));
        }
    }
}

/// How many primes to add before the next try.
///
/// With steps of `s`, failed tries cost about `primes / s` times the last one, and the last step
/// overshoots by about `s` images. This `s` makes the two equal, and so their sum least.
fn step(primes: usize, work_of_a_try: u64, work_per_prime: u64) -> usize {
    let square = (primes as u64).saturating_mul(work_of_a_try) / work_per_prime;
    (square.isqrt() as usize).clamp(1, primes.max(1))
}

/// Fills an order on the threads of `control`.
pub(crate) fn supply_locally<S: Source>(
    source: &S,
    order: Order,
    primes: &mut Primes,
    control: &Control,
) -> Result<Delivery, S::Error> {
    let lanes = source.lanes();
    let batches = order.primes.div_ceil(lanes);
    let is_worth_sharing = order.work_per_prime * (batches * lanes) as u64 >= GRAIN;
    // The work in hand at most doubles, so that a small result does not occupy every core.
    let useful = batches.max(order.asked / lanes).max(2);
    let shares = if is_worth_sharing { useful.min(control.threads()) } else { 1 };
    let fields = primes.draw_lifting(batches.next_multiple_of(shares) * lanes);
    deliver(source, &fields, shares, order.first, control)
}

/// The rows at these primes, which are split into this many shares for the threads.
pub(crate) fn deliver<S: Source>(
    source: &S,
    fields: &[PrimeField],
    shares: usize,
    first: usize,
    control: &Control,
) -> Result<Delivery, S::Error> {
    let before = control.spent();
    let share = fields.len().div_ceil(shares).max(1).next_multiple_of(source.lanes());
    let worker = control.worker();
    let mut rows = Vec::new();
    for found in control.map(fields.chunks(share), |fields| source.rows(fields, first, &worker)) {
        rows.extend(found?);
    }
    Ok(Delivery { asked: fields.len(), rows, work: control.spent() - before })
}
