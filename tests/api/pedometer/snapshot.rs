//! Saving and restoring.

use super::{Scripted, rest, scripted, take_steps};
use crate::support::hz;
use pedometry::Gait::{Run, Walk};
use pedometry::detect::{ZeroCrossing, ZeroCrossingConfig};
use pedometry::pedometer::{SNAPSHOT_LEN, SnapshotError, StepLength, Wearer};
use pedometry::{I16F16, Pedometer};
use pedometry_invariants::snapshot::reseal;

/// Users have this format in flash. Never edit these bytes: a new format gets its own.
#[rustfmt::skip]
const VERSION_1: [u8; 96] = [
    0x50, 0x44, 0x01, 0xb4, 0x50, 0x00, 0xee, 0x02, 0xe8, 0x03, 0xe8, 0x03,
    0x00, 0x00, 0x00, 0x00, 0x02, 0x00, 0x00, 0x00, 0xdc, 0x05, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0xb6, 0x03, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd8, 0x0e, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x70, 0x17, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xb8, 0x0b, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x02, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd0, 0x07, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x40, 0xd6, 0x20, 0x00, 0x00, 0x00, 0x00, 0x00,
    0xf8, 0xf0, 0xa9, 0x88,
];

/// The same totals, with steps of 750 mm walking and 1100 mm running. Never edit these either.
#[rustfmt::skip]
const VERSION_2: [u8; 96] = [
    0x50, 0x44, 0x02, 0xb4, 0x50, 0x00, 0xee, 0xc2, 0x44, 0xe8, 0x83, 0x3e,
    0x00, 0x00, 0x00, 0x00, 0x02, 0x00, 0x00, 0x00, 0xdc, 0x05, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0xb6, 0x03, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd8, 0x0e, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x70, 0x17, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xb8, 0x0b, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x02, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd0, 0x07, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x40, 0xd6, 0x20, 0x00, 0x00, 0x00, 0x00, 0x00,
    0xd9, 0xfe, 0x36, 0x4d,
];

fn used() -> Pedometer<Scripted> {
    let mut pedometer = scripted();
    pedometer.set_wearer(
        Wearer::new(180, 80).unwrap().with_step_length(StepLength::FixedMm(750)).unwrap(),
    );
    take_steps(&mut pedometer, 4, 500, Some(Walk));
    pedometer.roll_over();
    rest(&mut pedometer, 3000);
    take_steps(&mut pedometer, 2, 400, Some(Run));
    pedometer
}

/// `VERSION_1` with some bytes changed, and a checksum to match.
pub fn resealed(at: usize, patch: &[u8]) -> [u8; 96] {
    let mut bytes = VERSION_1;
    bytes[at..][..patch.len()].copy_from_slice(patch);
    reseal(&mut bytes);
    bytes
}

#[test]
fn a_snapshot_has_exactly_these_bytes() {
    assert_eq!(used().snapshot(), VERSION_1);
}

#[test]
fn version_1_opens_whole_with_another_detector_and_number_type() {
    let detector = ZeroCrossing::<I16F16>::new(ZeroCrossingConfig::recommended(hz(10))).unwrap();
    let mut restored = Pedometer::new(detector);
    restored.restore(&[&VERSION_1[..], &[0xff; 160]].concat()).unwrap();
    let used = used();
    assert_eq!((restored.current(), restored.previous()), (used.current(), used.previous()));
    assert_eq!(restored.wearer(), used.wearer());
    assert_eq!((restored.steps(), restored.previous().distance_mm()), (2, 3000));
}

#[test]
fn two_typed_lengths_have_exactly_the_bytes_of_version_2() {
    let (mut saved, mut restored) = (used(), scripted());
    let typed = StepLength::ByGaitMm { walk: 750, run: 1100 };
    saved.set_wearer(saved.wearer().with_step_length(typed).unwrap());
    assert_eq!(saved.snapshot(), VERSION_2);
    restored.restore(&VERSION_2).unwrap();
    assert_eq!((restored.current(), restored.previous()), (saved.current(), saved.previous()));
    assert_eq!(restored.wearer(), saved.wearer());
}

#[test]
fn version_2_is_refused_with_a_field_out_of_range() {
    let refused: [[u64; 4]; 7] = [
        [3, 0, 1000, 1000],
        [1, 750, 1000, 1000],
        [750, 0, 1000, 1000],
        [750, 3001, 1000, 1000],
        [1, 1, 332, 1000],
        [1, 1, 1000, 3001],
        // Version 1 holds this wearer.
        [0, 0, 1000, 1000],
    ];
    for fields in refused {
        let bits = fields.iter().rfold(0, |bits, field| bits << 12 | field);
        let bytes = resealed(2, &[&VERSION_2[2..6], &bits.to_le_bytes()[..6]].concat());
        assert_eq!(scripted().restore(&bytes), Err(SnapshotError::Corrupt), "{fields:?}");
    }
}

#[test]
fn every_step_length_and_its_calibration_survive() {
    let by_gait = StepLength::ByGaitMm { walk: 3000, run: 3000 };
    for step_length in [StepLength::Cadence, StepLength::Zhao, StepLength::FixedMm(100), by_gait] {
        let (mut pedometer, mut restored) = (scripted(), scripted());
        pedometer.set_wearer(Wearer::new(250, 400).unwrap().with_step_length(step_length).unwrap());
        pedometer.start_calibration();
        take_steps(&mut pedometer, 30, 400, Some(Run));
        pedometer.finish_calibration(pedometer.current().distance_mm() as u32 * 5 / 4).unwrap();
        restored.restore(&pedometer.snapshot()).unwrap();
        assert_eq!(restored.wearer(), pedometer.wearer());
    }
}

#[test]
fn a_refused_snapshot_says_why_and_changes_nothing() {
    let mut pedometer = scripted();
    take_steps(&mut pedometer, 7, 500, None);
    let before = pedometer.snapshot();
    let mut refuse = |bytes: &[u8]| pedometer.restore(bytes).unwrap_err();

    for len in 0..SNAPSHOT_LEN {
        assert_eq!(refuse(&VERSION_1[..len]), SnapshotError::Truncated);
    }
    for bit in 0..8 * SNAPSHOT_LEN {
        let mut bytes = VERSION_1;
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(refuse(&bytes), SnapshotError::Corrupt);
    }
    assert_eq!([refuse(&[0xff; 96]), refuse(&[0; 96])], [SnapshotError::Erased; 2]);
    assert_eq!(refuse(&resealed(2, &[3])), SnapshotError::Newer(3));
    // Version, height, weight, step length and calibration.
    for (at, patch) in [(2, &[0][..]), (3, &[1]), (4, &[0, 0]), (6, &[2, 0]), (10, &[0, 0])] {
        assert_eq!(refuse(&resealed(at, patch)), SnapshotError::Corrupt);
    }
    assert_eq!(pedometer.snapshot(), before);
}
