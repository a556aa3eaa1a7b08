use std::array;

use smallvec::SmallVec;

use super::bits::{CHUNK_BITS, Chunk, places};
use super::layout::Place;
use super::{BitSet, Layout, Packed, PackedBuf};

/// Each exponent up to this one has a level, so that its level is found without a search.
const SMALL: u32 = 64;

/// A growing list of monomials that finds the divisors and multiples of another, hundreds at a time.
///
/// For each variable and each exponent it keeps the set of monomials that reach that exponent.
/// These masks are exact, so a query is a union or an intersection and needs no second check.
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    words: Vec<u64>,
    all: BitSet,
    len: usize,
    /// One for each variable that occurs, by variable.
    ladders: Vec<Ladder>,
}

#[derive(Clone, Debug)]
struct Ladder {
    variable: usize,
    place: Place,
    /// Increasing and positive.
    exponents: Vec<u32>,
    /// For each of those, the monomials with that exponent or more.
    reaching: Vec<BitSet>,
}

type Sets<'a> = SmallVec<[&'a [Chunk]; 16]>;

impl Ladder {
    /// The monomials with a larger exponent than this, unless there are none.
    #[inline]
    fn above(&self, exponent: u32) -> Option<&[Chunk]> {
        let level = if exponent <= SMALL {
            exponent as usize
        } else {
            self.exponents.partition_point(|&e| e <= exponent)
        };
        self.reaching.get(level).map(|set| set.0.as_slice())
    }

    fn insert(&mut self, place: usize, exponent: u32) {
        while (self.exponents.len() as u32) < exponent.min(SMALL) {
            self.exponents.push(self.exponents.len() as u32 + 1);
            self.reaching.push(BitSet::default());
        }
        let level = self.exponents.binary_search(&exponent).unwrap_or_else(|level| {
            self.exponents.insert(level, exponent);
            self.reaching.insert(level, self.reaching.get(level).cloned().unwrap_or_default());
            level
        });
        self.reaching[..=level].iter_mut().for_each(|set| set.insert(place));
    }
}

