//! Answers that are interpolated from their values at many values of the parameters.
//!
//! Each coefficient of the answer is a rational function, of which a [`BlackBox`] gives values.
//!
//! 1. On one random line they are functions of one variable, and are found from a few values. That
//!    gives their degrees, and shows which factors their denominators share.
//! 2. Those factors are few and short. They are interpolated with a line for each of their values.
//! 3. With the denominators known, each numerator is a polynomial, with one point for each value.
//!
//! Over Q that is done modulo one prime. Further primes reuse the monomials, and are lifted.

mod black_box;
mod factors;
mod finite;
mod formula;
mod line;
mod rational;

pub(crate) use finite::over_prime;
pub(crate) use rational::over_rationals;
