use std::array;

use smallvec::SmallVec;

use super::bits::{CHUNK_BITS, Chunk, places};
use super::layout::Place;
use super::{BitSet, Layout, Packed, PackedBuf};

/// Each exponent up to this one has a level, so that its level is found without a search.
const SMALL: u32 = 64;

/// A growing list of monomials that finds the divisors and multiples of another, hundreds at a time.
///
/// For each variable and each exponent it keeps a *level*: the set of monomials that reach that
/// exponent. These masks are exact, so a query is a union or an intersection and needs no second check.
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    words: Vec<u64>,
    all: BitSet,
    len: usize,
    /// One for each variable that occurs, by variable.
    ladders: Vec<Ladder>,
    /// For each chunk of places, its part of every level.
    chunks: Vec<Vec<Chunk>>,
}

/// A level's place within a chunk.
type Level = u32;

/// The level that no monomial reaches.
const EMPTY: Level = 0;

type Levels = SmallVec<[Level; 32]>;

#[derive(Clone, Debug)]
struct Ladder {
    variable: usize,
    place: Place,
    /// Increasing and positive.
    exponents: Vec<u32>,
    /// One for each of those, and then `EMPTY`.
    levels: Vec<Level>,
}

impl Ladder {
    /// The monomials with a larger exponent than this.
    #[inline]
    fn above(&self, exponent: u32) -> Level {
        let rung = if exponent <= SMALL {
            exponent as usize
        } else {
            self.exponents.partition_point(|&e| e <= exponent)
        };
        self.levels[rung.min(self.levels.len() - 1)]
    }

