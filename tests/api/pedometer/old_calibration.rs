//! A wearer who was calibrated against the curve of snapshot version 1.

use super::snapshot::resealed;
use super::{Scripted, rest, scripted, take_steps};
use pedometry::Gait::{self, Run, Walk};
use pedometry::Pedometer;
use pedometry::pedometer::Wearer;

/// 180 cm, 80 kg, by cadence, with walking scaled by 1.15. Users have this in flash: never edit it.
#[rustfmt::skip]
const WALK_CALIBRATED: [u8; 96] = [
    0x50, 0x44, 0x01, 0xb4, 0x50, 0x00, 0x00, 0x00, 0x7e, 0x04, 0xe8, 0x03,
    0x00, 0x00, 0x00, 0x00, 0x02, 0x00, 0x00, 0x00, 0xdc, 0x05, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0xb6, 0x03, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd8, 0x0e, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x70, 0x17, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xb8, 0x0b, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x02, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd0, 0x07, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x40, 0xd6, 0x20, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x0b, 0x31, 0x78, 0x69,
];

fn restored(snapshot: &[u8]) -> Pedometer<Scripted> {
    let mut pedometer = scripted();
    pedometer.restore(snapshot).unwrap();
    pedometer
}

/// The step of a wearer of 180 cm in release 0.1.0.
fn old_step_mm(cadence: u32, scale: u32) -> u32 {
    let thousandths = match cadence {
        ..60 => 365,
        60..130 => 365 + 15 * (cadence - 60) / 70,
        130..155 => 380 + 115 * (cadence - 130) / 25,
        155..200 => 495 + 155 * (cadence - 155) / 45,
        200.. => 650,
    };
    ((thousandths * 180 + 50) / 100 * scale + 500) / 1000
}

/// Every step must add what it did in release 0.1.0, from the first of a walk, at every cadence.
fn assert_unmoved(snapshot: &[u8], gait: Gait, scale: u32) {
    let mut pedometer = restored(snapshot);
    for ticks in (20..=200).chain((20..=200).rev()) {
        let before_mm = pedometer.current().distance_mm();
        take_steps(&mut pedometer, 1, 10 * ticks, Some(gait));
        let expected = old_step_mm(pedometer.cadence_spm(), scale);
        assert_eq!(pedometer.step_length_mm(), expected, "{gait:?}, {ticks}0 ms");
        assert_eq!(pedometer.current().distance_mm() - before_mm, u64::from(expected));
    }
}

#[test]
fn no_distance_moves_in_either_gait_however_often_it_is_saved() {
    let mut pedometer = restored(&WALK_CALIBRATED);
    assert_eq!(pedometer.snapshot(), WALK_CALIBRATED);
    assert_eq!((pedometer.steps(), pedometer.previous().distance_mm()), (2, 3000));
    pedometer.set_wearer(pedometer.wearer().with_weight_kg(75).unwrap());
    for snapshot in [WALK_CALIBRATED, pedometer.snapshot()] {
        assert_unmoved(&snapshot, Walk, 1150);
        assert_unmoved(&snapshot, Run, 1000);
    }

    let run_calibrated = resealed(6, &[0, 0, 0xe8, 0x03, 0x84, 0x03]);
    assert_unmoved(&run_calibrated, Walk, 1000);
    assert_unmoved(&run_calibrated, Run, 900);
}

#[test]
fn a_new_calibration_moves_only_its_own_gait() {
    let mut pedometer = restored(&WALK_CALIBRATED);
    pedometer.start_calibration();
    take_steps(&mut pedometer, 100, 550, Some(Walk));
    let walked_mm = pedometer.current().distance_mm();
    rest(&mut pedometer, 5000);
    take_steps(&mut pedometer, 30, 460, Some(Run));
    let run_mm = (pedometer.current().distance_mm() - walked_mm) as u32;
    pedometer.finish_calibration(80_000 + run_mm).unwrap();

    let snapshot = pedometer.snapshot();
    // Version 2: walking is calibrated, by 1.046, and running is on the old curve, by 1.
    assert_eq!(snapshot[2..12], [2, 180, 80, 0, 0x01, 0x20, 0x00, 0x16, 0x84, 0x3e]);
    assert_unmoved(&snapshot, Run, 1000);
    let mut pedometer = restored(&snapshot);
    take_steps(&mut pedometer, 3, 550, Some(Walk));
    assert_eq!(pedometer.step_length_mm(), 800);

    let mut pedometer = restored(&WALK_CALIBRATED);
    pedometer.start_calibration();
    take_steps(&mut pedometer, 100, 360, Some(Run));
    pedometer.finish_calibration(110_000).unwrap();
    assert_unmoved(&pedometer.snapshot(), Walk, 1150);
}

#[test]
fn a_wearer_who_never_calibrated_gets_the_current_curve() {
    assert_eq!(restored(&resealed(6, &[0, 0])).wearer(), Wearer::new(180, 80).unwrap());
}
