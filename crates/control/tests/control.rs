//! Each limit stops the work, and threads keep results in order.

use std::num::NonZeroUsize;
use std::sync::mpsc;
use std::time::Duration;

use sigbasis_control::{Control, Progress, Reason, Stopped};

#[test]
fn each_limit_gives_its_reason() {
    let reason = |control: Control| control.check_room(1 << 30).map_err(|stopped| stopped.reason());
    assert_eq!(reason(Control::new().with_timeout(Duration::ZERO)), Err(Reason::Timeout));
    assert_eq!(reason(Control::new().with_max_memory(1 << 30)), Err(Reason::Memory));
    assert_eq!(
        reason(Control::new().with_timeout(Duration::MAX).with_max_memory(u64::MAX)),
        Ok(())
    );
}

#[test]
fn a_stop_says_how_far_the_work_got() {
    let (sender, receiver) = mpsc::channel();
    let control = Control::new().with_progress(move |progress| sender.send(progress).unwrap());
    control.report(Progress::Lifting { primes: 3 });
    control.cancellation().cancel();
    assert_eq!(
        control.worker().check().unwrap_err().to_string(),
        "cancelled while lifting from 3 primes"
    );
    assert_eq!(receiver.try_iter().collect::<Vec<_>>(), [Progress::Lifting { primes: 3 }]);
}

#[test]
fn results_keep_their_order_on_any_number_of_threads() {
    for threads in [1, 3].map(|threads| NonZeroUsize::new(threads).unwrap()) {
        let doubles =
            Control::new().with_threads(threads).try_map(0..100, |n| Ok::<_, Stopped>(2 * n));
        assert_eq!(doubles, Ok((0..200).step_by(2).collect()));
    }
}

#[test]
fn a_child_counts_its_own_work_and_its_parent_sees_it() {
    let parent = Control::new();
    parent.spend(5).unwrap();
    let child = parent.child(10);
    child.spend(4).unwrap();
    child.worker().spend(6).unwrap();
    assert_eq!((child.spent(), parent.spent()), (10, 15));

    assert_eq!(child.spend(1).unwrap_err().reason(), Reason::Budget);
    assert_eq!(child.check().unwrap_err().reason(), Reason::Budget);
    assert!(parent.check().is_ok());
}

#[test]
fn a_count_of_work_never_wraps() {
    let control = Control::new().child(100);
    assert!(control.spend(u64::MAX).is_err());
    assert!(control.spend(2).is_err());
}

#[test]
fn an_attempt_tells_its_own_budget_from_an_outer_one() {
    let outer = Control::new().child(100);
    assert_eq!(outer.within_budget(10, |child| child.spend(10)), Ok(Some(())));
    assert_eq!(outer.within_budget(10, |child| child.spend(11)), Ok(None));
    let stopped = outer.within_budget(1000, |child| child.spend(80)).unwrap_err();
    assert_eq!(stopped.reason(), Reason::Budget);
    assert!(outer.within_budget(10, |child| child.spend(11)).is_err());
}

#[test]
fn a_budget_is_renewed_until_it_covers_the_work_or_is_refused() {
    let (sender, grants) = mpsc::channel();
    (0..3).for_each(|_| sender.send(10).unwrap());
    let outer = Control::new().renewable_child(10, move || grants.try_recv().ok());
    let inner = outer.child(1000);
    assert_eq!(inner.spend(25), Ok(()));
    assert_eq!(inner.spend(15), Ok(()));
    assert_eq!(inner.spend(1).unwrap_err().reason(), Reason::Budget);

    sender.send(10).unwrap();
    assert!(outer.spend(0).is_err(), "a refusal is final");
}
