use sigbasis_control::{Control, Progress, Reason};
use sigbasis_modular::{Engine, Error, Options, basis, normal_forms};
use sigbasis_monomial::{MAX_DEGREE, MonomialOrder};
use sigbasis_poly::System;
use sigbasis_strategy::Full;

use crate::support::*;

fn engines() -> impl Iterator<Item = Options> {
    Engine::ALL.iter().map(|&engine| on_threads(2).with_engine(engine))
}

fn reason<T>(result: Result<T, Error>) -> Option<Reason> {
    if let Err(Error::Stopped(stopped)) = result { Some(stopped.reason()) } else { None }
}

#[test]
fn exponents_widen_in_the_middle_of_a_computation() {
    // Each variable is the 50th power of the next, so the first is the 125,000th power of the last.
    let ring = ring(32003, 7).with_order(MonomialOrder::Lex).unwrap();
    let power = |index: usize, exponent| {
        ring.variable(&format!("x{index}")).unwrap().checked_pow(exponent).unwrap()
    };
    let system =
        System::new(&ring, (0..3).map(|index| power(index, 1) - power(index + 1, 50))).unwrap();
    let expected = [(2, 50), (1, 2500), (0, 125_000)]
        .map(|(index, exponent)| power(index, 1) - power(3, exponent));
    for options in engines() {
        assert_eq!(basis(&system, &options).unwrap().basis.polynomials(), expected, "{options:?}");
    }
}

#[test]
fn a_degree_past_the_limit_is_an_error() {
    let ring = ring(7, 3).with_order(MonomialOrder::Lex).unwrap();
    let [x, y, z] = ["x0", "x1", "x2"].map(|name| ring.variable(name).unwrap());
    let system = System::new(&ring, [x - &y * &y, y - z.checked_pow(MAX_DEGREE).unwrap()]).unwrap();
    engines().for_each(|options| {
        assert_eq!(reason(basis(&system, &options)), Some(Reason::Degree), "{options:?}")
    });
}

#[test]
fn a_thousand_variables_work() {
    let ring = ring(32003, 1000);
    let x = |index: usize| ring.variable(&format!("x{index}")).unwrap();
    let system = System::new(&ring, [x(0) * x(500) - 1, x(500) - x(999)]).unwrap();
    for options in engines() {
        assert_eq!(
            basis(&system, &options).unwrap().basis.polynomials(),
            [x(500) - x(999), x(0) * x(999) - 1]
        );
    }
}

#[test]
fn a_cancellation_stops_every_engine_in_the_middle() {
    for options in engines() {
        let cancellation = options.control().cancellation();
        let control: Control = options.control().clone().with_progress(move |progress| {
            if matches!(progress, Progress::Pairs { degree: 5.., .. }) {
                cancellation.cancel();
            }
        });
        assert_eq!(
            reason(basis(&catalogue("katsura-9", 32003), &options.with_control(control))),
            Some(Reason::Cancelled)
        );
    }
}

#[test]
fn what_does_not_go_together_is_refused() {
    let system = catalogue("cyclic-3", 7);
    assert_eq!(
        basis(&system, &Options::new().with_max_degree(2)).unwrap_err(),
        Error::NotHomogeneous
    );
    assert_eq!(
        basis(&system, &Options::new().with_engine(Engine::F4).with_strategy(Full)).unwrap_err(),
        Error::NeedsSignatures
    );
    let foreign = normal_forms(&system, &[ring(11, 3).one()], &Options::new());
    assert_eq!(foreign.unwrap_err(), Error::Polynomial(sigbasis_poly::Error::DifferentRings));
}
