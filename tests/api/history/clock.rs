//! A clock that is set, lost, wrong or drifting.

use super::*;
use crate::walk::Walk;
use pedometry::detect::Retimer;
use pedometry::{I16F16, Placement, Rhythm};

/// 1 January 2000, where many real-time clocks start.
const FACTORY_TIME: u32 = RESTARTS[1];

#[test]
fn the_first_reading_dates_the_steps_before_it() {
    let mut history: Week = unset(15, 0);
    rest(&mut history, 10);
    walk(&mut history, 10 * MINUTE - 20);
    rest(&mut history, 10);
    assert_eq!((history.today().steps(), history.utc_s()), (1160, None));
    assert_eq!(history.intervals().next().unwrap().start_utc_s(), None);
    assert_eq!(history.day(0).unwrap().date(), None);

    history.set_time(NEW_YEAR + DAY + 3 * MINUTE, 0).unwrap();
    assert_eq!(intervals(&history), [(DAY - 15 * MINUTE, 819), (DAY, 341)]);
    assert_eq!(steps_by_day(&history)[..2], [341, 819]);
}

#[test]
fn after_a_reboot_only_the_undated_steps_move_even_across_another() {
    let mut history = week_at(NEW_YEAR + HOUR);
    walk(&mut history, 10);
    for seconds in [20, 30] {
        history = rebooted(&history);
        walk(&mut history, seconds);
    }
    history.set_time(NEW_YEAR + 2 * DAY + 5 * MINUTE, 0).unwrap();
    assert_eq!(intervals(&history), [(HOUR, 20), (2 * DAY, 100)]);
}

#[test]
fn steps_after_an_untimed_pause_are_dated_by_the_next_reading() {
    let pauses: [fn(&mut Week); 3] =
        [|it| _ = it.flush(), |it| _ = it.gap(Gap::UNKNOWN), Week::reset];
    for pause in pauses {
        let mut history = week_at(NEW_YEAR);
        walk(&mut history, 10);
        pause(&mut history);
        walk(&mut history, 20);
        history.set_time(NEW_YEAR + DAY + 5 * MINUTE, 0).unwrap();
        assert_eq!(intervals(&history), [(0, 20), (DAY, 40)]);
    }
}

#[test]
fn readings_during_a_sleep_do_not_take_the_steps_before_it_along() {
    for every_s in [20, HOUR, 9 * HOUR] {
        let mut history = week_at(NEW_YEAR + 21 * HOUR);
        history.gap(Gap::UNKNOWN);
        walk(&mut history, 10);
        let bedtime = NEW_YEAR + 22 * HOUR + 5 * MINUTE;
        for asleep_s in (every_s..=9 * HOUR).step_by(every_s as usize).chain([9 * HOUR]) {
            history.set_time(bedtime + asleep_s, 0).unwrap();
            assert_eq!(intervals(&history), [(22 * HOUR + every_s / HOUR * HOUR, 20)]);
        }
        history.gap(Gap::asleep(9 * HOUR));
        assert_eq!(intervals(&history), [(22 * HOUR, 20)], "a reading every {every_s} s");
        assert_eq!(history.utc_s(), Some(bedtime + 9 * HOUR));
    }
}

#[test]
fn readings_between_long_batches_keep_the_peak_cadence() {
    let mut history = week_at(NEW_YEAR);
    for second in 1..=5 * MINUTE {
        if second % 6 == 0 {
            walk(&mut history, 6);
        }
        history.set_time(NEW_YEAR + second, 0).unwrap();
    }
    let peak = history.day(0).unwrap().peak_cadence_spm();
    assert!(peak.abs_diff(120) <= 4, "{peak}");
}

#[test]
fn steps_saved_under_a_clock_that_had_lost_power_move_with_the_next_boot() {
    let mut history = week_at(FACTORY_TIME);
    walk(&mut history, 10);
    let mut history = rebooted(&history);
    history.set_time(NEW_YEAR + 5 * MINUTE, 0).unwrap();
    assert_eq!(intervals(&history), [(0, 20)]);
}

#[test]
fn a_step_held_back_through_an_untold_sleep_stays_before_it() {
    let mut history = week_at(NEW_YEAR + HOUR);
    rest(&mut history, 10);
    history.set_time(NEW_YEAR + DAY + HOUR, 0).unwrap();
    confirm(&mut history, 4, 3);
    assert_eq!(steps_by_day(&history)[..2], [0, 4]);
}

#[test]
fn setting_the_clock_forward_or_back_leaves_earlier_steps_where_they_were() {
    let mut history = week_at(NEW_YEAR + 9 * HOUR);
    for (hour, seconds) in [(9, 10), (14, 20), (12, 30), (9, 40)] {
        history.set_time(NEW_YEAR + hour * HOUR, 0).unwrap();
        walk(&mut history, seconds);
    }
    assert_eq!(steps_by_hour(&history)[9..15], [100, 0, 0, 60, 0, 40]);
    assert_eq!(history.day(0).unwrap().peak_cadence_spm(), 80);
}