impl DivisorIndex {
    /// The items whose monomial is no multiple of another's, by increasing monomial, and the index
    /// of their monomials. Of items with one monomial, the first stays.
    pub fn minimal<'a, T: Copy>(
        layout: &Layout,
        items: impl Iterator<Item = T>,
        monomial: impl Fn(T) -> &'a Packed,
    ) -> (Vec<T>, Self) {
        let (mut items, mut index) = (items.collect::<Vec<_>>(), Self::default());
        items.sort_by(|&a, &b| layout.compare(monomial(a), monomial(b)));
        items.retain(|&item| {
            let is_minimal = index.divisors(monomial(item)).next().is_none();
            if is_minimal {
                index.push(layout, monomial(item));
            }
            is_minimal
        });
        (items, index)
    }

    /// Appends a monomial. Its place is the former [`len`](Self::len).
    pub fn push(&mut self, layout: &Layout, monomial: &Packed) {
        for (variable, &place) in
            layout.exponents.iter().enumerate().filter(|(_, place)| place.read(monomial) > 0)
        {
            let at = self
                .ladders
                .binary_search_by_key(&variable, |ladder| ladder.variable)
                .unwrap_or_else(|at| {
                    self.ladders.insert(
                        at,
                        Ladder { variable, place, exponents: Vec::new(), reaching: Vec::new() },
                    );
                    at
                });
            self.ladders[at].insert(self.len, place.read(monomial));
        }
        self.words.extend_from_slice(monomial);
        self.all.insert(self.len);
        self.len += 1;
    }

    /// The number of monomials.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The monomial at a place. It panics if there is none.
    #[inline]
    pub fn get(&self, layout: &Layout, place: usize) -> &Packed {
        &self.words[place * layout.words()..][..layout.words()]
    }

    /// The places of the divisors of `monomial`, in order.
    #[inline]
    pub fn divisors(&self, monomial: &Packed) -> impl Iterator<Item = usize> + use<'_> {
        self.search(monomial, &self.all, 0)
    }

    /// As [`divisors`](Self::divisors), for the places from `start` on.
    #[inline]
    pub fn divisors_from(
        &self,
        monomial: &Packed,
        start: usize,
    ) -> impl Iterator<Item = usize> + use<'_> {
        self.search(monomial, &self.all, start)
    }

    /// As [`divisors`](Self::divisors), for the places in `among`.
    #[inline]
    pub fn divisors_among<'a>(
        &'a self,
        monomial: &Packed,
        among: &'a BitSet,
    ) -> impl Iterator<Item = usize> + use<'a> {
        self.search(monomial, among, 0)
    }

    #[inline]
    fn search<'a>(
        &'a self,
        monomial: &Packed,
        among: &'a BitSet,
        start: usize,
    ) -> impl Iterator<Item = usize> + use<'a> {
        let mut too_large = Sets::new();
        for ladder in &self.ladders {
            if let Some(set) = ladder.above(ladder.place.read(monomial)) {
                too_large.push(set);
            }
        }
        let chunks = among.0.iter().enumerate().skip(start / CHUNK_BITS);
        chunks
            .flat_map(move |(index, &chunk)| places(index, without(chunk, &too_large, index)))
            .filter(move |&place| place >= start)
    }

    /// Removes from `among` the places of the multiples of `monomial`.
    pub fn remove_multiples(&self, layout: &Layout, monomial: &Packed, among: &mut BitSet) {
        let absent = |(variable, place): (usize, &Place)| {
            place.read(monomial) > 0
                && self.ladders.binary_search_by_key(&variable, |ladder| ladder.variable).is_err()
        };
        if !layout.exponents.iter().enumerate().any(absent) {
            self.remove_reaching(monomial, monomial, among);
        }
    }

    /// The minimal generators of the ideal of all `m : monomial`, for `m` at the places in `among`.
    /// Each comes with the first place that gives it.
    pub fn minimal_colons(
        &self,
        layout: &Layout,
        monomial: &Packed,
        mut among: BitSet,
    ) -> Vec<(usize, PackedBuf)> {
        let mut minimal: Vec<(usize, PackedBuf)> = Vec::new();
        for index in 0..among.0.len() {
            while let Some(place) = places(index, among.0[index]).next() {
                let colon = layout.colon(self.get(layout, place), monomial);
                self.remove_reaching(self.get(layout, place), &colon, &mut among);
                minimal.retain(|(_, earlier)| !layout.divides(&colon, earlier));
                minimal.push((place, colon));
            }
        }
        minimal
    }

    /// Removes from `among` the monomials that reach `bound` in each variable of `variables`.
    fn remove_reaching(&self, bound: &Packed, variables: &Packed, among: &mut BitSet) {
        let mut reaching = Sets::new();
        for ladder in self.ladders.iter().filter(|ladder| ladder.place.read(variables) > 0) {
            reaching.push(ladder.above(ladder.place.read(bound) - 1).unwrap_or_default());
        }
        let reach = reaching.iter().map(|set| set.len()).fold(among.0.len(), usize::min);
        for (index, chunk) in among.0[..reach].iter_mut().enumerate() {
            let hit = reaching
                .iter()
                .fold(*chunk, |hit, set| array::from_fn(|word| hit[word] & set[index][word]));
            *chunk = array::from_fn(|word| chunk[word] ^ hit[word]);
        }
    }
}

/// `chunk`, less chunk number `index` of each set.
#[inline]
fn without(mut chunk: Chunk, sets: &[&[Chunk]], index: usize) -> Chunk {
    for sets in sets.chunks(8) {
        if chunk == [0; 4] {
            break;
        }
        for set in sets.iter().filter_map(|set| set.get(index)) {
            chunk = array::from_fn(|word| chunk[word] & !set[word]);
        }
    }
    chunk
}
