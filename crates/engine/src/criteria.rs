//! The syzygy criterion and the rewrite criterion.

use sigbasis_monomial::packed::{DivisorIndex, Layout, Overflow, PackedBuf};
use sigbasis_signature::{ModuleOrder, PackedSignature, SignatureSet};
use sigbasis_strategy::RewriteOrder;

use crate::basis::{Basis, ElementId};
use crate::queue::Source;
use crate::settings::{Goal, Settings};

/// A polynomial to reduce: the one that stands for its signature.
#[derive(Debug)]
pub(crate) struct Pair {
    pub(crate) signature: PackedSignature,
    pub(crate) source: Source,
    /// Its leading monomial before it is reduced.
    pub(crate) lead: PackedBuf,
}

/// The `f` and `g` of a syzygy `f·g − g·f`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Koszul {
    Inputs(usize, usize),
    Elements(ElementId, ElementId),
    /// An input and an element of the previous basis.
    Previous,
}

pub(crate) struct Criteria {
    rewrite: RewriteOrder,
    module_order: ModuleOrder,
    /// The leading monomials of the step's inputs.
    inputs: DivisorIndex,
    /// Signatures of syzygies. Unless the goal is the reduced basis alone, they are just the minimal
    /// ones below those still queued.
    pub(crate) syzygies: SignatureSet,
    /// Those of the syzygies that no reduction found, if the goal needs them.
    pub(crate) koszul: Option<Vec<Koszul>>,
}

impl Criteria {
    pub(crate) fn new(settings: &Settings<'_>, inputs: DivisorIndex) -> Self {
        Self {
            rewrite: settings.rewrite,
            module_order: settings.module_order,
            inputs,
            syzygies: SignatureSet::default(),
            koszul: (settings.goal == Goal::Syzygies).then(Vec::new),
        }
    }

    /// The `m` of the signature `m·e_i`.
    pub(crate) fn monomial(&self, layout: &Layout, signature: &PackedSignature) -> PackedBuf {
        layout.quotient(&signature.image, self.inputs.get(layout, signature.input))
    }

    /// The pair to reduce at `signature`, out of the `sources` queued with it, if one is needed.
    pub(crate) fn select(
        &mut self,
        basis: &Basis<'_>,
        signature: PackedSignature,
        sources: &[Source],
    ) -> Result<Option<Pair>, Overflow> {
        let layout = basis.layout;
        if self.is_superseded(basis, &signature, sources) || self.syzygies.covers(&signature) {
            return Ok(None);
        }
        let Some((rewriter, own)) = self.rewriter(basis, &signature) else {
            let lead = signature.image.clone();
            return Ok(Some(Pair { signature, source: Source::Input, lead }));
        };
        let source = Source::Generator(rewriter);
        if !sources.contains(&source) {
            return Ok(None);
        }
        if let Some(koszul) = self.find_koszul(basis, &signature) {
            if let Some(used) = &mut self.koszul {
                used.push(koszul);
            }
            self.syzygies.push(layout, signature);
            return Ok(None);
        }
        let multiplier = layout.quotient(&signature.image, &own.image);
        let lead = layout.product(basis.lead(rewriter), &multiplier)?;
        Ok(Some(Pair { signature, source, lead }))
    }

    /// The other side of the S-pair of `generator`: one of the elements that regularly top-reduce it.
    ///
    /// Under RAT it is the newest. Under ADD it is that of the pair formed last, a pair being formed
    /// when its newer side joins: the newest if that is newer than the generator, or else the oldest.
    pub(crate) fn partner(
        &self,
        basis: &Basis<'_>,
        pair: &Pair,
        generator: ElementId,
    ) -> Option<ElementId> {
        let is_regular = |&element: &_| basis.is_regular(element, &pair.lead, &pair.signature);
        let mut regular = basis.divisors(&pair.lead).filter(is_regular);
        let oldest = regular.next()?;
        let newest = regular.last().unwrap_or(oldest);
        Some(if self.rewrite == RewriteOrder::Add && newest < generator { oldest } else { newest })
    }

    /// Whether a newer element rewrites all of `sources`. That drops most signatures, and is found
    /// sooner than the element that stands for one.
    fn is_superseded(
        &self,
        basis: &Basis<'_>,
        signature: &PackedSignature,
        sources: &[Source],
    ) -> bool {
        let merit = |element: ElementId| match self.rewrite {
            RewriteOrder::Add => (None, element),
            _ => (Some(basis.rank(element)), element),
        };
        let generators = sources.iter().filter_map(|source| match *source {
            Source::Generator(generator) => Some(generator),
            Source::Input => None,
        });
        generators.max_by_key(|&generator| merit(generator)).is_some_and(|best| {
            basis.rewriters_after(signature, best).any(|newer| merit(newer) > merit(best))
        })
    }

