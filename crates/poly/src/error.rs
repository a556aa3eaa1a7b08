use sigbasis_monomial::{DegreeOverflow, OrderError};

/// Rings or polynomials cannot be built or combined as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two variables have one name.
    #[error("the variable `{0}` is listed twice")]
    DuplicateVariable(String),
    /// The ring has no variable of this name.
    #[error("the ring has no variable `{0}`")]
    UnknownVariable(String),
    /// The operands differ in field, variables or order.
    #[error("the polynomials belong to different rings")]
    DifferentRings,
    /// A term has a variable or a coefficient that the ring lacks.
    #[error("a term does not belong to the ring")]
    ForeignTerm,
    /// Terms that had to come largest first, each once and with a non-zero coefficient, did not.
    #[error("the terms are not distinct, non-zero and in decreasing order")]
    NotCanonical,
    /// The order does not fit the variables.
    #[error(transparent)]
    Order(#[from] OrderError),
    /// A degree grew too large.
    #[error(transparent)]
    Degree(#[from] DegreeOverflow),
}
