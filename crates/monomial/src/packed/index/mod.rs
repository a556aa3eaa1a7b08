mod ladder;
mod multiples;
mod quartets;

use std::iter::zip;

use itertools::Itertools;

use self::ladder::{EMPTY, INLINE_LEVELS, Ladder, Level, Levels};
use self::quartets::{FEW_VARIABLES, Quartets};
use super::bits::{CHUNK_BITS, Chunk, except, is_clear, places};
use super::layout::Place;
use super::{BitSet, Layout, Packed};

/// A growing list of monomials that finds the divisors and multiples of another, hundreds at a time.
///
/// For each variable and each exponent it keeps a *level*: the set of monomials that reach that
/// exponent. These masks are exact, so a query is a union or an intersection and needs no second check.
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    words: Vec<u64>,
    all: BitSet,
    len: usize,
    /// One for each variable that occurs, in the order in which they first did.
    ladders: Vec<Ladder>,
    /// For each variable, the place of its ladder.
    ladder_places: Vec<Option<u32>>,
    quartets: Quartets,
    /// For each chunk of places, its part of every level.
    chunks: Vec<Vec<Chunk>>,
    /// For each chunk, the lowest degree in it. Lists mostly grow by degree, so this rules out many.
    lowest_degrees: Vec<u32>,
    degree: Place,
}

impl DivisorIndex {
    /// The items whose monomial is no multiple of another's, by increasing monomial, and the index
    /// of their monomials. Of items with one monomial, the first stays.
    pub fn minimal<'a, T: Copy>(
        layout: &Layout,
        items: impl Iterator<Item = T>,
        monomial: impl Fn(T) -> &'a Packed,
    ) -> (Vec<T>, Self) {
        let mut items = items.collect::<Vec<_>>();
        let mut index = Self::default();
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
        if self.len.is_multiple_of(CHUNK_BITS) {
            self.chunks.push(vec![[0; 4]; self.chunks.first().map_or(1, Vec::len)]);
            self.lowest_degrees.push(u32::MAX);
        }
        self.degree = layout.degrees[0].place;
        let lowest_degree = &mut self.lowest_degrees[self.len / CHUNK_BITS];
        *lowest_degree = self.degree.read(monomial).min(*lowest_degree);

        let variables = layout.exponents.len();
        self.ladder_places.resize(variables, None);
        for (variable, exponent) in layout.powers(monomial) {
            let at = *self.ladder_places[variable].get_or_insert_with(|| {
                self.ladders.push(Ladder::new(layout.exponents[variable]));
                self.ladders.len() as u32 - 1
            }) as usize;
            let rung = self.ladders[at].rung(exponent, &mut self.chunks);
            mark(&mut self.chunks, &self.ladders[at].levels[..=rung], self.len);
            if variables > FEW_VARIABLES {
                let levels = self.quartets.holding(at, &mut self.chunks);
                mark(&mut self.chunks, &levels, self.len);
            }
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
        // Where the degree rules out every chunk, no level need be found.
        self.candidate_chunks(monomial).next()?;
        let mut too_large = Levels::new();
        self.add_non_divisors(monomial, &mut too_large);
        self.candidate_chunks(monomial).find_map(|index| {
            let divisors = without(self.all.0[index], &self.chunks[index], &too_large);
            if is_clear(divisors) { None } else { places(index, divisors).next() }
        })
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
        let mut too_large = Levels::new();
        self.add_non_divisors(monomial, &mut too_large);
        let wanted = first_chunk..among.0.len();
        let chunks = self.candidate_chunks(monomial).filter(move |index| wanted.contains(index));
        chunks.flat_map(move |index| {
            places(index, without(among.0[index], &self.chunks[index], &too_large))
        })
    }

    /// The chunks that have a monomial of low enough degree to divide `monomial`.
    #[inline]
    fn candidate_chunks(&self, monomial: &Packed) -> impl Iterator<Item = usize> + use<'_> {
        let degree = self.degree.read(monomial);
        self.lowest_degrees.iter().positions(move |&lowest| lowest <= degree)
    }

    /// Adds levels whose union is the monomials that do not divide `monomial`.
    #[inline(always)]
    fn add_non_divisors(&self, monomial: &Packed, levels: &mut Levels) {
        if self.quartets.is_empty() {
            const { assert!(FEW_VARIABLES <= INLINE_LEVELS) };
            // Filling a list in place is quicker than extending it.
            *levels = Levels::from_buf_and_len([EMPTY; INLINE_LEVELS], self.ladders.len());
            zip(levels, self.exceeding(monomial)).for_each(|(slot, level)| *slot = level);
        } else {
            self.quartets.add_non_divisors(&self.ladders, monomial, levels);
        }
    }

    /// For each variable, the monomials that exceed `monomial` in it.
    #[inline(always)]
    fn exceeding(&self, monomial: &Packed) -> impl Iterator<Item = Level> {
        self.ladders.iter().map(|ladder| ladder.above(ladder.place.read(monomial)))
    }
}

/// Puts a place in some levels.
#[inline]
fn mark(chunks: &mut [Vec<Chunk>], levels: &[Level], place: usize) {
    let chunk = &mut chunks[place / CHUNK_BITS];
    for &level in levels {
        chunk[level as usize][place % CHUNK_BITS / 64] |= 1 << (place % 64);
    }
}

/// `chunk`, less some of its `levels`.
#[inline]
fn without(mut chunk: Chunk, levels: &[Chunk], removed: &[Level]) -> Chunk {
    for removed in removed.chunks(12) {
        for &level in removed {
            chunk = except(chunk, levels[level as usize]);
        }
        if is_clear(chunk) {
            break;
        }
    }
    chunk
}
