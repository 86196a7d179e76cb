//! A clock that restarts, or is set wrongly and put right.

use super::*;

/// The ways in which `seconds` can go by with no samples. Each ends with the time known.
const NIGHTS: [fn(&mut Week, u32, u32); 4] = [
    |history, _, seconds| _ = history.gap(Gap::asleep(seconds)),
    |history, morning, seconds| {
        history.set_time(morning, 0).unwrap();
        history.gap(Gap::asleep(seconds));
    },
    |history, morning, _| {
        history.flush();
        history.set_time(morning, 0).unwrap();
    },
    |history, morning, _| {
        *history = rebooted(history);
        history.set_time(morning, 0).unwrap();
    },
];

fn pass(history: &mut Week, night: fn(&mut Week, u32, u32), seconds: u32) {
    night(history, history.utc_s().unwrap() + seconds, seconds);
}

/// Moves the clock by `seconds`, and stands for a minute.
fn change(history: &mut Week, seconds: i64) {
    let utc_s = i64::from(history.utc_s().unwrap()) + seconds;
    history.set_time(utc_s.try_into().unwrap(), 0).unwrap();
    rest(history, MINUTE);
}

const HOURS: i64 = HOUR as i64;
const DAYS: i64 = DAY as i64;

#[test]
fn a_clock_that_restarts_twice_dates_no_step_in_the_future() {
    for (first, second) in RESTARTS.into_iter().flat_map(|first| RESTARTS.map(|it| (first, it))) {
        let mut history = week_at(first);
        history.gap(Gap::asleep(10 * HOUR));
        walk(&mut history, 50);
        let mut history = rebooted(&history);
        history.set_time(second, 0).unwrap();
        history.set_time(NEW_YEAR + 20 * HOUR + 5 * MINUTE, 0).unwrap();
        assert_eq!(intervals(&history), [(20 * HOUR, 100)], "{first}, then {second}");
    }
}

#[test]
fn steps_under_a_restarted_clock_move_with_it_across_any_pause() {
    for restart in RESTARTS {
        for night in NIGHTS {
            let mut history = week_at(restart);
            history.gap(Gap::asleep(DAY));
            walk(&mut history, 50);
            pass(&mut history, night, 2 * HOUR);
            history.gap(Gap::UNKNOWN);
            history.set_time(NEW_YEAR + 12 * HOUR + MINUTE, 0).unwrap();
            assert_eq!(intervals(&history), [(10 * HOUR, 100)], "{restart}");
        }
    }
}

#[test]
fn setting_the_clock_back_does_not_undo_last_night() {
    for night in NIGHTS {
        let mut history = week_at(NEW_YEAR);
        pass(&mut history, night, 8 * HOUR);
        walk(&mut history, 50);
        history.gap(Gap::asleep(12 * HOUR));
        change(&mut history, -8 * HOURS);
        assert_eq!(intervals(&history), [(8 * HOUR, 100)]);
    }
}

#[test]
fn a_night_does_not_undo_setting_the_clock_back() {
    for night in NIGHTS {
        let mut history = week_at(NEW_YEAR + 28 * HOUR);
        change(&mut history, -8 * HOURS);
        walk(&mut history, MINUTE);
        pass(&mut history, night, 8 * HOUR);
        assert_eq!(intervals(&history), [(20 * HOUR, 120)]);
        assert_eq!(history.utc_s(), Some(NEW_YEAR + 28 * HOUR + 2 * MINUTE));
    }
}

#[test]
fn a_change_is_taken_back_within_a_day_and_to_within_an_eighth() {
    let start_of_walk = |asleep_s, back_minutes: i64| {
        let mut history = week_at(NEW_YEAR + 2 * HOUR);
        change(&mut history, 8 * HOURS);
        walk(&mut history, MINUTE);
        history.gap(Gap::asleep(asleep_s));
        change(&mut history, -60 * back_minutes);
        intervals(&history)[0].0 / HOUR
    };
    assert_eq!([419, 420, 540, 541].map(|minutes| start_of_walk(0, minutes)), [10, 3, 1, 10]);
    assert_eq!([3, 2].map(|early| start_of_walk(DAY - early * MINUTE, 480)), [2, 10]);
}

#[test]
fn a_change_is_taken_back_across_any_pause() {
    for (night, hours) in NIGHTS.into_iter().flat_map(|night| [(night, 3), (night, -3)]) {
        let mut history = week_at(NEW_YEAR);
        pass(&mut history, night, 9 * HOUR);
        change(&mut history, hours * HOURS);
        walk(&mut history, MINUTE);
        pass(&mut history, night, 5 * HOUR);
        change(&mut history, -hours * HOURS);
        assert_eq!(intervals(&history), [(9 * HOUR, 120)]);
    }
}

