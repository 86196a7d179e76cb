//! What the tests share.

mod detectors;

pub(crate) use detectors::{Subject, for_each_detector};
pub(crate) use pedometry_invariants::values::{TestNumber, TestSample};

use crate::walk::Walk;
use pedometry::{SampleRate, StepDetector, Steps};
use proptest::prelude::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub const fn hz(rate: u16) -> SampleRate {
    SampleRate::from_hz(rate)
}

pub fn samples_of<S: TestSample>(walk: Walk) -> Vec<S> {
    (0..walk.sample_count()).map(|index| S::from_walk(walk, index)).collect()
}

/// What each sample returns, and last what the flush returns.
pub fn responses<D: StepDetector + ?Sized>(
    detector: &mut D,
    samples: &[D::Sample],
) -> Vec<Option<Steps>> {
    let mut responses: Vec<_> = samples.iter().map(|&sample| detector.update(sample)).collect();
    responses.push(detector.flush());
    responses
}

pub fn count(steps: Option<Steps>) -> u32 {
    steps.map_or(0, |steps| steps.count())
}

/// The steps in a whole stream, flush included.
pub fn total<D: StepDetector + ?Sized>(detector: &mut D, samples: &[D::Sample]) -> u32 {
    responses(detector, samples).into_iter().map(count).sum()
}

/// When the newest step of each event happened, in milliseconds from the first sample.
pub fn event_times_ms<D: StepDetector + ?Sized>(
    detector: &mut D,
    samples: &[D::Sample],
) -> Vec<i64> {
    let period_us = i64::from(detector.rate().period_us());
    let now_ms = |index: usize| index.min(samples.len() - 1) as i64 * period_us / 1000;
    let events = responses(detector, samples).into_iter().enumerate();
    events.filter_map(|(index, steps)| Some(now_ms(index) - i64::from(steps?.age_ms()))).collect()
}

#[track_caller]
pub fn assert_near(counted: u32, expected: u32, slack: u32, context: impl std::fmt::Display) {
    assert!(counted.abs_diff(expected) <= slack, "{context}: {counted}, not {expected} ± {slack}");
}

/// Checks a property on the same cases every run, and leaves no regression file.
#[track_caller]
pub fn for_cases<S: Strategy>(cases: u32, strategy: S, check: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, rng).run(&strategy, |value| {
        check(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
