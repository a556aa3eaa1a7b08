//! Snapshot tests of bases with `insta`, as you would write them in your own crate.
//!
//! A reduced basis and its text are canonical, so neither snapshot changes with the engine, the
//! machine or the release. Run them with `cargo test -p sigbasis --example snapshot`.

use sigbasis::{Error, Options, PrimeField, Rationals, Ring, basis, digest, read_system, systems};

/// A small basis is best compared as text.
fn circle_and_hyperbola() -> Result<String, Error> {
    let ring = Ring::new(Rationals, ["x", "y"])?;
    let system = read_system(&ring, "x^2 + y^2 = 5, x*y = 2")?;
    Ok(basis(&system, &Options::new())?.basis.to_string())
}

/// A large one is compared by its digest.
fn katsura_digest() -> Result<String, Error> {
    let system = systems::system("katsura-5", PrimeField::new(32003)?)?;
    Ok(digest(&basis(&system, &Options::new())?.basis))
}

fn main() -> Result<(), Error> {
    println!("{}\n{}", circle_and_hyperbola()?, katsura_digest()?);
    Ok(())
}

#[test]
fn the_text_is_unchanged() {
    insta::assert_snapshot!(circle_and_hyperbola().unwrap(), @r"
    x*y - 2,
    x^2 + y^2 - 5,
    y^3 + 2*x - 5*y
    ");
}

#[test]
fn the_digest_is_unchanged() {
    insta::assert_snapshot!(katsura_digest().unwrap(), @"42f0934c7bee819416889bc1ce5f1afb4c7e89e9e0d0562f13a986735e061823");
}
