//! One suite for the lane arithmetic of every field, on every kernel, against the scalars.

use sigbasis_field::lanes::fields::{Bit, BitPolynomial, Byte, Digits, Words};
use sigbasis_field::lanes::seam::{Element, Stretch};
use sigbasis_field::lanes::{Entry, FieldLanes, LaneSet};
use sigbasis_field::{Field, FiniteField, Kernel};

use crate::fields::{extensions, large_primes, largest, primes, sample};

/// An arithmetic, and the few elements that it is tried on.
struct Suite<A: FieldLanes> {
    lanes: A,
    elements: Vec<Element<A>>,
    random: fastrand::Rng,
}

impl<A: FieldLanes> Suite<A> {
    fn draw(&mut self, count: usize) -> Vec<Element<A>> {
        (0..count)
            .map(|_| self.elements[self.random.usize(..self.elements.len())].clone())
            .collect()
    }

    fn vector(&self, elements: &[Element<A>]) -> A::Vector {
        let mut vector = self.lanes.splat(self.lanes.one());
        for (lane, element) in elements.iter().enumerate() {
            self.lanes.set(&mut vector, lane, self.lanes.entry(element));
        }
        vector
    }

    /// Random factors in the `live` lanes, set over others that must leave no trace. They are listed
    /// lane by lane.
    fn factors(&mut self, count: usize, live: LaneSet) -> (A::Factors, Vec<Vec<Element<A>>>) {
        let mut factors = A::Factors::default();
        for index in 0..count + 2 * usize::from(count != A::LANES) {
            self.lanes.set_factor(&mut factors, index, &self.lanes.splat(self.lanes.one()));
        }
        let zeros = vec![self.lanes.field().zero(); count];
        let of_lane = |lane| if live.contains(lane) { self.draw(count) } else { zeros.clone() };
        let by_lane: Vec<_> = (0..A::LANES).map(of_lane).collect();
        for index in (0..count).rev() {
            let factor: Vec<_> = by_lane.iter().map(|lane| lane[index].clone()).collect();
            self.lanes.set_factor(&mut factors, index, &self.vector(&factor));
        }
        (factors, by_lane)
    }

    fn assert_settled(&self, vector: A::Vector, expected: impl Fn(usize) -> Element<A>) {
        let field = self.lanes.field();
        let live = self.lanes.settle(&mut { vector });
        for lane in 0..A::LANES {
            let expected = expected(lane);
            assert_eq!(self.lanes.element(self.lanes.get(&vector, lane)), expected, "{field:?}");
            assert_eq!(live.contains(lane), !field.is_zero(&expected), "{field:?}");
        }
        assert!((live & LaneSet::starting_at(A::LANES)).is_empty());
    }

    fn scalars(&self) {
        let lanes = &self.lanes;
        let field = lanes.field();
        assert_eq!(lanes.entry(&field.zero()), A::Entry::default());
        assert_eq!(lanes.element(lanes.one()), field.one());
        for [a, b] in self.elements.array_windows() {
            let entry = lanes.entry(a);
            assert_eq!(lanes.element(lanes.negated(entry)), field.neg(a), "{field:?}");
            assert_eq!(lanes.element(lanes.product(entry, lanes.entry(b))), field.mul(a, b));
            let inverse = lanes.element(lanes.inverse(entry));
            assert!(field.inverse(a).is_none_or(|expected| expected == inverse), "{field:?}");
        }
    }

    fn panel(&mut self, height: usize, width: usize, repeats: i64) {
        self.panel_in(LaneSet::ALL, height, width, repeats);
    }

    /// Panels whose factors lie in one, two or three quarters of the lanes.
    fn narrow_panels(&mut self, width: usize) {
        let quarter = |part: usize| part * A::LANES / 4;
        for (first, end) in [(0, 1), (3, 4), (0, 2), (1, 3), (2, 4), (1, 4)] {
            let live = (quarter(first)..quarter(end)).collect();
            [1, 5].into_iter().for_each(|height| self.panel_in(live, height, width, 1));
        }
    }

    fn panel_in(&mut self, live: LaneSet, height: usize, width: usize, repeats: i64) {
        let (factors, by_lane) = self.factors(height, live);
        let by_column: Vec<_> = (0..width).map(|_| self.draw(height)).collect();
        let start = self.draw(A::LANES);
        let lanes = &self.lanes;
        let field = lanes.field();
        // The rows start apart, and the stretch stops two short of their common end.
        let row = |index: usize| {
            let entries = by_column.iter().map(|column| lanes.entry(&column[index]));
            [vec![lanes.one(); index % 3], entries.collect(), vec![lanes.one(); 2]].concat()
        };
        let rows: Vec<_> = (0..height).map(row).collect();
        let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
        let stretch = Stretch { rows: &rows, remaining: width + 2, live };
        let columns: Vec<u32> = (0..width as u32).map(|place| 2 * place).collect();
        let mut sums = vec![self.vector(&start); 2 * width];
        let mut scratch = A::Scratch::default();
        (0..repeats)
            .for_each(|_| lanes.subtract(&mut sums, &columns, &factors, stretch, &mut scratch));

        for (entries, [sum, untouched]) in by_column.iter().zip(sums.as_chunks_mut().0) {
            let mut settled = A::ZERO;
            assert_eq!(lanes.take_settled(sum, &mut settled), lanes.settle(&mut { settled }));
            self.assert_settled(*sum, |_| field.zero());
            self.assert_settled(settled, |lane| {
                let once = field.dot(&by_lane[lane], entries);
                field.sub(&start[lane], &field.mul(&once, &field.integer(repeats)))
            });
            self.assert_settled(*untouched, |lane| start[lane].clone());
        }
    }

