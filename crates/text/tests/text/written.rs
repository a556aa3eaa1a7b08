//! The exact text of each format.

use std::io::ErrorKind;
use std::num::NonZeroUsize;

use itertools::Itertools;
use sigbasis_control::Control;
use sigbasis_field::{PrimeField, Rationals};
use sigbasis_poly::{Ring, System};
use sigbasis_text::{AnySystem, Format, Writer, digest, read_system};

fn rewritten(text: &str, format: Format) -> String {
    match text.parse().unwrap() {
        AnySystem::Prime(system) => Writer::new(format).to_text(&system).unwrap(),
        AnySystem::Rational(system) => Writer::new(format).to_text(&system).unwrap(),
    }
}

/// The expected lists are what msolve 0.10.1 printed for these bases.
#[test]
fn msolve() {
    let list = |text| {
        rewritten(text, Format::Msolve).lines().filter(|line| !line.starts_with('#')).join("")
    };
    assert_eq!(list("x,y\n7\ny+1, x-1"), "[1*y^1+1,1*x^1+6]:");
    assert_eq!(list("x,y,z\n0\ny^2-2/3*x*z+2/3*x-1/3*y, x*y-z+1"), "[3*y^2-2*x*z+2*x-y,x*y-z+1]:");
    assert_eq!(list("x\n0\n1"), "[1]:");
    assert_eq!(list("x\n7\n[]"), "[0]:");
}

#[test]
fn singular_gets_names_and_an_order_that_it_knows() {
    let script = rewritten(
        "ring,x[1],x_1,α,R\n0\n# monomial order: block:2\nring*x[1] - α/2, R",
        Format::Singular,
    );
    let expected = r#"// ring_ stands for "ring"
// x_1_ stands for "x[1]"
// v_4 stands for "α"
ring R_ = 0, (ring_, x_1_, x_1, v_4, R), (dp(2), dp(3));
ideal I =
  ring_*x_1_ - 1/2*v_4,
  R;
"#;
    assert_eq!(script, expected);
}

#[test]
fn any_name_is_escaped_or_refused() {
    let name = "a\"b\\\n; quit;";
    let ring = Ring::new(Rationals, [name]).unwrap();
    let system = System::new(&ring, [ring.variable(name).unwrap()]).unwrap();
    let text = |format| Writer::new(format).to_text(&system);

    let json: serde_json::Value = serde_json::from_str(&text(Format::Json).unwrap()).unwrap();
    assert_eq!(
        (json["variables"][0].as_str(), json["polynomials"][0].as_str()),
        (Some(name), Some(name))
    );
    assert!(text(Format::Singular).unwrap().lines().skip(1).all(|line| !line.contains("; quit")));
    assert_eq!(text(Format::System).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn integers_of_every_length() {
    let ring = Ring::new(PrimeField::new(u64::MAX - 58).unwrap(), ["x"]).unwrap();
    let around_powers =
        (1..20).map(|power| 10u64.pow(power)).flat_map(|ten| [ten - 1, ten, ten + 1]);
    let text = (2..20_000).chain(around_powers).map(|value| format!("{value}*x")).join(",\n");
    let written = Writer::new(Format::System).to_text(&read_system(&ring, &text).unwrap()).unwrap();
    assert!(written.trim_end().ends_with(&text));
}

#[test]
fn many_terms_over_a_small_prime() {
    let ring = Ring::new(PrimeField::new(10_007).unwrap(), ["x", "y"]).unwrap();
    let system =
        read_system(&ring, &(1..10_007).map(|k| format!("{k}(x + 2y + 1)")).join(", ")).unwrap();
    assert_eq!(
        Writer::new(Format::System).to_text(&system).unwrap(),
        format!("x,y\n10007\n{system}\n")
    );
    assert_eq!(
        Writer::new(Format::Msolve).to_text(&system).unwrap().parse(),
        Ok(AnySystem::Prime(system))
    );
}

#[test]
fn big_integers_are_printed_as_their_own_library_prints_them() {
    let ring = Ring::new(Rationals, ["x"]).unwrap();
    let near_powers = (1..2100)
        .step_by(3)
        .map(|n| format!("10^{n}*x^3 + (10^{n} - 1)*x^2 - (2^{} - 1)*x + 1/7^{n}", 4 * n));
    let system = read_system(&ring, &near_powers.format(",\n").to_string()).unwrap();
    assert_eq!(Writer::new(Format::System).to_text(&system).unwrap(), format!("x\n0\n{system}\n"));
}

/// A writer with three threads, and a system long enough for each to reuse its buffers.
fn threaded_job() -> (Writer, sigbasis_poly::System<Rationals>) {
    let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
    let text = (2..100).map(|k| format!("(x/{k} - y + 1/7)^20")).join(",");
    let control = Control::new().with_threads(NonZeroUsize::new(3).unwrap());
    (Writer::new(Format::System).with_control(control), read_system(&ring, &text).unwrap())
}

#[test]
fn threads_do_not_change_the_text() {
    let (writer, system) = threaded_job();
    assert_eq!(writer.to_text(&system).unwrap(), format!("x,y\n0\n{system}\n"));
}

#[test]
fn a_failed_write_ends_every_thread() {
    let ((writer, system), mut room) = (threaded_job(), vec![0; 100_000]);
    let error = writer.write(&system, room.as_mut_slice()).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::WriteZero);
}

#[test]
fn a_limit_stops_the_writing_of_one_long_polynomial() {
    let ring = Ring::new(PrimeField::new(7).unwrap(), ["x"]).unwrap();
    let system = read_system(&ring, &(0..30_000).map(|k| format!("x^{k}")).join("+")).unwrap();
    let control = Control::new();
    control.cancellation().cancel();
    let error = Writer::new(Format::System).with_control(control).to_text(&system).unwrap_err();
    assert!(error.downcast::<sigbasis_control::Stopped>().is_ok());
}

/// The expected value is from `printf '[1*y^1+1,1*x^1+6]:' | sha256sum`.
#[test]
fn the_digest_is_that_of_the_bare_msolve_text() {
    let ring = Ring::new(PrimeField::new(7).unwrap(), ["x", "y"]).unwrap();
    assert_eq!(
        digest(&read_system(&ring, "y + 1, x - 1").unwrap()),
        "347ac78450bbec2bffc810b25926732e438bb5794922bcc04fa555220cd70968"
    );
}
