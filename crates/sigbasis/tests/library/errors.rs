//! Errors of every part arrive as one type, and a stop is always the same variant.

use sigbasis::{
    Control, Error, Format, Options, PrimeField, Rationals, Reader, Reason, Ring, Writer, basis,
    certified_basis, read_system, systems,
};

#[test]
fn a_cancellation_is_one_variant_wherever_it_strikes() {
    let control = Control::new();
    control.cancellation().cancel();
    let options = Options::new().with_control(control.clone());
    let (over_q, large) = (
        systems::system("cyclic-5", Rationals).unwrap(),
        systems::system("random-40", PrimeField::new(32003).unwrap()).unwrap(),
    );
    let errors: [Error; 4] = [
        basis(&large, &options).unwrap_err().into(),
        certified_basis(&over_q, &options).unwrap_err().into(),
        Reader::new().with_control(control.clone()).read("x,y\n7\n(x+y+1)^50").unwrap_err().into(),
        Writer::new(Format::Json).with_control(control).to_text(&large).unwrap_err().into(),
    ];
    for error in errors {
        assert!(
            matches!(error, Error::Stopped(stopped) if stopped.reason() == Reason::Cancelled),
            "{error}"
        );
    }
}

#[test]
fn a_refused_text_keeps_its_place() {
    let ring = Ring::new(Rationals, ["x"]).unwrap();
    let error: Box<dyn std::error::Error> =
        Error::from(read_system(&ring, "x,\n2X").unwrap_err()).into();
    assert_eq!(error.to_string(), "line 2, column 2: X is not declared; did you mean x?");
}

#[test]
fn a_field_that_does_not_exist_is_an_error() {
    let base = PrimeField::new(2).unwrap();
    let square = [1, 0, 1].map(|value| base.residue(value));
    let reducible = Error::from(sigbasis::ExtensionField::new(base, "a", &square).unwrap_err());
    assert!(matches!(reducible, Error::Extension(_)), "{reducible}");
    let composite = Error::from(sigbasis::LargePrimeField::new(u128::MAX.into()).unwrap_err());
    assert!(matches!(composite, Error::LargePrime(_)), "{composite}");
}
