//! Recommended configurations on the simulated walk. The slack is for its first and last steps.

use crate::support::*;
use crate::walk::Walk;
use pedometry::detect::{WalkRun, WalkRunConfig};
use pedometry::{Gait, Placement, SampleRate};

#[test]
fn every_rate_from_10_to_400_hz_counts_the_walk() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let fractional = [12_500, 51_200, 399_999].map(SampleRate::from_millihertz);
        for rate in (10..=400).map(hz).chain(fractional) {
            let walk = Walk { steps: 30, ..subject.walk(rate) };
            let counted = total(&mut *(subject.recommended)(rate), &samples_of(walk));
            assert_near(counted, walk.steps, 4, format_args!("{} at {rate}", subject.name));
        }
    }
    for_each_detector!(check, pedometry::I16F16);
}

#[test]
fn both_number_types_count_alike() {
    fn counted<S: TestSample>(subject: &Subject<S>) -> u32 {
        let (mut detector, samples) = subject.usual();
        total(&mut *detector, &samples)
    }
    assert_eq!(for_each_detector!(counted, f32), for_each_detector!(counted, pedometry::I16F16));
}

#[test]
fn standing_counts_nothing() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let standing = Walk { steps: 0, rest_ms: 30_000, ..subject.walk(hz(50)) };
        assert_eq!(total(&mut *(subject.recommended)(hz(50)), &samples_of(standing)), 0);
    }
    for_each_detector!(check);
}

#[test]
fn ages_keep_time_with_the_steps() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        for rate in [25, 100].map(hz) {
            let walk = subject.walk(rate);
            let times = event_times_ms(&mut *(subject.recommended)(rate), &samples_of(walk));
            let step_ms = i64::from(walk.step_ms);
            // Each detector marks its own point of a step or stride, but must keep to it.
            let steady = &times[4..times.len() - 2];
            for time in steady {
                let drift = (time - steady[0] + step_ms / 2).rem_euclid(step_ms) - step_ms / 2;
                assert!(drift.abs() <= 140, "{drift} ms out at {time} ms, {rate}");
            }
            let error = times[times.len() - 1] - i64::from(walk.step_time_ms(walk.steps - 1));
            assert!(error.abs() <= 2 * step_ms, "the last step is {error} ms out, {rate}");
        }
    }
    for_each_detector!(check);
}

#[test]
fn intervals_give_the_pace() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let events: Vec<_> = responses(&mut *detector, &samples).into_iter().flatten().collect();
        let interval_ms = events[events.len() / 2].interval_ms();
        assert_near(interval_ms, subject.walk(hz(50)).step_ms, 60, subject.name);
    }
    for_each_detector!(check);
}

#[test]
fn walking_and_running_get_their_gait() {
    let walk = Walk::new(Placement::Body, hz(50), 60);
    for (walk, gait) in [(walk, Gait::Walk), (walk.running(), Gait::Run)] {
        let config = WalkRunConfig::recommended(walk.placement, walk.rate);
        let events = responses(&mut WalkRun::<f32>::new(config).unwrap(), &samples_of(walk));
        let right = events.into_iter().flatten().filter(|steps| steps.gait() == Some(gait));
        assert_near(right.map(|steps| steps.count()).sum(), 60, 2, format_args!("{gait:?}"));
    }
}
