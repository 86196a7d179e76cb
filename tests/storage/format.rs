//! The bytes in flash. Users have these: never edit them. A new format gets its own.

use crate::support::{Small, boot, open, saved_up_to, steps_in, walked};
use pedometry::pedometer::{SnapshotError, StepLength};
use pedometry::storage::Error;

/// Saves 1 and 2 of format 1: the bytes `steps`, then a pedometer's snapshot of version 1.
#[rustfmt::skip]
const FORMAT_1: [u8; 160] = [
    0x53, 0x54, 0x50, 0x01, 0x01, 0x00, 0x00, 0x00, 0x05, 0x00, 0x00, 0x00, 0xb2, 0xb6, 0x9d, 0xba,
    0x8c, 0x8b, 0x9a, 0x8f, 0x8c, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
    0x53, 0x54, 0x50, 0x01, 0x02, 0x00, 0x00, 0x00, 0x60, 0x00, 0x00, 0x00, 0xbb, 0x91, 0xab, 0x8d,
    0xaf, 0xbb, 0xfe, 0x4b, 0xaf, 0xff, 0x11, 0xfd, 0x17, 0xfc, 0x17, 0xfc, 0xff, 0xff, 0xff, 0xff,
    0xfd, 0xff, 0xff, 0xff, 0x23, 0xfa, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x49, 0xfc, 0xff, 0xff,
    0xff, 0xff, 0xff, 0xff, 0x27, 0xf1, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x8f, 0xe8, 0xff,
    0xff, 0xff, 0xff, 0xff, 0xfb, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x47, 0xf4, 0xff, 0xff,
    0xff, 0xff, 0xff, 0xff, 0xfd, 0xf7, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x2f, 0xf8, 0xff, 0xff,
    0xff, 0xff, 0xff, 0xff, 0xbf, 0x29, 0xdf, 0xff, 0xff, 0xff, 0xff, 0xff, 0x07, 0x0f, 0x56, 0x77,
    0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
];

/// The snapshot in `FORMAT_1`, as release 0.1.0 wrote it.
pub fn version_1() -> [u8; 96] {
    std::array::from_fn(|at| !FORMAT_1[48 + at])
}

/// Checks every field of `version_1`.
pub fn assert_holds_version_1(flash: &mut Small) {
    let (_, pedometer) = boot(flash);
    let sessions = [pedometer.current(), pedometer.previous()].map(|totals| {
        let steps = [totals.walk_steps(), totals.run_steps()];
        (steps, totals.distance_mm(), totals.active_ms(), totals.elapsed_ms(), totals.energy_cal())
    });
    assert_eq!(sessions, [([0, 2], 1500, 950, 3800, 213), ([4, 0], 3000, 2000, 2000, 298)]);
    let wearer = pedometer.wearer();
    assert_eq!((wearer.height_cm(), wearer.weight_kg()), (180, 80));
    assert_eq!(wearer.step_length(), StepLength::FixedMm(750));
}

/// A record as docs/formats/flash.md describes it.
pub fn record(version: u8, sequence: u32, payload: &[u8]) -> Vec<u8> {
    let len = payload.len() as u32;
    let header = [[b'S', b'T', b'P', version], sequence.to_le_bytes(), len.to_le_bytes()].concat();
    let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&[&header, payload].concat());
    header.into_iter().chain(crc.to_le_bytes()).chain(payload.iter().map(|byte| !byte)).collect()
}

#[test]
fn saves_have_exactly_these_bytes() {
    let mut storage = open(Small::new());
    storage.save_bytes(b"steps").unwrap();
    storage.save_bytes(&version_1()).unwrap();
    assert_eq!(storage.release().bytes(), [&FORMAT_1[..], &[0xff; 608]].concat());
}

#[test]
fn format_1_opens_whole() {
    let mut flash = Small::new();
    flash.plant(0, &FORMAT_1);
    assert_holds_version_1(&mut flash);
}

#[test]
fn a_pedometer_is_saved_as_its_snapshot() {
    assert!(saved_up_to::<Small>(1).bytes().starts_with(&record(1, 1, &walked(1).snapshot())));
}

#[test]
fn sequence_numbers_wrap() {
    let mut flash = Small::new();
    flash.plant(256, &record(1, u32::MAX - 2, &walked(0).snapshot()));
    for steps in 1..10 {
        boot(&mut flash).0.save(&walked(steps)).unwrap();
        assert_eq!(steps_in(&mut flash), steps);
    }
}

#[test]
fn a_newer_format_is_refused_and_kept() {
    let mut flash = saved_up_to::<Small>(1);
    flash.plant(128, &record(2, 2, b"from a later release"));
    let mut storage = open(flash);
    assert_eq!(storage.load(&mut walked(0)), Err(Error::Snapshot(SnapshotError::Newer(2))));
    assert_eq!(storage.save(&walked(7)), Err(Error::NotLoaded));
    storage.overwrite(&walked(7)).unwrap();
    assert_eq!(steps_in(storage.release()), 7);
}

#[test]
fn any_flipped_bit_of_the_last_save_gives_the_one_before() {
    let whole = saved_up_to::<Small>(2);
    for (at, bit) in (128..128 + 16 + 96).flat_map(|at| (0..8).map(move |bit| (at, bit))) {
        let mut flash = whole.clone();
        flash.plant(at, &[whole.bytes()[at] ^ 1 << bit]);
        assert_eq!(steps_in(flash), 1, "bit {bit} of byte {at}");
    }
}
