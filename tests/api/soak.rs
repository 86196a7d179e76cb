//! Long streams, across the wrap or saturation of every counter.

use crate::support::{Subject, TestSample, assert_near, for_each_detector, hz, samples_of};
use crate::walk::Walk;
use pedometry::detect::Retimer;
use pedometry::pedometer::{Activity, Totals};
use pedometry::{Accel, Gap, I16F16, Pedometer, Placement, Rhythm, StepDetector};
use pedometry_invariants::snapshot::reseal;

/// Every detector's tick is an exact fraction of this rate's period, so equal days start in
/// equal phase.
const HZ: u32 = 10;
const MINUTE: u32 = 60 * HZ;
const DAY: u32 = 24 * 60 * MINUTE;
const OUTING_STEPS: u32 = 300;

/// Four minutes: a rest, a walk, and a rest.
fn outing<S: TestSample>(placement: Placement) -> Vec<S> {
    let walk = Walk { rest_ms: 10_000, ..Walk::new(placement, hz(HZ as u16), OUTING_STEPS) };
    (0..4 * MINUTE).map(|index| S::from_walk(walk, index)).collect()
}

/// Thirty days of `outings` each, with the rest of each day reported as a gap.
fn assert_days_alike<S: TestSample>(subject: &Subject<S>, outings: u32) {
    let mut detector = (subject.recommended)(hz(HZ as u16));
    let mut pedometer = Pedometer::new(&mut *detector);
    let outing = outing(subject.placement);
    let days = [(); 30].map(|()| {
        (0..outings).for_each(|_| _ = pedometer.update_batch(&outing));
        pedometer.gap(Gap::samples(DAY - outings * 4 * MINUTE));
        pedometer.roll_over();
        pedometer.previous()
    });
    let (name, steps) = (subject.name, outings * OUTING_STEPS);
    assert_near(days[0].steps(), steps, steps / 10, name);
    assert_eq!(days[0].elapsed_ms(), 86_400_000, "{name}");
    // Only the first outing of all meets a detector that has seen nothing.
    assert_near(days[29].steps(), days[0].steps(), 2, name);
    assert!(days[1..].iter().all(|day| *day == days[1]), "{name}: {days:#?}");
}

#[test]
fn thirty_days_of_one_outing_count_alike() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        assert_days_alike(subject, 1);
    }
    for_each_detector!(check);
}

#[test]
#[ignore = "feeds each detector 26 million samples"]
fn thirty_unbroken_days_count_alike() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        assert_days_alike(subject, DAY / (4 * MINUTE));
    }
    for_each_detector!(check);
}

/// Two hours are more than 2¹⁶ samples, ticks or milliseconds, and 2³² microseconds.
#[test]
fn two_hours_of_walking_end_as_they_began() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let walk = Walk::new(subject.placement, hz(HZ as u16), 14_000);
        let mut detector = (subject.recommended)(walk.rate);
        let mut pedometer = Pedometer::new(&mut *detector);
        let samples = samples_of::<S>(walk);
        // The simulated pace repeats every 14 steps, and this is 15 such cycles.
        let counts: Vec<_> =
            samples.chunks_exact(1134).map(|part| pedometer.update_batch(part)).collect();
        assert_near(counts[1], 210, 21, subject.name);
        counts[1..].iter().for_each(|&count| assert_near(count, counts[1], 6, subject.name));
        assert_eq!(pedometer.steps(), counts.iter().sum::<u32>());
        assert_eq!(pedometer.current().elapsed_ms(), counts.len() as u64 * 113_400);
    }
    for_each_detector!(check);
}

#[test]
fn two_hours_of_stillness_stay_idle_and_change_nothing() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let mut detector = (subject.recommended)(hz(HZ as u16));
        let mut pedometer = Pedometer::new(&mut *detector);
        let outing = outing::<S>(subject.placement);
        let before = pedometer.update_batch(&outing);
        for _ in 0..120 * MINUTE {
            assert_eq!((pedometer.update(outing[0]), pedometer.activity()), (None, Activity::Idle));
        }
        pedometer.clear_health();
        pedometer.update(outing[0]);
        assert!(pedometer.health().stuck);
        assert_near(pedometer.update_batch(&outing), before, 2, subject.name);
    }
    for_each_detector!(check);
}

fn pedometer() -> Pedometer<Rhythm<I16F16>> {
    Pedometer::new(Rhythm::new(Placement::Body, hz(HZ as u16)).unwrap())
}

fn after_outings(mut pedometer: Pedometer<Rhythm<I16F16>>, outings: u32) -> Totals {
    let outing = outing(Placement::Body);
    (0..outings).for_each(|_| _ = pedometer.update_batch(&outing));
    pedometer.current()
}

#[test]
fn a_walk_counts_the_same_as_a_session_passes_two_to_the_32_milliseconds() {
    let (mut old, skipped) = (pedometer(), u32::MAX / 100 - MINUTE);
    old.gap(Gap::samples(skipped));
    let (old, new) = (after_outings(old, 1), after_outings(pedometer(), 1));
    assert_eq!(old.elapsed_ms(), new.elapsed_ms() + u64::from(skipped) * 100);
    assert_eq!((old.steps(), old.distance_mm()), (new.steps(), new.distance_mm()));
}

#[test]
fn totals_saturate() {
    let mut pedometer = pedometer();
    let mut snapshot = pedometer.snapshot();
    snapshot[12..52].fill(0xff);
    // The low byte of each of the session's totals.
    [12, 16, 20, 28, 36, 44].into_iter().for_each(|index| snapshot[index] = 0xf0);
    reseal(&mut snapshot);
    pedometer.restore(&snapshot).unwrap();
    let totals = after_outings(pedometer, 1);
    assert_eq!([totals.steps(), totals.walk_steps()], [u32::MAX; 2]);
    assert_eq!([totals.distance_mm(), totals.active_ms(), totals.elapsed_ms()], [u64::MAX; 3]);
    assert_eq!(totals.energy_cal(), u64::MAX / 7200);
}

#[test]
fn a_retimer_passes_every_sample_through_as_its_clock_wraps() {
    let (outing, direct) =
        (outing::<Accel<I16F16>>(Placement::Body), after_outings(pedometer(), 20));
    for (clock_hz, bits) in
        [(100, 8), (1000, 16), (1000, 32), (32_768, 24), (1_000_000, 32), (u32::MAX, 32)]
    {
        let (mut pedometer, mut retimer) = (pedometer(), Retimer::new(clock_hz, bits).unwrap());
        // Every clock wraps a minute into the first walk.
        let start = u64::from((60 * u64::from(clock_hz)).wrapping_neg() as u32);
        for (index, &sample) in (0..).zip(outing.iter().cycle().take(20 * outing.len())) {
            let ticks = start + index * u64::from(clock_hz) / u64::from(HZ);
            retimer.feed(&mut pedometer, (ticks % (1 << bits)) as u32, sample);
        }
        assert_eq!(pedometer.current(), direct, "{clock_hz} Hz in {bits} bits");
    }
}
