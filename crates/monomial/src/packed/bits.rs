use std::array;

/// As many bits as are worked on at a time.
pub(super) type Chunk = [u64; 4];

pub(super) const CHUNK_BITS: usize = 256;

/// A set of places in a [`DivisorIndex`](super::DivisorIndex).
// It is in the index's chunks, so that a search keeps one chunk in registers and stops at the first
// divisor. Among 4,000 monomials in ten variables, that search takes 3.3 times as long on the sets
// of `fixedbitset`, and `matching` 1.5 times.
#[derive(Clone, Debug, Default)]
pub struct BitSet(pub(super) Vec<Chunk>);

impl BitSet {
    /// The places of `values` at which `predicate` holds.
    pub fn matching<T: Copy>(values: &[T], predicate: impl Fn(T) -> bool) -> Self {
        let mut set = Self(vec![[0; 4]; values.len().div_ceil(CHUNK_BITS)]);
        for (word, values) in set.0.as_flattened_mut().iter_mut().zip(values.chunks(64)) {
            // Bytes first, since comparisons into bytes vectorise; one multiplication then gathers eight.
            let mut bytes = [0; 64];
            bytes
                .iter_mut()
                .zip(values)
                .for_each(|(byte, &value)| *byte = u8::from(predicate(value)));
            let gather = |bytes: &[u8; 8]| {
                u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
            };
            *word =
                bytes.as_chunks().0.iter().rev().fold(0, |word, bytes| word << 8 | gather(bytes));
        }
        set
    }

    /// Adds a place.
    #[inline]
    pub fn insert(&mut self, place: usize) {
        if self.0.len() * CHUNK_BITS <= place {
            self.0.resize(place / CHUNK_BITS + 1, [0; 4]);
        }
        self.0.as_flattened_mut()[place / 64] |= 1 << (place % 64);
    }

    /// Removes a place.
    #[inline]
    pub fn remove(&mut self, place: usize) {
        if let Some(word) = self.0.as_flattened_mut().get_mut(place / 64) {
            *word &= !(1 << (place % 64));
        }
    }

    /// Whether a place is in the set.
    #[inline]
    pub fn contains(&self, place: usize) -> bool {
        self.0.as_flattened().get(place / 64).is_some_and(|word| word >> (place % 64) & 1 == 1)
    }

    /// The places, in order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &chunk)| places(index, chunk))
    }
}

/// The places whose bits are set in chunk number `index`.
#[inline]
pub(super) fn places(index: usize, mut chunk: Chunk) -> impl Iterator<Item = usize> {
    let mut word = 0;
    std::iter::from_fn(move || {
        while *chunk.get(word)? == 0 {
            word += 1;
        }
        let bit = chunk[word].trailing_zeros() as usize;
        chunk[word] &= chunk[word] - 1;
        Some(index * CHUNK_BITS + word * 64 + bit)
    })
}

#[inline]
pub(super) fn is_clear(chunk: Chunk) -> bool {
    chunk[0] | chunk[1] | chunk[2] | chunk[3] == 0
}

#[inline]
pub(super) fn common(a: Chunk, b: Chunk) -> Chunk {
    array::from_fn(|word| a[word] & b[word])
}

#[inline]
pub(super) fn either(a: Chunk, b: Chunk) -> Chunk {
    array::from_fn(|word| a[word] | b[word])
}

#[inline]
pub(super) fn except(a: Chunk, b: Chunk) -> Chunk {
    array::from_fn(|word| a[word] & !b[word])
}
