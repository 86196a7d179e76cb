//! Intervals and days, under a clock that is right.

use super::*;

#[test]
fn a_step_confirmed_late_goes_to_the_interval_and_day_in_which_it_happened() {
    let mut history = week_at(NEW_YEAR + DAY - 10);
    rest(&mut history, 14);
    // From 23:59:57.5 to 00:00:02.
    confirm(&mut history, 10, 3);
    assert_eq!(intervals(&history), [(DAY - 15 * MINUTE, 5), (DAY, 5)]);
    assert_eq!(steps_by_day(&history)[..3], [5, 5, 0]);
}

#[test]
fn the_day_turns_at_the_chosen_local_hour_with_no_call() {
    let mut history: Week = unset(60, 4);
    history.set_time(NEW_YEAR + 2 * HOUR + 50 * MINUTE, 60).unwrap();
    walk(&mut history, 100);
    rest(&mut history, 499);
    assert_eq!(steps_by_day(&history)[..2], [200, 0]);
    rest(&mut history, 1);
    assert_eq!(steps_by_day(&history)[..2], [0, 200]);
    assert_eq!(history.day(0).unwrap().date(), Some((NEW_YEAR / DAY) as i32));
}

#[test]
fn days_asleep_are_empty_whether_the_gap_or_the_time_comes_first() {
    for is_gap_first in [true, false] {
        let mut history = week_at(NEW_YEAR + HOUR);
        walk(&mut history, 10);
        if !is_gap_first {
            history.set_time(NEW_YEAR + HOUR + 10 + 3 * DAY, 0).unwrap();
        }
        history.gap(Gap::asleep(3 * DAY));
        walk(&mut history, 20);
        assert_eq!(steps_by_day(&history), [40, 0, 0, 20, 0, 0, 0]);
    }
}

#[test]
fn days_switched_off_are_empty() {
    let mut history = week_at(NEW_YEAR + HOUR);
    walk(&mut history, 10);
    let mut buffer = [0; Week::SNAPSHOT_LEN];
    let saved = history.snapshot(&mut buffer).unwrap();

    let mut history: Week = unset(15, 0);
    history.restore(saved).unwrap();
    history.set_time(NEW_YEAR + 2 * DAY, 0).unwrap();
    walk(&mut history, 20);
    assert_eq!(steps_by_day(&history), [40, 0, 20, 0, 0, 0, 0]);
}
