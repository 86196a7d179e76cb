//! Restoring from arbitrary bytes.

use crate::input::Input;
use crc::{CRC_32_ISO_HDLC, Crc};
use pedometry::pedometer::{RSC_MEASUREMENT_LEN, SNAPSHOT_LEN, Totals, Wearer};
use pedometry::{Accel, ConfigError, Gap, I16F16, Pedometer, SampleRate, StepDetector, Steps};

pub const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// A snapshot that is accepted is written back as it was and can be counted on from, and one that
/// is refused changes nothing. Returns how many of three readings of the bytes were accepted.
pub fn snapshot(bytes: &[u8]) -> u32 {
    let good = in_use().snapshot();
    let mut input = Input(bytes);
    let mut headed = good;
    headed[3..].fill_with(|| input.byte());

    let mut input = Input(bytes);
    let mut patched = good;
    for _ in 0..=input.byte() % 8 {
        let (start, len, fill) = (input.byte(), input.pick(&[1, 2, 4, 8]), input.byte());
        let field = patched.iter_mut().skip(usize::from(start) % SNAPSHOT_LEN).take(len);
        field.for_each(|byte| *byte = fill);
    }
    [bytes, &reseal(headed), &reseal(patched)]
        .into_iter()
        .map(|bytes| u32::from(check(bytes)))
        .sum()
}

/// The same bytes with a right checksum.
pub fn reseal(mut snapshot: [u8; SNAPSHOT_LEN]) -> [u8; SNAPSHOT_LEN] {
    let (checked, checksum) = snapshot.split_at_mut(SNAPSHOT_LEN - 4);
    checksum.copy_from_slice(&CRC.checksum(checked).to_le_bytes());
    snapshot
}

pub fn assert_round_trip<D: StepDetector>(pedometer: &Pedometer<D>) {
    let mut restored = in_use();
    assert_eq!(restored.restore(&pedometer.snapshot()), Ok(()));
    assert_eq!(saved(&restored), saved(pedometer));
}

fn saved<D: StepDetector>(pedometer: &Pedometer<D>) -> (Wearer, Totals, Totals) {
    (pedometer.wearer(), pedometer.current(), pedometer.previous())
}

fn check(bytes: &[u8]) -> bool {
    let mut pedometer = in_use();
    if pedometer.restore(bytes).is_err() {
        // `Debug` also shows what no method does, such as the calibration in progress.
        assert_eq!(format!("{pedometer:?}"), format!("{:?}", in_use()));
        return false;
    }
    assert_eq!(pedometer.snapshot(), bytes[..SNAPSHOT_LEN]);

    let figures = |pedometer: &Pedometer<Metronome>| {
        [pedometer.current(), pedometer.previous()].map(|totals| {
            let steps = totals.steps().into();
            [
                steps,
                totals.distance_mm(),
                totals.active_ms(),
                totals.elapsed_ms(),
                totals.energy_cal(),
            ]
        })
    };
    let before = figures(&pedometer);
    pedometer.start_calibration();
    pedometer.update_batch(&[Accel::default(); 8]);
    _ = pedometer.finish_calibration(20_000);
    assert!(pedometer.encode_rsc_measurement(&mut [0; RSC_MEASUREMENT_LEN]).is_ok());
    pedometer.gap(Gap::samples(u32::MAX - 1));
    let after = figures(&pedometer);
    let grew = before.as_flattened().iter().zip(after.as_flattened()).all(|(old, new)| old <= new);
    assert!(grew, "a total fell from {before:?} to {after:?}");
    assert_round_trip(&pedometer);
    true
}

/// A pedometer with something to lose.
fn in_use() -> Pedometer<Metronome> {
    let mut pedometer = Pedometer::new(Metronome);
    pedometer.update(Accel::default());
    pedometer.roll_over();
    pedometer.start_calibration();
    pedometer.update(Accel::default());
    pedometer
}

/// Credits three steps at every sample, old enough to straddle a rollover.
#[derive(Debug)]
struct Metronome;

impl StepDetector for Metronome {
    type Sample = Accel<I16F16>;

    fn update(&mut self, _: Self::Sample) -> Option<Steps> {
        Steps::new(3, 0, 500, None)
    }

    fn flush(&mut self) -> Option<Steps> {
        None
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        None
    }

    fn rate(&self) -> SampleRate {
        SampleRate::from_hz(30)
    }

    fn set_rate(&mut self, _: SampleRate) -> Result<(), ConfigError> {
        Ok(())
    }
}