#[test]
fn a_change_stays_taken_back_when_time_passes_right_after() {
    let mut history = week_at(NEW_YEAR + 9 * HOUR);
    change(&mut history, -3 * HOURS);
    walk(&mut history, MINUTE);
    for hour in [9, 10, 20] {
        history.set_time(NEW_YEAR + hour * HOUR + 2 * MINUTE, 0).unwrap();
        assert_eq!(intervals(&history), [(9 * HOUR, 120)]);
    }
}

#[test]
fn steps_come_back_only_with_a_clock_that_goes_back_more_than_a_day() {
    for (back_s, start_s) in [(DAYS, DAY + 9 * HOUR), (DAYS + 60, 9 * HOUR)] {
        let mut history = week_at(NEW_YEAR + DAY + 9 * HOUR + 5 * MINUTE);
        walk(&mut history, MINUTE);
        change(&mut history, -back_s);
        assert_eq!((intervals(&history), history.today().steps()), (vec![(start_s, 120)], 120));
    }
}

#[test]
fn steps_that_a_clock_dated_days_ahead_come_back_however_late_it_is_put_right() {
    for ahead in [2 * DAYS, 9 * DAYS, 20_000 * DAYS] {
        for night in NIGHTS {
            let mut history = week_at(NEW_YEAR + 9 * HOUR + ahead as u32);
            walk(&mut history, MINUTE);
            pass(&mut history, night, HOUR);
            change(&mut history, -ahead);
            assert_eq!(intervals(&history), [(9 * HOUR, 120)], "{ahead}");
        }
    }
}

#[test]
fn only_the_steps_that_are_ahead_come_back() {
    let mut history = week_at(NEW_YEAR + 9 * HOUR);
    walk(&mut history, MINUTE);
    change(&mut history, 9 * DAYS);
    for seconds in [10, 20, 30] {
        history.gap(Gap::asleep(DAY));
        walk(&mut history, seconds);
    }
    change(&mut history, -9 * DAYS);
    assert_eq!(steps_by_day(&history), [60, 40, 20, 120, 0, 0, 0]);
}

#[test]
fn days_that_came_back_onto_others_push_out_none() {
    let mut history: Kept<1, 12> = unset(60, 0);
    for day in 0..18 {
        history.set_time(NEW_YEAR + (if day < 15 { day } else { day - 7 }) * DAY, 0).unwrap();
        walk(&mut history, 5);
        history.gap(Gap::asleep(DAY - 5));
    }
    assert_eq!(steps_by_day(&history), [0, 10, 10, 20, 20, 20, 20, 20, 20, 20, 10, 10]);
}

#[test]
fn a_clock_that_goes_back_bit_by_bit_ages_out_no_step() {
    let mut history = week_at(NEW_YEAR + 9 * DAY + 12 * HOUR);
    walk(&mut history, MINUTE);
    for _ in 0..9 {
        change(&mut history, -DAYS);
        assert_eq!((history.today().steps(), history.aged_out().steps()), (120, 0));
    }
    assert_eq!(intervals(&history), [(12 * HOUR, 120)]);
}

#[test]
fn a_clock_that_starts_again_at_the_firmwares_date_loses_no_day() {
    let built = NEW_YEAR - 200 * DAY + 9 * HOUR;
    let mut history = week_at(NEW_YEAR + 9 * HOUR);
    for seconds in [10, 20, 30] {
        walk(&mut history, seconds);
        rest(&mut history, 1);
        history.gap(Gap::asleep(DAY));
        history = rebooted(&history);
        history.set_time(built, 0).unwrap();
    }
    history.set_time(NEW_YEAR + 3 * DAY + 9 * HOUR + MINUTE, 0).unwrap();
    assert_eq!(steps_by_day(&history), [0, 60, 40, 20, 0, 0, 0]);
}

#[test]
fn turning_the_year_down_and_up_by_hand_loses_no_day() {
    let mut history = week_at(NEW_YEAR + 9 * HOUR);
    walk(&mut history, MINUTE);
    for years in [-1; 8].into_iter().chain([1; 8]) {
        change(&mut history, years * 365 * DAYS);
    }
    assert_eq!(intervals(&history), [(9 * HOUR, 120)]);
    change(&mut history, 365 * DAYS);
    assert_eq!(intervals(&history), [(9 * HOUR, 120)]);
}
