mod ladder;
mod multiples;
mod quartets;

use std::array;

use smallvec::SmallVec;

use self::ladder::{EMPTY, Ladder, Level};
use self::quartets::{FEW_VARIABLES, Quartets};
use super::bits::{CHUNK_BITS, Chunk, places};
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
}

type Levels = SmallVec<[Level; 32]>;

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
        if self.len.is_multiple_of(CHUNK_BITS) {
            self.chunks.push(vec![[0; 4]; self.chunks.first().map_or(1, Vec::len)]);
        }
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
        let too_large = self.non_divisors(monomial);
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
        let too_large = self.non_divisors(monomial);
        let chunks = among.0.iter().zip(&self.chunks).enumerate().skip(first_chunk);
        chunks.flat_map(move |(index, (&among, levels))| {
            places(index, without(among, levels, &too_large))
        })
    }

    /// Levels whose union is the monomials that do not divide `monomial`.
    #[inline]
    fn non_divisors(&self, monomial: &Packed) -> Levels {
        if self.quartets.is_empty() {
            self.exceeding(monomial)
        } else {
            self.quartets.non_divisors(&self.ladders, monomial)
        }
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
}

/// Puts a place in some levels.
#[inline]
fn mark(chunks: &mut [Vec<Chunk>], levels: &[Level], place: usize) {
    let chunk = &mut chunks[place / CHUNK_BITS];
    for &level in levels {
        chunk[level as usize][place % CHUNK_BITS / 64] |= 1 << (place % 64);
    }
}

#[inline]
fn is_clear(chunk: Chunk) -> bool {
    chunk[0] | chunk[1] | chunk[2] | chunk[3] == 0
}

/// `chunk`, less some of its `levels`.
#[inline]
fn without(mut chunk: Chunk, levels: &[Chunk], removed: &[Level]) -> Chunk {
    for removed in removed.chunks(12) {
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
