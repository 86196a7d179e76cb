//! Intervals and days, under a clock that is right.

use super::*;
use crate::walk::Walk;
use pedometry::history::Tally;
use pedometry::{I16F16, Placement, Rhythm};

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
    let mut history = rebooted(&history);
    history.set_time(NEW_YEAR + 2 * DAY, 0).unwrap();
    walk(&mut history, 20);
    assert_eq!(steps_by_day(&history), [40, 0, 20, 0, 0, 0, 0]);
}

#[test]
fn old_days_age_out_and_stay_in_the_lifetime_total() {
    let mut history: Kept<2, 3> = unset(60, 0);
    for day in 0..10 {
        history.set_time(NEW_YEAR + day * DAY, 0).unwrap();
        walk(&mut history, 1 + day);
    }
    assert_eq!(steps_by_day(&history), [20, 18, 16]);
    assert_eq!((history.aged_out().steps(), history.lifetime().steps()), (56, 110));
    assert_eq!(history.day(3), None);
}

#[test]
fn today_by_the_hour_is_whole_however_few_intervals_are_kept() {
    let mut history: Kept<5, 2> = unset(1, 4);
    history.set_time(NEW_YEAR + 10, 0).unwrap();
    for hour in 0..28 {
        walk(&mut history, 100 + hour);
        history.gap(Gap::asleep(if hour < 27 { HOUR - 100 - hour } else { 0 }));
    }
    let expected =
        std::array::from_fn(|hour| 200 + 2 * (hour as u32 + if hour < 4 { 24 } else { 0 }));
    assert_eq!(steps_by_hour(&history), expected);
    assert_eq!(steps_by_hour(&rebooted(&history)), expected);
    assert_eq!(history.today_by_hour().into_iter().sum::<Tally>(), history.today());
    assert_eq!(history.intervals().count(), 5);
}

#[test]
fn peak_cadence_is_the_busiest_minute_even_in_a_late_loop() {
    let mut history = week_at(NEW_YEAR);
    for second in 0..10 * MINUTE {
        confirm(&mut history, if second / MINUTE == 4 { 2 } else { 1 }, 0);
        if second % 7 == 0 {
            history.gap(Gap::UNKNOWN);
            history.set_time(NEW_YEAR + second + 1, 0).unwrap();
        }
    }
    // The last step of the brisk minute lands on the stroke of the next.
    assert_eq!(history.day(0).unwrap().peak_cadence_spm(), 120);
    let peaks: Vec<_> = history.intervals().map(|it| it.peak_cadence_spm()).collect();
    assert_eq!(peaks, [120]);
}

#[test]
fn overruns_do_not_crowd_out_the_days_intervals() {
    let mut history: Kept<26, 2> = unset(60, 0);
    history.set_time(NEW_YEAR, 0).unwrap();
    for _ in 0..24 {
        history.gap(Gap::UNKNOWN);
        walk(&mut history, 10 * MINUTE);
        rest(&mut history, 50 * MINUTE);
    }
    assert_eq!(intervals(&history), Vec::from_iter((0..24).map(|hour| (hour * HOUR, 1200))));
}

#[test]
fn it_agrees_with_its_pedometer_through_roll_overs_by_sample_or_by_batch() {
    let detector = Rhythm::<I16F16>::new(Placement::Wrist, hz(25)).unwrap();
    let mut alone = Pedometer::new(detector);
    let mut single = History::<_, 8, 2>::new(alone.clone(), Calendar::new(1, 0).unwrap());
    single.set_time(NEW_YEAR + 55, 0).unwrap();
    let mut batched = single.clone();
    let samples: Vec<_> = Walk::new(Placement::Wrist, hz(25), 300).accel().collect();
    for batch in samples.chunks(100) {
        batch.iter().for_each(|&sample| _ = single.update(sample));
        assert_eq!(batched.update_batch(batch), alone.update_batch(batch));
        single.roll_over();
        batched.roll_over();
    }
    assert!(single.intervals().eq(batched.intervals()));
    let totals = alone.current();
    let [metres, seconds] = [totals.distance_mm(), totals.active_ms()].map(|sum| sum as u32 / 1000);
    assert_eq!(single.today(), Tally::new(totals.steps(), metres, seconds));
    // Five of the first minute's seconds were left, and two of those were spent standing.
    assert!((5..=7).contains(&single.intervals().next().unwrap().tally().steps()));
}

#[test]
fn the_sensors_range_and_its_health_are_the_pedometers() {
    let mut history = week_at(NEW_YEAR);
    assert_eq!(history.set_sensor_range(0).unwrap_err().field(), "range");
    history.set_sensor_range(2).unwrap();
    history.update(Accel::new(0.0, 0.0, 1.99));
    assert!(history.pedometer().health().clipping);
    history.clear_health();
    assert!(history.pedometer().health().is_good());
}

#[test]
fn a_bad_setting_is_named_and_changes_nothing() {
    for minutes in [0, 7, 45, 61, 120] {
        assert_eq!(Calendar::new(minutes, 0).unwrap_err().field(), "interval_minutes");
    }
    assert_eq!(Calendar::new(60, 24).unwrap_err().field(), "day_start_hour");
    let mut history = week_at(NEW_YEAR);
    for offset in [1, -20, 18 * 60 + 15, 3600, i16::MIN] {
        assert_eq!(history.set_time(0, offset).unwrap_err().field(), "utc_offset_minutes");
    }
    assert_eq!(history.utc_s(), Some(NEW_YEAR));
}
