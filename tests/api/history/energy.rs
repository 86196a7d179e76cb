//! The energy of a day and of an interval.

use super::*;
use pedometry::history::Tally;
use pedometry::pedometer::{Energy, StepLength, Wearer};

fn wearer(weight_kg: u16) -> Wearer {
    let lengths = StepLength::ByGaitMm { walk: 800, run: 1250 };
    Wearer::new(180, weight_kg).unwrap().with_step_length(lengths).unwrap()
}

/// Three steps a second.
fn run(history: &mut impl StepDetector<Sample = Accel<f32>>, seconds: u32) {
    history.update_batch(&vec![Accel::new(3.0, 0.0, 2.0); seconds as usize]);
}

/// Active and resting, to the nearest kcal.
fn kcal(energy: impl Into<Option<Energy>>) -> [u64; 2] {
    let energy = energy.into().unwrap();
    [energy.active_cal(), energy.resting_cal()].map(|cal| (cal + 500) / 1000)
}

#[test]
fn each_step_is_priced_by_its_gait_and_the_weight_then_and_turns_with_the_day() {
    let mut history: Kept<2, 7> = unset(60, 0);
    history.set_wearer(wearer(80));
    history.set_time(NEW_YEAR + 6 * HOUR, 330).unwrap();
    walk(&mut history, 625); // 1 km
    rest(&mut history, 75);
    run(&mut history, 800); // 3 km
    let start = history.intervals().next().unwrap().start_utc_s().unwrap();
    assert_eq!(kcal(history.interval_energy(start)), [40 + 240, 80 * 55 / 60]);
    assert_eq!(kcal(history.day_energy(0)), [280, 953]);
    assert_eq!(kcal(history.interval_energy(start - HOUR)), [0, 80]);
    assert_eq!(kcal(history.interval_energy(start + HOUR)), [0, 0]);

    history.set_wearer(wearer(60));
    for hour in 1..=3 {
        history.set_time(start + DAY + hour * HOUR, 330).unwrap();
        walk(&mut history, 625);
    }
    let mut history = rebooted(&history);
    history.set_time(start + DAY + 4 * HOUR, 330).unwrap();
    assert_eq!([0, 1].map(|days_ago| kcal(history.day_energy(days_ago))), [[90, 900], [280, 1440]]);
    assert_eq!(kcal(history.interval_energy(start + DAY + 3 * HOUR)), [30, 60]);
    assert_eq!(history.day_energy(7), None);
}

#[test]
fn steps_that_came_with_no_gait_are_priced_by_their_cadence() {
    let mut history = week_at(NEW_YEAR);
    history.write_back(1, Tally::new(10_000, 8000, 5500)).unwrap();
    history.write_back(2, Tally::new(10_000, 8000, 3600)).unwrap();
    history.write_back(3, Tally::new(10_000, 8000, 0)).unwrap();
    assert_eq!([1, 2, 3].map(|days_ago| kcal(history.day_energy(days_ago))[0]), [280, 560, 280]);

    // Version 1 kept no energy. Its wearer is of 60 kg, and walked 50 km on that day.
    let mut history: Kept<2, 3> = unset(15, 4);
    history.restore(include_bytes!("released/in_use.bin")).unwrap();
    assert_eq!(kcal(history.day_energy(2))[0], 1500);
}

#[test]
fn a_day_of_version_1_can_have_more_energy_than_an_interval_holds() {
    let mut history: Kept<1, 1> = unset(60, 0);
    history.set_time(NEW_YEAR, 0).unwrap();
    history.write_back(0, Tally::new(100_000, 100_000, 36_000)).unwrap();
    let mut buffer = [0; 313 + 13 + 19];
    let bytes = history.snapshot(&mut buffer).unwrap();
    history.restore(bytes).unwrap();
    assert_eq!((bytes[2], kcal(history.day_energy(0))[0]), (1, 7000));
}