#[test]
fn a_clock_set_forward_does_not_swallow_the_next_sleep() {
    let mut history = week_at(NEW_YEAR);
    history.set_time(NEW_YEAR + HOUR, 0).unwrap();
    rest(&mut history, 6);
    history.gap(Gap::asleep(2 * HOUR));
    assert_eq!(history.utc_s(), Some(NEW_YEAR + 3 * HOUR + 6));
}

#[test]
fn steps_under_a_wild_reading_come_back_when_it_is_put_right() {
    for wild in [0, FACTORY_TIME, NEW_YEAR - 400 * DAY, NEW_YEAR + 9 * DAY, u32::MAX - DAY] {
        let mut history = week_at(NEW_YEAR);
        walk(&mut history, 10);
        history.set_time(NEW_YEAR + DAY, 0).unwrap();
        walk(&mut history, 20);
        history.set_time(wild, 0).unwrap();
        walk(&mut history, 30);
        history.set_time(NEW_YEAR + DAY + 50, 0).unwrap();
        assert_eq!(steps_by_day(&history), [100, 20, 0, 0, 0, 0, 0], "{wild}");
    }
}

#[test]
fn a_real_time_clock_that_lost_power_misplaces_nothing_once_it_is_set() {
    let mut history = week_at(NEW_YEAR);
    walk(&mut history, 10);
    let mut history = rebooted(&history);
    for day in 0..3 {
        history.set_time(FACTORY_TIME + day * DAY, 0).unwrap();
        walk(&mut history, 20 + day);
        history.flush();
    }
    history.set_time(NEW_YEAR + 5 * DAY + HOUR, 0).unwrap();
    assert_eq!(steps_by_day(&history), [44, 42, 40, 0, 0, 20, 0]);
}

#[test]
fn summer_time_gives_days_of_23_and_25_hours() {
    for (before, after, hours) in [(60, 120, 23), (120, 60, 25)] {
        let mut history: Week = unset(60, 0);
        let midnight = NEW_YEAR + DAY - 60 * before as u32;
        for hour in 0..=hours {
            let utc_s = midnight + hour * HOUR;
            let offset = if utc_s < NEW_YEAR + DAY + HOUR { before } else { after };
            history.set_time(utc_s, offset).unwrap();
            if hour == hours - 1 {
                assert_eq!(steps_by_hour(&history)[1..4], [20, 20 * (hours - 23), 20]);
            }
            walk(&mut history, 10);
            history.gap(Gap::asleep(HOUR - 11));
            rest(&mut history, u32::from(hour < hours));
        }
        assert_eq!(steps_by_day(&history)[..3], [20, 20 * hours, 0]);
        assert!(intervals(&history).windows(2).all(|pair| pair[1].0 == pair[0].0 + HOUR));
    }
}

#[test]
fn flying_west_across_midnight_hides_no_step() {
    let mut history = week_at(NEW_YEAR + DAY - 10);
    walk(&mut history, 30);
    assert_eq!(steps_by_day(&history)[..2], [41, 19]);
    history.set_time(NEW_YEAR + DAY + 20, -5 * 60).unwrap();
    walk(&mut history, 5);
    assert_eq!(steps_by_day(&history)[..2], [70, 0]);
    history.gap(Gap::asleep(5 * HOUR));
    assert_eq!(steps_by_day(&history)[..2], [41, 29]);
    let offsets: Vec<_> = history.intervals().map(|it| it.utc_offset_minutes()).collect();
    assert_eq!(offsets, [0, 0, -300]);
}

#[test]
fn a_sensor_whose_clock_is_off_is_learnt_from_two_readings() {
    for samples_an_hour in [3456, 3744] {
        let mut history = week_at(NEW_YEAR);
        for hour in 1..=2 {
            rest(&mut history, samples_an_hour);
            history.set_time(NEW_YEAR + hour * HOUR, 0).unwrap();
        }
        rest(&mut history, 10 * samples_an_hour);
        let error_s = history.utc_s().unwrap().abs_diff(NEW_YEAR + 12 * HOUR);
        assert!(error_s <= 20, "{error_s} s, where the sensor alone is 1440 s off");
    }
}

#[test]
fn one_correction_is_not_taken_for_drift() {
    for correction in [5, 20 * MINUTE] {
        let mut history = week_at(NEW_YEAR);
        rest(&mut history, 10 * HOUR);
        history.set_time(NEW_YEAR + 10 * HOUR + correction, 0).unwrap();
        rest(&mut history, 10 * HOUR);
        assert_eq!(history.utc_s(), Some(NEW_YEAR + 20 * HOUR + correction));
    }
}

