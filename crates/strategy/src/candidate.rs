use sigbasis_monomial::Monomial;
use sigbasis_signature::Signature;

/// An S-pair whose leading term no regular reduction removes.
#[derive(Clone, Copy, Debug)]
pub struct Candidate<'a> {
    signature: &'a Signature,
    lead: &'a Monomial,
    lead_is_redundant: bool,
}

impl<'a> Candidate<'a> {
    /// A candidate whose leading monomial is no multiple of a known one.
    pub fn new(signature: &'a Signature, lead: &'a Monomial) -> Self {
        Self { signature, lead, lead_is_redundant: false }
    }

    /// Sets whether the leading monomial is a multiple of a known one.
    #[must_use]
    pub fn with_redundant_lead(self, lead_is_redundant: bool) -> Self {
        Self { lead_is_redundant, ..self }
    }

    /// Its signature.
    pub fn signature(&self) -> &'a Signature {
        self.signature
    }

    /// Its leading monomial.
    pub fn lead(&self) -> &'a Monomial {
        self.lead
    }

    /// Whether some basis element's leading monomial divides its own, whatever the signatures.
    /// This is the negation of the paper's condition SF.
    pub fn lead_is_redundant(&self) -> bool {
        self.lead_is_redundant
    }
}
