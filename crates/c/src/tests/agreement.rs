//! C counts and saves exactly as the Rust API does.

use super::support::*;
use crate::status::pedometry_status_t;
use crate::stream::{PEDOMETRY_HISTORY_DAYS, PEDOMETRY_HISTORY_INTERVALS};
use crate::{bytes::*, clock::*, feed::*, figures::*, history::*, setup::*, state::*};
use pedometry::detect::*;
use pedometry::history::{Calendar, History};
use pedometry::{Accel, ConfigError, Gap, Gyro, I16F16, Pedometer, Sample, SampleRate};
use pedometry_sim::walk::{Reading, Walk};

type Feed = unsafe extern "C" fn(*mut pedometry_t, *const i16, usize) -> pedometry_status_t;

trait Sensor: Sample {
    const FEED: Feed;

    /// The sample for Rust, and for C.
    fn of(reading: Reading) -> (Self, [i16; 3]);
}

impl Sensor for Accel<I16F16> {
    const FEED: Feed = pedometry_feed;

    fn of(reading: Reading) -> (Self, [i16; 3]) {
        (reading.accel(), reading.accel_mg)
    }
}

impl Sensor for Gyro<I16F16> {
    const FEED: Feed = pedometry_feed_gyro;

    fn of(reading: Reading) -> (Self, [i16; 3]) {
        (reading.gyro(), reading.gyro_tenths)
    }
}

/// Walks in batches of many sizes, through a gap and a change of rate.
#[track_caller]
fn agree<D: StepDetector<Sample: Sensor>>(
    worn: Placement,
    detector: Result<D, ConfigError>,
    init: impl FnOnce(*mut pedometry_t) -> pedometry_status_t,
) {
    let (mut rust, c) = (Pedometer::new(detector.unwrap()), Memory::zeroed());
    let mut readings = Walk::new(worn, RATE, STEPS).readings();
    ok(init(c.0));
    for size in 0..40 {
        let batch = readings.by_ref().take(size).map(D::Sample::of);
        let (samples, xyz): (Vec<_>, Vec<_>) = batch.unzip();
        rust.update_batch(&samples);
        ok(unsafe { D::Sample::FEED(c.0, xyz.as_ptr().cast(), xyz.len()) });
        if size == 20 {
            let lost = readings.by_ref().take(10).count() as u32;
            rust.gap(Gap::samples(lost));
            ok(unsafe { pedometry_gap(c.0, lost) });
        } else if size == 25 {
            rust.set_rate(SampleRate::from_hz(26)).unwrap();
            ok(unsafe { pedometry_set_rate(c.0, 26_000) });
        }
    }
    rust.flush();
    ok(unsafe { pedometry_flush(c.0) });
    assert_eq!(unsafe { snapshot(c.0) }, rust.snapshot());
    assert!(rust.steps() > STEPS / 2, "{} steps", rust.steps());
}

#[test]
fn every_detector_counts_as_in_rust() {
    for (worn, code, init_rhythm) in [
        (
            Placement::Wrist,
            PEDOMETRY_WRIST,
            pedometry_init_wrist as unsafe extern "C" fn(_, _) -> _,
        ),
        (Placement::Body, PEDOMETRY_BODY, pedometry_init_body),
        (Placement::Leg, PEDOMETRY_LEG, pedometry_init_leg),
    ] {
        agree(worn, Rhythm::<I16F16>::new(worn, RATE), |c| unsafe { init_rhythm(c, MILLIHERTZ) });
        let rust = Midpoint::<I16F16>::new(MidpointConfig::recommended(worn, RATE));
        agree(worn, rust, |c| unsafe { pedometry_init_midpoint(c, code, MILLIHERTZ) });
        let rust = PeakWindow::<I16F16>::new(PeakWindowConfig::recommended(worn, RATE));
        agree(worn, rust, |c| unsafe { pedometry_init_peak_window(c, code, MILLIHERTZ) });
        let rust = WalkRun::<I16F16>::new(WalkRunConfig::recommended(worn, RATE));
        agree(worn, rust, |c| unsafe { pedometry_init_walk_run(c, code, MILLIHERTZ) });
    }
    let rust = FootImpact::<I16F16>::new(FootImpactConfig::recommended(RATE));
    agree(Placement::Leg, rust, |c| unsafe { pedometry_init_foot_impact(c, MILLIHERTZ) });
    let config = ZeroCrossingConfig::recommended(RATE);
    let rust = ZeroCrossing::<I16F16>::new(config);
    agree(Placement::Leg, rust, |c| unsafe { pedometry_init_gyro(c, MILLIHERTZ) });
    let rust = ZeroCrossing::<I16F16, _>::with_gate(config, NeuralGate::new());
    agree(Placement::Leg, rust, |c| unsafe { pedometry_init_gyro_net(c, MILLIHERTZ) });
}

