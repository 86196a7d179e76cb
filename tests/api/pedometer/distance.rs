//! What each step adds to the distance.

use super::{Scripted, rest, scripted, take_steps};
use pedometry::Gait::{self, Run, Walk};
use pedometry::Pedometer;
use pedometry::pedometer::{StepLength, Wearer};

/// The distance of `count` steps at 109 a minute, after a pause of `pause_ms`.
fn bout_mm(pedometer: &mut Pedometer<Scripted>, pause_ms: u32, count: u32, gait: Gait) -> u64 {
    rest(pedometer, pause_ms);
    let before_mm = pedometer.current().distance_mm();
    take_steps(pedometer, count, 550, Some(gait));
    pedometer.current().distance_mm() - before_mm
}

#[test]
fn speeds_are_those_of_a_shuffle_a_stroll_a_brisk_walk_and_a_run() {
    for (step_ms, mm_per_s) in
        [(1500, 300..350), (670, 900..1000), (500, 1500..1650), (350, 2500..2900)]
    {
        let mut pedometer = scripted();
        take_steps(&mut pedometer, 3, step_ms, None);
        assert!(mm_per_s.contains(&pedometer.speed_mm_per_s()), "{step_ms} ms");
    }
}

#[test]
fn from_height_alone_each_walk_starts_with_shorter_steps() {
    let mut pedometer = scripted();
    let steps_mm = [(); 300].map(|()| bout_mm(&mut pedometer, 0, 1, Walk));
    assert_eq!((steps_mm[0], steps_mm[8], pedometer.step_length_mm()), (365, 548, 731));
    assert!(steps_mm.is_sorted() && steps_mm[15] < 731);
    assert_eq!(steps_mm[16..], [731; 284]);

    assert!(bout_mm(&mut pedometer, 1900, 1, Walk) > 550, "a hesitation is no new walk");
    assert_eq!(bout_mm(&mut pedometer, 2000, 1, Walk), 365);
    assert_eq!(bout_mm(&mut pedometer, 5000, 10, Run), 7310);
}

#[test]
fn a_calibrated_course_measures_the_same_again() {
    for count in [20, 200] {
        let mut pedometer = scripted();
        pedometer.start_calibration();
        bout_mm(&mut pedometer, 0, count, Walk);
        pedometer.finish_calibration(800 * count).unwrap();
        assert_eq!(bout_mm(&mut pedometer, 5000, count, Walk), u64::from(800 * count));
    }
}

#[test]
fn each_gait_takes_its_typed_length_and_its_own_calibration() {
    let typed = StepLength::ByGaitMm { walk: 700, run: 1100 };
    let mut pedometer = scripted();
    pedometer.set_wearer(Wearer::DEFAULT.with_step_length(typed).unwrap());
    let both = |pedometer: &mut _| [Walk, Run].map(|gait| bout_mm(pedometer, 5000, 30, gait));
    assert_eq!(both(&mut pedometer), [21_000, 33_000]);

    pedometer.start_calibration();
    both(&mut pedometer);
    pedometer.finish_calibration(21_000 + 36_300).unwrap();
    assert_eq!(both(&mut pedometer), [21_000, 36_300]);
    assert_eq!(pedometer.wearer().step_length(), typed);
}
