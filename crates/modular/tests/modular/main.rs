//! Every engine against the definition of a Gröbner basis, and against each other.

mod agreement;
mod limits;
mod modules;
mod replay;
mod signatures;
mod support;