    /// The rung of an exponent. A new level starts as a copy of the one above it.
    fn rung(&mut self, exponent: u32, chunks: &mut [Vec<Chunk>]) -> usize {
        if exponent <= SMALL && exponent as usize <= self.exponents.len() {
            return exponent as usize - 1;
        } else if exponent > 1 && (self.exponents.len() as u32) < SMALL.min(exponent - 1) {
            self.rung(SMALL.min(exponent - 1), chunks);
        }
        self.exponents.binary_search(&exponent).unwrap_or_else(|rung| {
            let (above, level) = (self.levels[rung], chunks[0].len() as Level);
            chunks.iter_mut().for_each(|chunk| chunk.push(chunk[above as usize]));
            self.exponents.insert(rung, exponent);
            self.levels.insert(rung, level);
            rung
        })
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
            let is_minimal = index.first_divisor(monomial(item)).is_none();
            if is_minimal {
                index.push(layout, monomial(item));
            }
            is_minimal
        });
        (items, index)
    }

    /// Appends a monomial. Its place is the former [`len`](Self::len).
    pub fn push(&mut self, layout: &Layout, monomial: &Packed) {
        let (index, bit) = (self.len / CHUNK_BITS, self.len % CHUNK_BITS);
        if bit == 0 {
            self.chunks.push(vec![[0; 4]; self.chunks.first().map_or(1, Vec::len)]);
        }
        let mut at = 0;
        for (variable, &place) in
            layout.exponents.iter().enumerate().filter(|(_, place)| place.read(monomial) > 0)
        {
            at += self.ladders[at..].iter().take_while(|ladder| ladder.variable < variable).count();
            if self.ladders.get(at).is_none_or(|ladder| ladder.variable != variable) {
                self.ladders.insert(
                    at,
                    Ladder { variable, place, exponents: Vec::new(), levels: vec![EMPTY] },
                );
            }
            let rung = self.ladders[at].rung(place.read(monomial), &mut self.chunks);
            self.ladders[at].levels[..=rung]
                .iter()
                .for_each(|&level| self.chunks[index][level as usize][bit / 64] |= 1 << (bit % 64));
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

    /// The place of the first divisor of `monomial`.
    pub fn first_divisor(&self, monomial: &Packed) -> Option<usize> {
        let too_large = self.exceeding(monomial);
        for (index, (&all, levels)) in self.all.0.iter().zip(&self.chunks).enumerate() {
            let divisors = without(all, levels, &too_large);
            if !is_clear(divisors) {
                return places(index, divisors).next();
            }
        }
        None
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
        self.search(monomial, &self.all, start / CHUNK_BITS).filter(move |&place| place >= start)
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
        first_chunk: usize,
    ) -> impl Iterator<Item = usize> + use<'a> {
        let too_large = self.exceeding(monomial);
        let chunks = among.0.iter().zip(&self.chunks).enumerate().skip(first_chunk);
        chunks.flat_map(move |(index, (&among, levels))| {
            places(index, without(among, levels, &too_large))
        })
    }

    /// For each variable, the monomials that exceed `monomial` in it.
    #[inline]
    fn exceeding(&self, monomial: &Packed) -> Levels {
        let mut levels = if self.ladders.len() <= 32 {
            Levels::from_buf_and_len([EMPTY; 32], self.ladders.len())
        } else {
            Levels::from_elem(EMPTY, self.ladders.len())
        };
        levels
            .iter_mut()
            .zip(&self.ladders)
            .for_each(|(level, ladder)| *level = ladder.above(ladder.place.read(monomial)));
        levels
    }

    /// Removes from `among` the places of the multiples of `monomial`.
    pub fn remove_multiples(&self, layout: &Layout, monomial: &Packed, among: &mut BitSet) {
        let variables = layout.exponents.iter().filter(|place| place.read(monomial) > 0).count();
        if variables == self.ladders.iter().filter(|ladder| ladder.place.read(monomial) > 0).count()
        {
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
        among.0.truncate(self.chunks.len());
        // Each colon that is tried rules out its multiples, so those in few variables go first.
        for candidates in self.exceeding_in_few(monomial) {
            for index in 0..among.0.len() {
                while let Some(place) = places(
                    index,
                    array::from_fn(|word| among.0[index][word] & candidates[index][word]),
                )
                .next()
                {
                    let colon = layout.colon(self.get(layout, place), monomial);
                    self.remove_reaching(self.get(layout, place), &colon, &mut among);
                    minimal.retain(|(_, earlier)| !layout.divides(&colon, earlier));
                    minimal.push((place, colon));
                }
            }
        }
        minimal
    }

    /// The monomials that exceed `monomial` in at most one variable, in at most two, in at most three, and all.
    fn exceeding_in_few(&self, monomial: &Packed) -> [Vec<Chunk>; 4] {
        let (too_large, mut sets) =
            (self.exceeding(monomial), [(); 4].map(|()| self.all.0.clone()));
        for (index, levels) in self.chunks.iter().enumerate() {
            // At index k, those that exceed in more than k variables.
            let mut more: [Chunk; 4] = [[0; 4]; 4];
            for level in too_large.iter().map(|&level| levels[level as usize]) {
                more = array::from_fn(|k| {
                    array::from_fn(|word| {
                        more[k][word] | level[word] & if k == 0 { !0 } else { more[k - 1][word] }
                    })
                });
            }
            for (set, more) in sets.iter_mut().zip(&more[1..]) {
                set[index] = array::from_fn(|word| set[index][word] & !more[word]);
            }
        }
        sets
    }

    /// Removes from `among` the monomials that reach `bound` in each variable of `variables`.
    fn remove_reaching(&self, bound: &Packed, variables: &Packed, among: &mut BitSet) {
        let ladders = self.ladders.iter().filter(|ladder| ladder.place.read(variables) > 0);
        let reaching: Levels =
            ladders.map(|ladder| ladder.above(ladder.place.read(bound) - 1)).collect();
        for (chunk, levels) in
            among.0.iter_mut().zip(&self.chunks).filter(|(chunk, _)| !is_clear(**chunk))
        {
            let hit = reaching.iter().fold(*chunk, |hit, &level| {
                array::from_fn(|word| hit[word] & levels[level as usize][word])
            });
            *chunk = array::from_fn(|word| chunk[word] ^ hit[word]);
        }
    }
}

#[inline]
fn is_clear(chunk: Chunk) -> bool {
    chunk[0] | chunk[1] | chunk[2] | chunk[3] == 0
}

/// `chunk`, less some of its `levels`.
#[inline]
fn without(mut chunk: Chunk, levels: &[Chunk], removed: &[Level]) -> Chunk {
    for removed in removed.chunks(16) {
        for &level in removed {
            let level = levels[level as usize];
            chunk = array::from_fn(|word| chunk[word] & !level[word]);
        }
        if is_clear(chunk) {
            break;
        }
    }
    chunk
}
