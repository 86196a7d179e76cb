//! The goal, the day's turn and the last walk.

use super::*;
use pedometry::history::Tally;

/// Walks, and returns today's steps at each report of a goal of 100.
fn reports<const I: usize>(history: &mut Kept<I, 7>, seconds: u32) -> Vec<u32> {
    let mut second = || {
        walk(history, 1);
        history.take_goal(100).then(|| history.today().steps())
    };
    (0..seconds).filter_map(|_| second()).collect()
}

#[test]
fn a_goal_is_reported_once_a_day_when_it_is_reached() {
    let mut history: Kept<2, 7> = unset(15, 4);
    for day in 0..3 {
        history.set_time(NEW_YEAR + day * DAY + 10 * HOUR, 0).unwrap();
        assert!(!history.take_goal(0) && !history.take_goal(1));
        assert_eq!(reports(&mut history, 80), [100]);
        // The interval in which it was reached is dropped, and the day lasts until 04:00.
        for hour in [12, 15, 23, 27] {
            history.set_time(NEW_YEAR + day * DAY + hour * HOUR, 0).unwrap();
            assert_eq!(reports(&mut history, 60), [0; 0]);
        }
        assert!(!history.take_goal(500), "a higher goal is no second report");
    }
}

#[test]
fn a_reboot_neither_repeats_a_report_nor_loses_one() {
    let mut history = week_at(NEW_YEAR + 10 * HOUR);
    walk(&mut history, 60);
    let mut history = rebooted(&history);
    assert!(history.take_goal(100));
    let mut history = rebooted(&history);
    assert_eq!(reports(&mut history, 10), [0; 0]);
    history.set_time(NEW_YEAR + 12 * HOUR, 0).unwrap();
    assert_eq!(reports(&mut history, 10), [0; 0]);

    let mut history = rebooted(&history);
    walk(&mut history, 10);
    history.set_time(NEW_YEAR + DAY + HOUR, 0).unwrap();
    assert_eq!(reports(&mut history, 60), [100]);
}

#[test]
fn a_report_follows_its_steps_when_the_clock_is_set() {
    for restart in [None].into_iter().chain(RESTARTS.map(Some)) {
        let mut history: Week = unset(15, 0);
        restart.inspect(|&utc_s| history.set_time(utc_s, 0).unwrap());
        assert_eq!(reports(&mut history, 60), [100]);
        history.set_time(NEW_YEAR + 10 * HOUR, 60).unwrap();
        assert_eq!((history.today().steps(), reports(&mut history, 60)), (120, vec![]));
    }
}

#[test]
fn a_flight_back_across_midnight_repeats_no_report_and_takes_none_from_the_next_day() {
    let mut history = week_at(NEW_YEAR + 20 * HOUR);
    walk(&mut history, 40);
    history.set_time(NEW_YEAR + DAY + HOUR, 0).unwrap();
    walk(&mut history, 5);
    history.set_time(NEW_YEAR + DAY + HOUR + 5, -300).unwrap();
    assert_eq!(reports(&mut history, 20), [100]);
    history.set_time(NEW_YEAR + DAY + 10 * HOUR, -300).unwrap();
    assert_eq!((history.today().steps(), reports(&mut history, 60)), (10, vec![100]));
}

#[test]
fn the_days_turn_is_told_once_by_samples_by_a_reading_or_after_a_reboot() {
    let mut history = week_at(NEW_YEAR + DAY - 10);
    let mut second = || {
        walk(&mut history, 1);
        history.take_day_turn().then(|| (history.utc_s(), history.today().steps()))
    };
    let turns: Vec<_> = (0..20).filter_map(|_| second()).collect();
    assert_eq!(turns, [(Some(NEW_YEAR + DAY), 1)]);
    history.set_time(NEW_YEAR + 2 * DAY, 0).unwrap();
    assert_eq!([history.take_day_turn(), history.take_day_turn()], [true, false]);
    assert_eq!(history.today(), Tally::ZERO);

    for (hours, has_turned) in [(23, false), (25, true)] {
        let mut history = rebooted(&history);
        history.set_time(NEW_YEAR + 2 * DAY + hours * HOUR, 0).unwrap();
        assert_eq!([history.take_day_turn(), history.take_day_turn()], [has_turned, false]);
    }
}

/// Its start in seconds from `NEW_YEAR`, duration, steps, idle time, and whether it is under way.
fn last(history: &Week) -> (u32, u32, u32, u32, bool) {
    let walk = history.last_walk().unwrap();
    let start = walk.start_utc_s().unwrap() - NEW_YEAR;
    (start, walk.duration_s(), walk.tally().steps(), walk.idle_s(), walk.is_under_way())
}

#[test]
fn a_walk_goes_on_across_a_minutes_stop_and_midnight_and_no_longer() {
    let mut history = week_at(NEW_YEAR + DAY - 100);
    assert_eq!(history.last_walk(), None);
    walk(&mut history, 200);
    assert_eq!(last(&history), (DAY - 100, 199, 400, 0, true));
    rest(&mut history, 55);
    history.roll_over();
    walk(&mut history, 45);
    rest(&mut history, 60);
    assert_eq!(last(&history), (DAY - 100, 299, 490, 60, true));
    assert_eq!(history.last_walk().unwrap().tally(), history.lifetime());
    rest(&mut history, 1);
    assert_eq!(last(&history), (DAY - 100, 299, 490, 61, false));

    // A walk that has ended stays so, however old the next steps prove to be.
    confirm(&mut history, 9, 3);
    assert_eq!(last(&history), (DAY + 255, 4, 9, 3, true));
    history.flush();
    walk(&mut history, 1);
    assert_eq!(last(&history).2, 2);
}

#[test]
fn the_time_since_a_walk_runs_through_sleep_and_a_loss_of_power() {
    let mut history = week_at(NEW_YEAR + 20);
    walk(&mut history, 100);
    rest(&mut history, 10);
    // The firmware wakes to read its clock, and reports the sleep only when it ends.
    history.set_time(NEW_YEAR + 120 + HOUR, 0).unwrap();
    assert_eq!(last(&history), (20, 99, 200, HOUR, false));
    history.gap(Gap::asleep(HOUR + 90));
    assert_eq!(last(&history), (20, 99, 200, HOUR + 100, false));

    let mut history = rebooted(&history);
    assert_eq!(history.last_walk().unwrap().start_utc_s(), None);
    history.set_time(NEW_YEAR + 120 + 60 * DAY, 0).unwrap();
    assert_eq!(last(&history), (20, 99, 200, 60 * DAY, false));
}

#[test]
fn a_walk_outlasts_the_setting_of_the_clock() {
    for before in [None, Some(RESTARTS[2]), Some(NEW_YEAR + 11 * HOUR)] {
        let mut history: Week = unset(15, 0);
        before.inspect(|&utc_s| history.set_time(utc_s, 0).unwrap());
        walk(&mut history, 120);
        history.set_time(NEW_YEAR + 10 * HOUR + 120, 0).unwrap();
        walk(&mut history, 60);
        let (start, duration, steps, ..) = last(&history);
        assert!(start.abs_diff(10 * HOUR) <= 1 && duration == 179 && steps == 360, "{before:?}");
    }
}

#[test]
fn a_clock_that_is_set_back_does_not_bring_a_walk_back() {
    let mut history = week_at(NEW_YEAR + 10 * HOUR);
    walk(&mut history, 10);
    rest(&mut history, 1600);
    history.set_time(NEW_YEAR + 9 * HOUR, 0).unwrap();
    assert_eq!(last(&history), (10 * HOUR, 9, 20, 1500, false));
}
