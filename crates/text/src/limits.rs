//! The limits on what is read. Each is checked before the work that it bounds.

pub use sigbasis_monomial::MAX_DEGREE;

/// The size of a text, in bytes.
pub const MAX_BYTES: usize = 1 << 30;

/// The depth of parentheses.
pub const MAX_NESTING: usize = 1000;

/// The number of variables.
pub const MAX_VARIABLES: usize = 32_767;

/// The terms that multiplying out may give, beyond one for each byte of the text. Ten times as many
/// may be formed on the way. A term with a long coefficient or monomial counts as several.
pub const MAX_EXPANDED_TERMS: usize = 10_000_000;

/// The digits of a rational coefficient written with powers, such as `10^50` or `1e50`.
/// A number that is written out may have any length.
pub const MAX_POWER_DIGITS: usize = 1_000_000;

/// The number of parameters.
pub const MAX_PARAMETERS: usize = 256;

/// The degree of an expression in the parameters.
pub const MAX_PARAMETER_DEGREE: u32 = 10_000;

/// The products of terms that arithmetic with parameters, and multiplying through by denominators,
/// may form, beyond twenty for each byte of the text.
pub const MAX_FRACTION_PRODUCTS: usize = 3_000_000;

/// The number of distinct irrational square roots.
pub const MAX_SQUARE_ROOTS: usize = 16;
