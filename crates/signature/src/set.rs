use itertools::Either;
use sigbasis_monomial::packed::{DivisorIndex, Layout};

use crate::PackedSignature;

/// Up to this many signatures of one input are searched one by one. An index takes kilobytes, and a
/// system can have thousands of inputs with a few signatures each.
const FEW: usize = 24;

/// A growing list of signatures, such as those of syzygies, that finds the divisors of another.
#[derive(Clone, Debug, Default)]
pub struct SignatureSet {
    /// That of the signatures, once there is one.
    layout: Option<Layout>,
    signatures: Vec<PackedSignature>,
    by_input: Vec<Component>,
}

/// The signatures of one input.
#[derive(Clone, Debug, Default)]
struct Component {
    /// Their places in the whole list.
    places: Vec<usize>,
    /// Their images, unless they are few.
    images: Option<Box<DivisorIndex>>,
}

impl SignatureSet {
    /// Appends a signature.
    pub fn push(&mut self, layout: &Layout, signature: PackedSignature) {
        self.layout.get_or_insert_with(|| layout.clone());
        if self.by_input.len() <= signature.input {
            self.by_input.resize_with(signature.input + 1, Component::default);
        }
        let component = &mut self.by_input[signature.input];
        component.places.push(self.signatures.len());
        self.signatures.push(signature);
        if component.places.len() > FEW {
            let images = component.images.get_or_insert_default();
            for &place in &component.places[images.len()..] {
                images.push(layout, &self.signatures[place].image);
            }
        }
    }

    /// The signatures, in order.
    #[inline]
    pub fn as_slice(&self) -> &[PackedSignature] {
        &self.signatures
    }

    /// The places of the divisors of `signature`, in order.
    #[inline]
    pub fn divisors<'a>(&'a self, signature: &'a PackedSignature) -> impl Iterator<Item = usize> {
        match self.by_input.get(signature.input) {
            Some(Component { places, images: Some(images) }) => {
                Either::Left(images.divisors(&signature.image).map(|place| places[place]))
            }
            _ => Either::Right(self.scan(signature)),
        }
    }

    /// As [`divisors`](Self::divisors), for the places after `place`. It serves sibling crates, and
    /// is no part of the promise.
    #[doc(hidden)]
    #[inline]
    pub fn divisors_after<'a>(
        &'a self,
        signature: &'a PackedSignature,
        place: usize,
    ) -> impl Iterator<Item = usize> {
        match self.by_input.get(signature.input) {
            Some(Component { places, images: Some(images) }) => {
                let start = places.partition_point(|&other| other <= place);
                Either::Left(images.divisors_from(&signature.image, start).map(|at| places[at]))
            }
            _ => Either::Right(self.scan(signature).filter(move |&other| other > place)),
        }
    }

    /// Whether `signature` is a multiple of one in the list.
    #[inline]
    pub fn covers(&self, signature: &PackedSignature) -> bool {
        match self.by_input.get(signature.input).and_then(|component| component.images.as_ref()) {
            Some(images) => images.first_divisor(&signature.image).is_some(),
            None => self.scan(signature).next().is_some(),
        }
    }

    #[inline]
    fn scan<'a>(&'a self, signature: &'a PackedSignature) -> impl Iterator<Item = usize> {
        let component = self.by_input.get(signature.input);
        let places = component.map_or(&[][..], |component| &component.places);
        places.iter().copied().filter(move |&place| {
            let image = &self.signatures[place].image;
            self.layout.as_ref().is_some_and(|layout| layout.divides(image, &signature.image))
        })
    }
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};
    use sigbasis_monomial::{Monomial, MonomialOrder};

    use super::*;

    #[test]
    fn divisors_are_those_of_the_definition_with_and_without_an_index() {
        let layout = Layout::new(2, MonomialOrder::Grevlex);
        let pack = |(x, y, input): (u32, u32, usize)| PackedSignature {
            image: layout.pack(&Monomial::from_exponents([x, y]).unwrap()).unwrap(),
            input,
        };
        let many = (1..2 * FEW as u32).map(|x| (x, 2 * FEW as u32 - x, 2));
        let members = many.interleave([(1, 2, 0), (3, 0, 0)]).collect_vec();
        let mut set = SignatureSet::default();
        members.iter().for_each(|&member| set.push(&layout, pack(member)));

        for (x, y, input) in iproduct!(0..50, 0..50, 0..4) {
            let divides = |&(a, b, other): &_| a <= x && b <= y && other == input;
            let expected = members.iter().positions(divides).collect_vec();
            let signature = pack((x, y, input));
            assert_eq!(set.divisors(&signature).collect_vec(), expected);
            assert_eq!(set.covers(&signature), !expected.is_empty());
        }
    }
}
