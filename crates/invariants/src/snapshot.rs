//! Restoring from arbitrary bytes.

use crate::any::{one_of, until_end};
use crate::puppet::Puppet;
use arbitrary::Arbitrary;
use crc::{CRC_32_ISO_HDLC, Crc};
use pedometry::pedometer::{RSC_MEASUREMENT_LEN, SNAPSHOT_LEN, Totals, Wearer};
use pedometry::{Accel, Gap, Pedometer, StepDetector};

/// Three steps, old enough to straddle a rollover.
const STEPS: Accel<f32> = Accel::new(3.0, 500.0, 1.0);

#[derive(Arbitrary, Debug)]
pub enum Scenario {
    Raw(#[arbitrary(with = until_end)] Vec<u8>),
    /// Any fields, with the right tag, version and checksum.
    Sealed([u8; SNAPSHOT_LEN - 3]),
    Damaged([Option<Patch>; 8]),
}

/// Where, how many bytes, and what they become.
#[derive(Arbitrary, Debug)]
pub struct Patch(u16, #[arbitrary(with = one_of(&[1, 2, 4, 8]))] usize, u8);

/// A snapshot that is accepted is written back as it was and can be counted on from, and one that
/// is refused changes nothing. Returns 1 if it was accepted.
pub fn check(scenario: Scenario) -> u32 {
    let mut bytes = in_use().snapshot().to_vec();
    match scenario {
        Scenario::Raw(raw) => bytes = raw,
        Scenario::Sealed(fields) => {
            bytes[3..].copy_from_slice(&fields);
            reseal(&mut bytes);
        }
        Scenario::Damaged(patches) => damage(&mut bytes, patches.iter().flatten()),
    }
    restore(&bytes).into()
}

/// Patches a snapshot of either kind, and hides that from its checksum.
pub(crate) fn damage<'a>(snapshot: &mut [u8], patches: impl IntoIterator<Item = &'a Patch>) {
    for &Patch(at, len, fill) in patches {
        let at = usize::from(at) % snapshot.len();
        snapshot[at..].iter_mut().take(len).for_each(|byte| *byte = fill);
    }
    reseal(snapshot);
}

/// Gives a snapshot of either kind a right checksum.
pub fn reseal(snapshot: &mut [u8]) {
    let (checked, checksum) = snapshot.split_last_chunk_mut().unwrap();
    *checksum = Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(checked).to_le_bytes();
}

pub(crate) fn assert_grew(before: [Totals; 2], after: [Totals; 2]) {
    let figures = |it: Totals| {
        let (walk, run) = (it.walk_steps().into(), it.run_steps().into());
        [walk, run, it.distance_mm(), it.active_ms(), it.elapsed_ms(), it.energy_cal()]
    };
    let [old, new] = [before, after].map(|sessions| sessions.into_iter().flat_map(figures));
    assert!(old.zip(new).all(|(old, new)| old <= new), "a total fell: {before:?} to {after:?}");
}

pub(crate) fn assert_round_trip<D: StepDetector>(pedometer: &Pedometer<D>) {
    let mut restored = in_use();
    assert_eq!(restored.restore(&pedometer.snapshot()), Ok(()));
    assert_eq!(saved(&restored), saved(pedometer));
}

fn saved<D: StepDetector>(pedometer: &Pedometer<D>) -> (Wearer, Totals, Totals) {
    (pedometer.wearer(), pedometer.current(), pedometer.previous())
}

fn restore(bytes: &[u8]) -> bool {
    let mut pedometer = in_use();
    if pedometer.restore(bytes).is_err() {
        // `Debug` also shows what no method does, such as the calibration in progress.
        assert_eq!(format!("{pedometer:?}"), format!("{:?}", in_use()));
        return false;
    }
    assert_eq!(pedometer.snapshot(), bytes[..SNAPSHOT_LEN]);

    let before = [pedometer.current(), pedometer.previous()];
    pedometer.start_calibration();
    pedometer.update_batch(&[STEPS; 8]);
    _ = pedometer.finish_calibration(20_000);
    assert!(pedometer.encode_rsc_measurement(&mut [0; RSC_MEASUREMENT_LEN]).is_ok());
    pedometer.gap(Gap::samples(u32::MAX - 1));
    assert_grew(before, [pedometer.current(), pedometer.previous()]);
    assert_round_trip(&pedometer);
    true
}

/// A pedometer with something to lose.
fn in_use() -> Pedometer<Puppet> {
    let mut pedometer = Pedometer::new(Puppet::default());
    pedometer.update_batch(&[STEPS; 2]);
    pedometer.roll_over();
    pedometer.start_calibration();
    pedometer.update_batch(&[STEPS; 2]);
    pedometer
}