#[test]
fn a_silence_that_a_retimer_finds_late_passes_once_with_or_without_readings() {
    for has_readings in [false, true] {
        let detector = Rhythm::<I16F16>::new(Placement::Wrist, hz(25)).unwrap();
        let mut history = History::<_, 8, 2>::new(Pedometer::new(detector), Calendar::HOURLY);
        history.set_time(NEW_YEAR, 0).unwrap();
        let mut retimer = Retimer::new(1000, 32).unwrap();
        let walk = Walk { rest_ms: 8000, ..Walk::new(Placement::Wrist, hz(25), 100) };
        let samples: Vec<_> = walk.accel().collect();
        for start_s in [0, 3 * HOUR] {
            for (second, batch) in (start_s + 1..).zip(samples.chunks(25)) {
                retimer.feed_batch(&mut history, 1000 * second, batch);
                if has_readings {
                    history.set_time(NEW_YEAR + second, 0).unwrap();
                }
            }
        }
        assert!(history.utc_s().unwrap().abs_diff(NEW_YEAR + 3 * HOUR + 70) <= 1);
        let hours = history.today_by_hour().map(|hour| hour.steps());
        assert!([hours[0], hours[3]].iter().all(|steps| steps.abs_diff(100) <= 2), "{hours:?}");
        assert_eq!(hours[0] + hours[3], history.lifetime().steps());
    }
}

/// Walks and silences through a `Retimer`, with the time read before each batch of 5 s.
fn feed_stamped(history: &mut Week, start_s: u32, spells: &[(u32, u32)]) {
    let (mut retimer, mut now_s) = (Retimer::new(1000, 32).unwrap(), 0);
    for &(silent_s, walking_s) in spells {
        now_s += silent_s;
        for batch in 0..4 + walking_s / 5 {
            now_s += 5;
            history.set_time(start_s + now_s, 0).unwrap();
            let steps = if batch < 4 { 0.0 } else { 2.0 };
            retimer.feed_batch(history, 1000 * now_s, &[Accel::new(steps, 0.0, 1.0); 5]);
            assert!(history.utc_s().unwrap() <= start_s + now_s + 10, "at {now_s} s");
        }
    }
}

#[test]
fn a_silence_passes_once_when_the_time_is_read_before_each_batch() {
    let mut history = week_at(NEW_YEAR);
    feed_stamped(&mut history, NEW_YEAR, &[(0, 50), (8 * HOUR, 100)]);
    assert_eq!(intervals(&history), [(0, 100), (8 * HOUR, 200)]);
}

#[test]
fn a_silence_takes_back_no_change_of_the_clock() {
    let mut history = week_at(NEW_YEAR + 8 * HOUR);
    feed_stamped(&mut history, NEW_YEAR, &[(0, 50), (8 * HOUR, 100)]);
    assert_eq!(intervals(&history), [(0, 100), (8 * HOUR, 200)]);
}

#[test]
fn a_clock_set_forward_swallows_no_later_loss_of_samples() {
    let mut history = week_at(NEW_YEAR);
    for second in [0, 10, 20] {
        history.set_time(NEW_YEAR + HOUR + second, 0).unwrap();
        rest(&mut history, 10);
    }
    history.gap(Gap::samples(600));
    assert_eq!(history.utc_s(), Some(NEW_YEAR + HOUR + 630));
}

#[test]
fn an_overrun_does_not_carry_earlier_steps_into_a_new_zone() {
    let mut history: Week = unset(15, 0);
    history.set_time(NEW_YEAR + 19 * HOUR, 60).unwrap();
    history.gap(Gap::UNKNOWN);
    walk(&mut history, 50);
    history.gap(Gap::asleep(12 * HOUR));
    history.set_time(history.utc_s().unwrap() + 40, 9 * 60).unwrap();
    assert_eq!(steps_by_day(&history)[..2], [0, 100]);
    assert!(history.intervals().all(|it| it.utc_offset_minutes() == 60));
}

#[test]
fn of_two_pauses_the_flush_gets_the_time_and_not_the_overrun() {
    for (is_flush_first, expected) in
        [(true, vec![(9 * HOUR, 60)]), (false, vec![(0, 20), (9 * HOUR, 40)])]
    {
        let mut history = week_at(NEW_YEAR);
        for (is_flush, seconds) in [(is_flush_first, 10), (!is_flush_first, 20)] {
            _ = if is_flush { history.flush() } else { history.gap(Gap::UNKNOWN) };
            walk(&mut history, seconds);
        }
        history.set_time(NEW_YEAR + 9 * HOUR + 30, 0).unwrap();
        assert_eq!(intervals(&history), expected);
    }
}
