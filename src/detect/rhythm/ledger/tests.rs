use super::*;

const WALK: Verdict = Verdict { walking: ONE, excess: 0, keep: ONE, running: -2 * ONE };
const WAIT: Verdict = Verdict { walking: -2 * ONE, ..WALK };
const DOUBT: Verdict = Verdict { walking: -LENIENCY, ..WALK };
const LENIENCY: i32 = ONE;

fn book(ledger: &mut Ledger, verdict: Verdict, interval_ms: i32) -> Option<Steps> {
    let steps = ledger.weigh(&verdict, LENIENCY, ONE / 2);
    ledger.enter(steps, interval_ms, 0)
}

fn count(steps: Option<Steps>) -> u32 {
    steps.map_or(0, |steps| steps.count())
}

/// After these verdicts, half a second apart.
fn after(verdicts: &[Verdict]) -> Ledger {
    let mut ledger = Ledger::new();
    for &verdict in verdicts {
        book(&mut ledger, verdict, 500);
    }
    ledger
}

#[test]
fn verdicts_give_these_credits() {
    let with = |excess| Verdict { excess, ..WALK };
    let nearly = Verdict { walking: -ONE / 4, ..WALK };
    // The credit at each of four beats, and then at the end of the bout.
    for (case, verdicts, credits) in [
        ("held, then credited", [WAIT, WAIT, WALK, WALK], [0, 0, 3, 1, 0]),
        ("never gait", [WAIT; 4], [0; 5]),
        ("forgotten", [WAIT, WAIT, Verdict { keep: 0, ..WALK }, WALK], [0, 0, 1, 1, 0]),
        ("half kept", [WAIT, WAIT, Verdict { keep: ONE / 2, ..WALK }, WALK], [0, 0, 2, 1, 0]),
        ("a near miss does not start a walk", [nearly; 4], [0, 0, 0, 0, 4]),
        ("nor stop one", [WALK, nearly, WAIT, WAIT], [1, 1, 0, 0, 0]),
        ("a doubtful ending", [DOUBT; 4], [0, 0, 0, 0, 2]),
        ("within the dead zone", [with(DEAD_ZONE); 4], [1, 1, 1, 1, 0]),
        ("two beats a step", [with(-DEAD_ZONE - ONE / 2); 4], [1, 0, 1, 0, 0]),
        ("two steps a beat at most", [with(9 * ONE); 4], [2, 2, 2, 2, 0]),
    ] {
        let mut ledger = Ledger::new();
        let [a, b, c, d] = verdicts.map(|verdict| count(book(&mut ledger, verdict, 500)));
        assert_eq!([a, b, c, d, count(ledger.close(4000, false))], credits, "{case}");
    }
}

#[test]
fn held_steps_are_limited_and_dated_over_the_time_that_they_took() {
    let mut ledger = Ledger::new();
    (0..30).for_each(|_| assert_eq!(book(&mut ledger, WAIT, 700), None));
    let steps = book(&mut ledger, WALK, 700).unwrap();
    assert_eq!((steps.count(), steps.gait()), (20, Some(Gait::Walk)));
    assert!(steps.interval_ms().abs_diff(700) < 10, "{steps:?}");
}

#[test]
fn no_more_than_five_steps_a_second_are_credited() {
    let mut ledger = Ledger::new();
    assert_eq!((0..100).map(|_| count(book(&mut ledger, WALK, 100))).sum::<u32>(), 50);
}

#[test]
fn an_ending_is_settled_once() {
    let mut ledger = after(&[DOUBT; 8]);
    assert_eq!([ledger.settle(0), ledger.settle(0)].map(count), [4, 0]);
}

#[test]
fn only_a_sure_walk_coasts_and_not_for_ever() {
    assert!(!after(&[WALK]).may_coast());
    let mut ledger = after(&[Verdict { walking: SURE + 1, ..WALK }]);
    for _ in 0..COASTING_BEATS {
        assert!(ledger.may_coast());
        ledger.coast();
    }
    assert!(!ledger.may_coast());
}

#[test]
fn steps_in_a_gap_count_only_if_the_walk_goes_on() {
    let mut ledger = after(&[WALK; 4]);
    ledger.bridge(Loss { total_ms: 1100, closed_ms: 1060 }, 100);
    assert_eq!(count(ledger.clone().close(4000, false)), 0);
    assert_eq!(count(book(&mut ledger, WALK, 500)), 3);
}

#[test]
fn a_flush_credits_the_step_that_is_under_way() {
    assert_eq!(count(after(&[WALK; 4]).close(400, true)), 1);
    assert_eq!(count(after(&[WALK; 4]).close(900, true)), 0);
    assert_eq!(count(after(&[WAIT; 4]).close(400, true)), 0);
}

#[test]
fn a_dismissed_beat_is_held_and_a_hopeless_one_spares_the_next_a_look() {
    for (look, coasts) in [(HOPELESS, false), (HOPELESS - 1, true)] {
        let mut ledger = after(&[WAIT; 4]);
        let steps = ledger.dismiss(&Glance { look, excess: 0, keep: ONE / 2, leniency: 0 });
        assert_eq!((ledger.enter(steps, 500, 0), ledger.may_coast()), (None, coasts));
        assert_eq!(count(book(&mut ledger, WALK, 500)), 4);
    }
}
