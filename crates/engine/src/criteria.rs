//! The syzygy criterion and the rewrite criterion.

use sigbasis_monomial::packed::{DivisorIndex, Overflow, Packed, PackedBuf};
use sigbasis_signature::{ModuleOrder, PackedSignature, SignatureSet};
use sigbasis_strategy::RewriteOrder;

use crate::Settings;
use crate::basis::{Basis, ElementId};
use crate::pairs::Source;

/// A polynomial to reduce: the one that stands for its signature.
#[derive(Debug)]
pub(crate) struct Pair {
    pub(crate) signature: PackedSignature,
    pub(crate) source: Source,
    /// Its leading monomial before it is reduced.
    pub(crate) lead: PackedBuf,
}

pub(crate) struct Criteria {
    rewrite: RewriteOrder,
    module_order: ModuleOrder,
    /// The leading monomials of the step's inputs.
    pub(crate) inputs: DivisorIndex,
    /// Each minimal syzygy signature below those still queued.
    pub(crate) syzygies: SignatureSet,
}

impl Criteria {
    pub(crate) fn new(settings: &Settings<'_>, inputs: DivisorIndex) -> Self {
        Self {
            rewrite: settings.rewrite,
            module_order: settings.module_order,
            inputs,
            syzygies: SignatureSet::default(),
        }
    }

    /// The pair to reduce at `signature`, out of the `sources` queued with it, if one is needed.
    pub(crate) fn select(
        &mut self,
        basis: &Basis<'_>,
        signature: PackedSignature,
        sources: &[Source],
    ) -> Result<Option<Pair>, Overflow> {
        if self.syzygies.covers(&signature) {
            return Ok(None);
        }
        let rewriter = self.rewriter(basis, &signature);
        let source = rewriter.map_or(Source::Input, |(element, _)| Source::Generator(element));
        if !sources.contains(&source) {
            return Ok(None);
        } else if source != Source::Input && self.is_koszul(basis, &signature) {
            self.syzygies.push(basis.layout, signature);
            return Ok(None);
        }
        let lead = match rewriter {
            Some((element, own)) => basis.layout.product(
                basis.lead(element),
                &basis.layout.quotient(&signature.image, &own.image),
            )?,
            None => signature.image.clone(),
        };
        Ok(Some(Pair { signature, source, lead }))
    }

    /// The other side of an S-pair: one of the elements that regularly top-reduce it.
    ///
    /// Under RAT it is the newest. Under ADD it is the oldest whose own multiple passes the criteria.
    pub(crate) fn partner(&self, basis: &Basis<'_>, pair: &Pair) -> Option<ElementId> {
        let regular = || {
            basis
                .divisors(&pair.lead)
                .filter(|&element| basis.is_regular(element, &pair.lead, &pair.signature))
        };
        match self.rewrite {
            RewriteOrder::Add => regular()
                .find(|&element| self.passes(basis, element, &pair.lead))
                .or_else(|| regular().next()),
            _ => regular().last(),
        }
    }

    /// Whether both criteria keep the multiple of `element` that leads with `lead`.
    fn passes(&self, basis: &Basis<'_>, element: ElementId, lead: &Packed) -> bool {
        let Some(signature) = basis.signature(element) else { return true };
        signature.times(basis.layout, &basis.layout.quotient(lead, basis.lead(element))).is_ok_and(
            |signature| {
                !self.syzygies.covers(&signature)
                    && self
                        .rewriter(basis, &signature)
                        .is_some_and(|rewriter| rewriter.0 == element)
            },
        )
    }

    /// The element that stands for `signature`. Only an input's own signature has none.
    fn rewriter<'s>(
        &self,
        basis: &'s Basis<'_>,
        signature: &'s PackedSignature,
    ) -> Option<(ElementId, &'s PackedSignature)> {
        match self.rewrite {
            RewriteOrder::Add => basis.rewriters(signature).last(),
            _ => basis.rewriters(signature).max_by_key(|&(element, _)| basis.rank(element)),
        }
    }

    /// Whether `signature` is a multiple of that of a syzygy `f·g − g·f`.
    ///
    /// Under position over term, as in the paper, `f` is the input and `g` is in the previous basis.
    /// Otherwise they are any two inputs or any two elements.
    fn is_koszul(&self, basis: &Basis<'_>, signature: &PackedSignature) -> bool {
        let layout = basis.layout;
        let monomial = layout.quotient(&signature.image, self.inputs.get(layout, signature.input));
        if self.module_order == ModuleOrder::Pot {
            return basis
                .leads
                .first_divisor(&monomial)
                .is_some_and(|place| place < basis.previous);
        }
        self.inputs.first_divisor(&monomial).is_some_and(|input| input < signature.input)
            || basis.rewriters(signature).any(|(element, own)| {
                basis
                    .divisors(&layout.quotient(&signature.image, &own.image))
                    .any(|other| basis.rank(other) < basis.rank(element))
            })
    }
}