fn rust_pedometer() -> Pedometer<Rhythm<I16F16>> {
    Pedometer::new(Rhythm::new(Placement::Wrist, RATE).unwrap())
}

#[test]
fn timestamps_count_and_raise_flags_as_in_rust() {
    let (pedometer, history) = (wrist_pedometer(), wrist_history());
    for c in [pedometer.0, history.0.cast()] {
        let (mut rust, mut retimer) = (rust_pedometer(), Retimer::new(1000, 16).unwrap());
        let (clock, mut flags, mut rate) = (Memory::zeroed(), 0, 1);
        ok(unsafe { pedometry_clock_init(clock.0, 1000, 16) });
        ok(unsafe { pedometry_clock_rate(clock.0, &mut rate) });
        assert_eq!(rate, 0);
        for (index, [x, y, z]) in (0..).zip(wrist_walk().repeat(2)) {
            let stamp = (62 * index) & 0xFFFF;
            retimer.feed(&mut rust, stamp, Accel::from_mg([x, y, z]));
            ok(unsafe { pedometry_update_at(c, clock.0, stamp, x, y, z) });
        }
        assert_eq!(unsafe { snapshot(c) }, rust.snapshot());
        ok(unsafe { pedometry_health(c, &mut flags) });
        assert_ne!(flags & PEDOMETRY_HEALTH_WRONG_RATE, 0);
        ok(unsafe { pedometry_clock_rate(clock.0, &mut rate) });
        assert!(rate.abs_diff(1_000_000 / 62) <= 50, "{rate} mHz");
    }
}

#[test]
fn snapshots_cross_both_ways() {
    let mut rust = History::<_, PEDOMETRY_HISTORY_INTERVALS, PEDOMETRY_HISTORY_DAYS>::new(
        rust_pedometer(),
        Calendar::HOURLY,
    );
    let (walked, restored, gyro) = (wrist_history(), wrist_history(), Memory::zeroed());
    let mut buffer = [0; PEDOMETRY_HISTORY_SNAPSHOT_LEN];
    rust.set_time(1_767_258_000, 60).unwrap();
    wrist_walk().into_iter().for_each(|mg| _ = rust.update(Accel::from_mg(mg)));
    let (saved, totals) = (rust.snapshot(&mut buffer).unwrap(), rust.pedometer().snapshot());
    unsafe {
        ok(pedometry_history_set_time(walked.0, 1_767_258_000, 60));
        feed(walked.0.cast(), &wrist_walk());
        let (own, mut len) = (Memory::<[u8; PEDOMETRY_HISTORY_SNAPSHOT_LEN]>::zeroed(), 0);
        ok(pedometry_history_snapshot(walked.0, own.0.cast(), size_of_val(&*own.0), &mut len));
        assert_eq!((&*own.0)[..len], *saved);

        ok(pedometry_restore(restored.0.cast(), saved.as_ptr(), saved.len()));
        assert_eq!(snapshot(restored.0.cast()), totals);
        ok(pedometry_init_gyro(gyro.0, MILLIHERTZ));
        ok(pedometry_restore(gyro.0, totals.as_ptr(), totals.len()));
        assert_eq!(snapshot(gyro.0), totals);
    }
}
