use sigbasis_control::{Control, Progress, Reason};
use sigbasis_ideal::{Error, basis, check, info, solve, solve_real};
use sigbasis_modular::Options;
use sigbasis_monomial::MonomialOrder::Lex;

use crate::support::{gf, over_q, parse};

const SYSTEM: &str = "x^2 + y^2 - 3, x*y - 1";

/// Cancels the work as soon as it reports this stage.
fn assert_stops_in<T>(stage: &'static str, work: impl Fn(&Options) -> Result<T, Error>) {
    let control = Control::new();
    let cancellation = control.cancellation();
    let control = control.with_progress(move |progress| {
        if progress == Progress::Stage(stage) {
            cancellation.cancel();
        }
    });
    let Err(Error::Stopped(stopped)) = work(&Options::new().with_control(control)) else {
        panic!("not stopped while {stage}");
    };
    assert_eq!((stopped.reason(), stopped.progress()), (Reason::Cancelled, Progress::Stage(stage)));
}

#[test]
fn every_stage_can_be_cancelled() {
    let (modular, rational) = (parse(gf(7), "x,y", SYSTEM), over_q("x,y", SYSTEM));
    assert_stops_in("changing the order", |options| basis(&modular.with_order(Lex)?, options));
    assert_stops_in("computing the Hilbert series", |options| info(&modular, options));
    assert_stops_in("checking", |options| check(&modular, options));
    assert_stops_in("solving", |options| solve(&modular, options));
    for stage in ["isolating the real solutions", "refining the real solutions"] {
        assert_stops_in(stage, |options| solve_real(&rational, 5, options));
    }
}
