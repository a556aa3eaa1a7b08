//! Exact division that only asks whether the remainder is zero.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use dashu_base::Gcd;
use dashu_int::IBig;
use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::Rationals;
use sigbasis_monomial::{Monomial, MonomialOrder};
use sigbasis_poly::{Polynomial, System};

use crate::Error;
use crate::exact::{Cleared, product};

/// Whether the dividend of every item reduces to zero by `basis`.
pub(crate) fn divides_all<T: Sync>(
    basis: &System<Rationals>,
    items: &[T],
    dividend: impl Fn(&T) -> Result<Polynomial<Rationals>, sigbasis_poly::Error> + Sync,
    control: &Control,
) -> Result<bool, Error> {
    let non_zero = basis.polynomials().iter().filter(|element| !element.is_zero());
    let divisors = non_zero.map(Cleared::new).collect_vec();
    let shares = control.threads().min(items.len());
    let results = control.try_map(0..shares, |share| {
        let mut divider = Divider::new(&divisors, basis.ring().order());
        for item in items.iter().skip(share).step_by(shares) {
            if !divider.divides(&dividend(item)?, control)? {
                return Ok(false);
            }
        }
        Ok::<_, Error>(true)
    })?;
    Ok(!results.contains(&false))
}

/// Divides many polynomials in turn, and multiplies out each reducer's monomials only once.
struct Divider<'a> {
    divisors: &'a [Cleared<'a>],
    order: &'a MonomialOrder,
    places: HashMap<Monomial, usize>,
    slots: Vec<Slot<'a>>,
    /// The slots that hold a value.
    queue: BinaryHeap<Queued<'a>>,
}

/// A monomial that has been met, with its coefficient in what is left of the dividend.
struct Slot<'a> {
    monomial: Monomial,
    value: Option<IBig>,
    reducer: Option<Reducer<'a>>,
}

/// A divisor's multiple.
#[derive(Clone)]
struct Reducer<'a> {
    divisor: &'a Cleared<'a>,
    /// The slot of each term after the first.
    tail: Rc<[usize]>,
}

impl<'a> Divider<'a> {
    fn new(divisors: &'a [Cleared<'a>], order: &'a MonomialOrder) -> Self {
        Self {
            divisors,
            order,
            places: HashMap::new(),
            slots: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// After `false` or an error the divider must not be used again.
    fn divides(
        &mut self,
        dividend: &Polynomial<Rationals>,
        control: &Control,
    ) -> Result<bool, Error> {
        for (integer, monomial) in Cleared::new(dividend).terms {
            let place = self.place(monomial.clone());
            *self.value(place) = integer;
        }
        while let Some(Queued { place, .. }) = self.queue.pop() {
            control.check()?;
            let Some(value) = self.slots[place].value.take().filter(|value| !value.is_zero())
            else {
                continue;
            };
            let Some(reducer) = self.reducer(place)? else { return Ok(false) };
            self.cancel(value, &reducer);
        }
        Ok(true)
    }

    /// Scales what is left so that `reducer` cancels its former leading term in integers.
    fn cancel(&mut self, leading: IBig, reducer: &Reducer<'_>) {
        let terms = &reducer.divisor.terms;
        let common = (&leading).gcd(&terms[0].0);
        let scale = &terms[0].0 / &common;
        let factor = leading / common;
        if !scale.is_one() {
            for queued in &self.queue {
                self.slots[queued.place].value.iter_mut().for_each(|value| *value *= &scale);
            }
        }
        for ((integer, _), &place) in terms[1..].iter().zip(reducer.tail.iter()) {
            *self.value(place) -= &factor * integer;
        }
    }

    fn reducer(&mut self, place: usize) -> Result<Option<Reducer<'a>>, Error> {
        let Slot { monomial, reducer, .. } = &self.slots[place];
        if reducer.is_none()
            && let Some((divisor, multiplier)) = (self.divisors.iter())
                .find_map(|divisor| Some((divisor, monomial.checked_div(divisor.terms[0].1)?)))
        {
            let tail = divisor.terms[1..].iter().map(|term| product(&multiplier, term.1));
            let tail = tail.map_ok(|monomial| self.place(monomial)).try_collect()?;
            self.slots[place].reducer = Some(Reducer { divisor, tail });
        }
        Ok(self.slots[place].reducer.clone())
    }

    fn place(&mut self, monomial: Monomial) -> usize {
        *self.places.entry(monomial).or_insert_with_key(|monomial| {
            self.slots.push(Slot { monomial: monomial.clone(), value: None, reducer: None });
            self.slots.len() - 1
        })
    }

    fn value(&mut self, place: usize) -> &mut IBig {
        let Slot { monomial, value, .. } = &mut self.slots[place];
        value.get_or_insert_with(|| {
            self.queue.push(Queued { place, monomial: monomial.clone(), order: self.order });
            IBig::ZERO
        })
    }
}

/// A slot that sorts by its monomial.
#[derive(PartialEq, Eq)]
struct Queued<'a> {
    place: usize,
    monomial: Monomial,
    order: &'a MonomialOrder,
}

impl Ord for Queued<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.monomial, &other.monomial)
    }
}

impl PartialOrd for Queued<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