    /// The element that stands for `signature`. Only an input's own signature has none.
    fn rewriter<'s>(
        &self,
        basis: &'s Basis<'_>,
        signature: &'s PackedSignature,
    ) -> Option<(ElementId, &'s PackedSignature)> {
        let rewriters = basis.rewriters(signature);
        match self.rewrite {
            RewriteOrder::Add => rewriters.last(),
            _ => rewriters.max_by_key(|&(element, _)| basis.rank(element)),
        }
    }

    /// A syzygy `f·g − g·f` whose signature divides `signature`.
    ///
    /// Under position over term, as in the paper, `f` is the input and `g` is in the previous basis.
    /// Otherwise they are any two inputs or any two elements.
    fn find_koszul(&self, basis: &Basis<'_>, signature: &PackedSignature) -> Option<Koszul> {
        let layout = basis.layout;
        let monomial = self.monomial(layout, signature);
        if self.module_order == ModuleOrder::Pot {
            let first = basis.leads.first_divisor(&monomial)?;
            return (first < basis.previous).then_some(Koszul::Previous);
        }
        let earlier = self.inputs.first_divisor(&monomial).filter(|&input| input < signature.input);
        if let Some(earlier) = earlier {
            return Some(Koszul::Inputs(earlier, signature.input));
        }
        basis.rewriters(signature).find_map(|(element, own)| {
            if layout.degree(&signature.image) - layout.degree(&own.image) < basis.lowest_degree {
                return None;
            }
            let mut divisors = basis.divisors(&layout.quotient(&signature.image, &own.image));
            let lower = divisors.find(|&other| basis.rank(other) < basis.rank(element))?;
            Some(Koszul::Elements(lower, element))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{LAYOUT, basis, monomial, signature};
    use crate::settings::Reduction;

    fn criteria(rewrite: RewriteOrder, module_order: ModuleOrder, inputs: &[&str]) -> Criteria {
        let mut leads = DivisorIndex::default();
        inputs.iter().for_each(|lead| leads.push(&LAYOUT, &monomial(lead)));
        let goal = Goal::Syzygies;
        Criteria::new(
            &Settings { rewrite, module_order, goal, ..Settings::new(Reduction::Lanes) },
            leads,
        )
    }

    /// The lead of the pair, if `generator` gets one at this signature.
    fn select(
        criteria: &mut Criteria,
        basis: &Basis<'_>,
        signature: PackedSignature,
        generator: usize,
    ) -> Option<PackedBuf> {
        let sources = [Source::Generator(ElementId(generator))];
        criteria.select(basis, signature, &sources).unwrap().map(|pair| pair.lead)
    }

    #[test]
    fn add_keeps_the_newest_rewriter_and_rat_the_smallest_lead() {
        let basis = basis(&[], &[("xx", 0, "xx"), ("xxy", 0, "zzz"), ("xxx", 0, "yyy")]);
        let leads = |rewrite| {
            let mut criteria = criteria(rewrite, ModuleOrder::Pot, &["xx"]);
            [0, 1, 2]
                .map(|generator| select(&mut criteria, &basis, signature("xxxy", 0), generator))
        };
        assert_eq!(leads(RewriteOrder::Add), [None, None, Some(monomial("yyyy"))]);
        assert_eq!(leads(RewriteOrder::Rat), [None, Some(monomial("xzzz")), None]);
    }

    #[test]
    fn under_rat_the_newest_wins_a_tie() {
        let basis = basis(&[], &[("xxz", 0, "yyz"), ("xxy", 0, "yyy")]);
        let mut criteria = criteria(RewriteOrder::Rat, ModuleOrder::Pot, &["xx"]);
        let kept =
            [0, 1].map(|it| select(&mut criteria, &basis, signature("xxyz", 0), it).is_some());
        assert_eq!(kept, [false, true]);
    }

    #[test]
    fn multiples_of_a_syzygy_and_of_a_previous_lead_are_dropped() {
        let basis = basis(&["yy"], &[("xx", 0, "xx")]);
        let mut criteria = criteria(RewriteOrder::Rat, ModuleOrder::Pot, &["xx"]);
        criteria.syzygies.push(&LAYOUT, signature("xxz", 0));
        let kept = ["xxyz", "xxyy", "xxxy", "xxxx"]
            .map(|image| select(&mut criteria, &basis, signature(image, 0), 1).is_some());
        assert_eq!(kept, [false, false, true, true]);
        assert!(criteria.syzygies.covers(&signature("xxyy", 0)));
    }

    #[test]
    fn a_koszul_signature_belongs_to_the_side_with_the_higher_rank() {
        let basis = basis(&[], &[("yy", 0, "yy"), ("xx", 1, "xx"), ("yyy", 0, "zzz")]);
        let mut criteria = criteria(RewriteOrder::Rat, ModuleOrder::Schreyer, &["yy", "xx"]);
        let kept = [("xxyy", 0, 0), ("xxyy", 1, 1), ("xxzzz", 1, 1), ("xxyyy", 0, 2)].map(
            |(image, input, it)| {
                select(&mut criteria, &basis, signature(image, input), it).is_some()
            },
        );
        assert_eq!(kept, [true, false, true, false]);
        let with_itself = select(&mut criteria, &basis, signature("xxxx", 1), 1);
        assert_eq!(with_itself, Some(monomial("xxxx")));
        let used = [Koszul::Inputs(0, 1), Koszul::Elements(ElementId(1), ElementId(2))];
        assert_eq!(criteria.koszul.unwrap(), used);
    }

    #[test]
    fn the_partner_is_the_newest_unless_add_finds_none_newer_than_the_generator() {
        let partner = |rewrite, own: &[_]| {
            let generator = ElementId(2);
            let source = Source::Generator(generator);
            let pair = Pair { signature: signature("xxxy", 0), source, lead: monomial("xyzz") };
            let criteria = criteria(rewrite, ModuleOrder::Pot, &["xx"]);
            criteria.partner(&basis(&["xy", "yz"], own), &pair, generator).unwrap().0
        };
        let own = [("xxx", 0, "xzz"), ("xxy", 0, "xyz"), ("xxz", 0, "xyz"), ("xxxx", 0, "y")];
        assert_eq!(partner(RewriteOrder::Add, &own[..1]), 0);
        assert_eq!(partner(RewriteOrder::Rat, &own[..1]), 1);
        assert_eq!(partner(RewriteOrder::Add, &own), 4);
        assert_eq!(partner(RewriteOrder::Rat, &own), 4);
    }
}
