//! The goal and its motor, workouts, and a phone.

use super::bench::{Life, MINUTE, NOON, Outcome, live_through};
use crate::Flash;
use pedometry::hal::blocking::Adxl367;
use pedometry::history::Tally;
use pedometry_sim::adxl367::SimAdxl367;
use watch_firmware::board::{Notice, Request};

fn live(life: Life<'_>, flash: &mut Flash) -> Outcome {
    let outcome = live_through!(life, SimAdxl367::new(), Adxl367::spi, flash);
    assert_eq!(outcome.warnings, []);
    outcome
}

#[test]
fn the_goal_that_a_phone_set_buzzes_once_even_if_the_power_goes_at_once() {
    let mut flash = Flash::new();
    let life = Life { start_utc_s: NOON, end: MINUTE, ..Life::default() };
    live(Life { requests: &[(1000, Request::SetGoal(60))], ..life }, &mut flash);

    let walking = Life { start_utc_s: NOON + 100, walks: &[(5000, 200)], end: 40_000, ..life };
    let first = live(walking, &mut flash);
    let [(on_at, true), (off_at, false)] = first.motor[..] else { panic!("{:?}", first.motor) };
    assert!((35_000..38_000).contains(&on_at) && (500..1500).contains(&(off_at - on_at)));
    assert_eq!(live(Life { start_utc_s: NOON + 200, ..walking }, &mut flash).motor, []);
    assert_eq!(live(Life { start_utc_s: NOON + 86_400, ..walking }, &mut flash).motor.len(), 2);
}

#[test]
fn steps_are_not_counted_while_the_motor_runs_and_the_walk_goes_on() {
    let life =
        Life { start_utc_s: NOON, walks: &[(5000, 200)], end: 3 * MINUTE, ..Life::default() };
    let quiet = live(life, &mut Flash::new());
    let buzzed = live(Life { requests: &[(0, Request::SetGoal(60))], ..life }, &mut Flash::new());
    let lost = quiet.steps() - buzzed.steps();
    assert!((1..=4).contains(&lost), "{lost}");
    assert_eq!(buzzed.diary.last_walk().unwrap().tally(), buzzed.diary.today());
}

#[test]
fn a_workout_is_told_even_if_the_next_walk_begins_as_it_ends() {
    for stop_ms in [59_000, 90_000] {
        let walks = [(5000, 1240), (625_000 + stop_ms, 40)];
        let life = Life { start_utc_s: NOON, walks: &walks, end: 14 * MINUTE, ..Life::default() };
        let notices = live(life, &mut Flash::new()).notices;
        let [Notice::Workout(walk)] = notices[..] else { panic!("{stop_ms}: {notices:?}") };
        assert!(walk.duration_s().abs_diff(620) <= 5);
    }
}

#[test]
fn a_phone_gets_only_steps_that_are_saved_and_its_correction_is_saved_too() {
    let life = Life { start_utc_s: NOON, walks: &[(5000, 200)], end: 41_000, ..Life::default() };
    let mut flash = Flash::new();
    let synced =
        live(Life { requests: &[(39_000, Request::Sync(Tally::ZERO))], ..life }, &mut flash);
    assert!(synced.phone_sum.steps() > 60 && synced.phone_sum == synced.diary.counted());

    let lower = [(1000, Request::Lower { days_ago: 0, steps: 25 })];
    let later = Life { start_utc_s: NOON + 100, walks: &[], requests: &lower, end: 2500, ..life };
    assert_eq!(live(later, &mut flash).steps(), 25);
}
