//! Every engine against the definition of a Gröbner basis, and against each other.

mod agreement;
mod catalogue;
mod limits;
mod modules;
mod paper;
mod probabilistic;
mod replay;
mod signatures;
mod span;
mod support;
