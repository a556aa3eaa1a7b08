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
    over::<LargePrimeField>();
    over::<ExtensionField>();
    over::<RationalFunctions<Rationals>>();
    shareable::<(GeneralSystem, GeneralField, Characteristic, Equations)>();
    shareable::<(Monomial, MonomialOrder, Signature, SignatureBasis, Stats, Kernel)>();
    shareable::<(Options, Control, Cancellation, Progress, Error)>();
    shareable::<(AnySystem, Reader, Writer, text::Reading, ideal::Info, ideal::Real)>();

    let system = systems::system("cyclic-3", Rationals).unwrap();
    let found = std::thread::spawn(move || basis(&system, &Options::new())).join().unwrap();
    assert_eq!(found.unwrap().basis.to_string(), "x0 + x1 + x2,\nx1^2 + x1*x2 + x2^2,\nx2^3 - 1");
}

#[test]
fn generic_code_runs_over_whichever_field_a_text_names() -> Result<(), Error> {
    fn degree<F: Coefficients>(system: &System<F>) -> Result<String, Error> {
        Ok(ideal::info(system, &Options::new())?.degree.to_string())
    }
    for field in ["Q", "7", "2^89 - 1", "GF(2)[a]/(a^2 + a + 1)", "Q(a)", "GF(7)(a)"] {
        let general: GeneralSystem = format!("x, y\n{field}\nx^2 - y, y^3 - x - 1").parse()?;
        assert_eq!(with_system!(&general, system => degree(system))?, "6", "{field}");
    }
    Ok(())
}
