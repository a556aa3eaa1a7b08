use std::iter::zip;

use hashbrown::HashTable;

use super::{Layout, Packed, PackedList};

/// Numbers distinct monomials from 0, in the order in which it meets them.
#[derive(Clone, Debug)]
pub struct Interner {
    list: PackedList,
    table: HashTable<u32>,
}

/// Evaluates `$body` with `$stride` a constant where it is small, so that loops over words unroll.
macro_rules! unrolled {
    ($stride:ident, $body:expr) => {
        unrolled!($stride, $body, 1, 2, 3, 4, 5)
    };
    ($stride:ident, $body:expr, $($small:literal),*) => {
        match $stride {
            $($small => { let $stride = $small; $body })*
            _ => $body,
        }
    };
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0x243f_6a88_85a3_08d3, |hash, word| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}

#[inline(always)]
fn sum<'a>(a: &'a Packed, b: &'a Packed) -> impl Iterator<Item = u64> + Clone + 'a {
    zip(a, b).map(|(a, b)| a.wrapping_add(*b))
}

impl Interner {
    /// Stands for a monomial that [`find_products`](Self::find_products) did not find.
    pub const MISSING: u32 = u32::MAX;

    /// An interner that has met nothing.
    pub fn new(layout: &Layout) -> Self {
        Self { list: PackedList::new(layout), table: HashTable::new() }
    }

    /// The monomials, by number.
    #[inline]
    pub fn list(&self) -> &PackedList {
        &self.list
    }

    /// The monomials, by number.
    pub fn into_list(self) -> PackedList {
        self.list
    }

    /// The number of a monomial, if it has one.
    #[inline]
    pub fn find(&self, monomial: &Packed) -> Option<u32> {
        self.find_words(self.list.stride, monomial.iter().copied())
    }

    /// The number of a monomial.
    #[inline]
    pub fn intern(&mut self, monomial: &Packed) -> u32 {
        self.find(monomial).unwrap_or_else(|| self.insert(monomial.iter().copied()))
    }

    /// The number of a product. A new product may have overflowed: see [`Layout::check`].
    #[inline]
    pub fn intern_product(&mut self, a: &Packed, b: &Packed) -> u32 {
        self.find_words(self.list.stride, sum(a, b)).unwrap_or_else(|| self.insert(sum(a, b)))
    }

    /// Fills `numbers` as by [`intern_product`](Self::intern_product), with `multiplier` times each
    /// monomial of `list` from `start` on.
    pub fn intern_products(
        &mut self,
        multiplier: &Packed,
        list: &PackedList,
        start: usize,
        numbers: &mut [u32],
    ) {
        let (stride, words) = (self.list.stride, list.words(start..start + numbers.len()));
        unrolled!(stride, {
            for (number, monomial) in zip(numbers, words.chunks_exact(stride)) {
                let product = sum(&multiplier[..stride], monomial);
                *number = self
                    .find_words(stride, product.clone())
                    .unwrap_or_else(|| self.insert(product));
            }
        });
    }

    /// As [`intern_products`](Self::intern_products), but a new product is [`MISSING`](Self::MISSING).
    pub fn find_products(
        &self,
        multiplier: &Packed,
        list: &PackedList,
        start: usize,
        numbers: &mut [u32],
    ) {
        let (stride, words) = (self.list.stride, list.words(start..start + numbers.len()));
        unrolled!(stride, {
            for (number, monomial) in zip(numbers, words.chunks_exact(stride)) {
                *number = self
                    .find_words(stride, sum(&multiplier[..stride], monomial))
                    .unwrap_or(Self::MISSING);
            }
        });
    }

    #[inline(always)]
    fn find_words(&self, stride: usize, words: impl Iterator<Item = u64> + Clone) -> Option<u32> {
        let is_same = |&number: &u32| {
            let known = &self.list.words[number as usize * stride..][..stride];
            zip(known, words.clone()).fold(0, |difference, (known, word)| difference | known ^ word)
                == 0
        };
        self.table.find(hash(words.clone()), is_same).copied()
    }

    #[inline(never)]
    fn insert(&mut self, words: impl Iterator<Item = u64>) -> u32 {
        let number = u32::try_from(self.list.len).expect("memory runs out before the numbers do");
        self.list.words.extend(words);
        self.list.len += 1;
        let rehash = |&number: &u32| hash(self.list[number as usize].iter().copied());
        self.table.insert_unique(rehash(&number), number, rehash);
        number
    }
}
