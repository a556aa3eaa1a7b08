//! What the front door promises to a program that depends on it.

mod errors;
mod serialise;

use sigbasis::*;

#[test]
fn public_types_cross_threads() {
    fn shareable<T: Send + Sync + 'static>() {}
    fn over<F: Coefficients>() {
        shareable::<(Ring<F>, Polynomial<F>, System<F>, Division<F>, Outcome<F>, ideal::Witness<F>)>(
        );
    }
    over::<PrimeField>();
    over::<Rationals>();
    shareable::<(Monomial, MonomialOrder, Signature, SignatureBasis, Stats, Kernel)>();
    shareable::<(Options, Control, Cancellation, Progress, Error)>();
    shareable::<(AnySystem, Reader, Writer, text::Reading, ideal::Info, ideal::Real)>();

    let system = systems::system("cyclic-3", Rationals).unwrap();
    let found = std::thread::spawn(move || basis(&system, &Options::new())).join().unwrap();
    assert_eq!(found.unwrap().basis.to_string(), "x0 + x1 + x2,\nx1^2 + x1*x2 + x2^2,\nx2^3 - 1");
}