    fn across_lanes(&mut self) {
        let (factors, by_lane) = self.factors(A::LANES, LaneSet::ALL);
        let [a, b, c] = &std::array::from_fn(|_| self.draw(A::LANES));
        let taken: LaneSet = (0..A::LANES).filter(|_| self.random.bool()).collect();
        let lanes = &self.lanes;
        let field = lanes.field();

        let mut vector = self.vector(a);
        assert_eq!(lanes.subtract_across(&mut vector, &factors), lanes.settle(&mut { vector }));
        self.assert_settled(vector, |lane| field.sub(&a[lane], &field.dot(&by_lane[lane], a)));

        let mut scaled = self.vector(a);
        lanes.scale(&mut scaled, &self.vector(b));
        self.assert_settled(scaled, |lane| field.mul(&a[lane], &b[lane]));

        let mut rest = lanes.multiply_add(self.vector(a), &self.vector(b), &self.vector(c));
        let part = lanes.split(&mut rest, taken | LaneSet::starting_at(A::LANES));
        for (vector, is_taken) in [(part, true), (rest, false)] {
            self.assert_settled(vector, |lane| match taken.contains(lane) == is_taken {
                true => field.add(&a[lane], &field.mul(&b[lane], &c[lane])),
                false => field.zero(),
            });
        }
    }

    fn random_vectors(&mut self) {
        let lanes = &self.lanes;
        let mut live = LaneSet::EMPTY;
        for _ in 0..30 {
            let mut vector = lanes.random(&mut || self.random.u64(..));
            let mut elements = (0..A::LANES).map(|lane| lanes.element(lanes.get(&vector, lane)));
            assert!(elements.all(|element| lanes.field().contains(&element)));
            live = live | lanes.settle(&mut vector);
        }
        assert_eq!(live.iter().count(), A::LANES);
    }
}

/// Runs the suite on those of `fields` that suit the entries, and says how many they were.
fn passes<C: Entry>(fields: impl Iterator<Item = C::Field>) -> usize {
    let passes_on = |field: &C::Field, kernel| {
        let Some(lanes) = C::Arithmetic::new(field.clone(), kernel) else { return false };
        let mut random = fastrand::Rng::with_seed(3);
        let elements = (0..40).map(|_| sample(field, &mut random)).collect();
        let mut suite = Suite { lanes, elements, random };
        // A product of a high degree takes microseconds, and its kernel has no tiles to overrun.
        let scale = if field.degree() > 8 && field.characteristic() > 2 { 1 } else { 10 };
        suite.scalars();
        suite.across_lanes();
        suite.random_vectors();
        (1..=5).for_each(|height| suite.panel(height, scale + 1, 1));
        suite.narrow_panels(scale + 1);
        suite.panel(7 * scale, 3, 3);
        suite.panel(6, 14 * scale, 1);
        // Factors are negated, so 1 is extreme too; and so is p/2 where entries are centred.
        let half = field.element(&(field.size() / 2_u8));
        for elements in [vec![largest(field)], vec![largest(field), field.one()], vec![half]] {
            suite.elements = elements;
            suite.panel(1, 1, 101 * scale as i64 + 1);
            suite.panel(4 * scale, 1, 31);
        }
        true
    };
    fields.filter(|field| Kernel::available().all(|kernel| passes_on(field, kernel))).count()
}

#[test]
fn bits() {
    assert_eq!(passes::<Bit>(primes()), 1);
}

#[test]
fn primes_that_fit_a_word() {
    assert_eq!(passes::<i16>(primes()), 9);
    assert_eq!(passes::<i32>(primes()), 14);
    assert_eq!(passes::<u64>(primes()), primes().count());
}

#[test]
fn large_primes_in_words() {
    assert_eq!(passes::<Words<4>>(large_primes()), 6);
    assert_eq!(passes::<Words<16>>(large_primes()), large_primes().count());
}

#[test]
fn bytes() {
    assert_eq!(passes::<Byte>(extensions()), 5);
}

#[test]
fn carryless_products() {
    assert_eq!(passes::<BitPolynomial>(extensions()), 13);
}

#[test]
fn digits() {
    let odd = || extensions().filter(|field| field.characteristic() > 2);
    assert_eq!(passes::<Digits<12>>(odd()), odd().count() - 2);
    assert_eq!(passes::<Digits<80>>(odd()), odd().count());
}
