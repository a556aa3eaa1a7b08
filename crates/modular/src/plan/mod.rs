//! The planner: which route leads to a basis under an order, or to an elimination ideal.
//!
//! No route is best on every system, and nothing short of running one tells its cost. So a
//! [`Question`] lets several race. The winner is a [`Route`]: a list of stages that can be followed
//! again modulo another prime, or recorded and replayed modulo many.
//!
//! It serves sibling crates, and is no part of the promise.

mod entrants;
mod frame;
mod grading;
mod journey;
mod question;
mod race;
mod route;
mod stage;
mod strategy;
mod substitution;
mod triangular;

pub use question::Question;
pub use race::{Patience, race};
pub use route::Route;
pub use stage::ChangeOrder;
pub use triangular::near_lex;
