//! The signatures that wait to be dealt with, smallest first.

use std::collections::BTreeMap;

use sigbasis_monomial::packed::{Layout, PackedBuf};
use sigbasis_signature::PackedSignature;
use smallvec::SmallVec;

use crate::basis::ElementId;

/// Where the polynomial that is reduced at a signature comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// The input that the signature names.
    Input,
    /// A multiple of this element.
    Generator(ElementId),
}

pub(crate) type Sources = SmallVec<[Source; 1]>;

/// A signature in the form that compares as the module order does.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    image: PackedBuf,
    input: usize,
}

pub(crate) struct Queue<'a> {
    layout: &'a Layout,
    sources: BTreeMap<Key, Sources>,
}

impl<'a> Queue<'a> {
    pub(crate) fn new(layout: &'a Layout) -> Self {
        Self { layout, sources: BTreeMap::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.sources.len()
    }

    pub(crate) fn push(&mut self, signature: &PackedSignature, source: Source) {
        let image = self.layout.key(&signature.image).collect();
        self.sources.entry(Key { image, input: signature.input }).or_default().push(source);
    }

    /// The degree of the smallest signature. No order flips the field of the degree.
    pub(crate) fn degree(&self) -> Option<u32> {
        self.sources.keys().next().map(|key| self.layout.degree(&key.image))
    }

    /// Removes the smallest signature, with all that was queued with it.
    pub(crate) fn pop(&mut self) -> Option<(PackedSignature, Sources)> {
        let (Key { image, input }, sources) = self.sources.pop_first()?;
        // Taking the key of a key gives the monomial back.
        Some((PackedSignature { image: self.layout.key(&image).collect(), input }, sources))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{LAYOUT, signature};

    #[test]
    fn signatures_come_by_image_then_input_with_all_their_sources() {
        let mut queue = Queue::new(&LAYOUT);
        for (image, input) in [("zzz", 0), ("yy", 1), ("yy", 0), ("xz", 2), ("yy", 1)] {
            queue.push(&signature(image, input), Source::Input);
        }
        assert_eq!(queue.degree(), Some(2));
        let popped = std::iter::from_fn(|| queue.pop()).map(|(it, sources)| (it, sources.len()));
        let expected = [("xz", 2, 1), ("yy", 0, 1), ("yy", 1, 2), ("zzz", 0, 1)];
        assert!(popped.eq(expected.map(|(image, input, count)| (signature(image, input), count))));
    }
}
