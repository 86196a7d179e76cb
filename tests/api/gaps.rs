//! Lost samples and changes of rate.

use crate::support::*;
use pedometry::{Gap, SampleRate};

#[test]
fn short_gaps_keep_the_count() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let whole = total(&mut *detector, &samples);
        let mut counted = 0;
        for chunk in samples.chunks(47) {
            counted += count(detector.gap(Gap::samples(2))) + detector.update_batch(&chunk[2..]);
        }
        assert_near(counted + count(detector.flush()), whole, 2, subject.name);
    }
    for_each_detector!(check);
}

#[test]
fn a_gap_of_no_samples_changes_nothing() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        for (&sample, expected) in samples.iter().zip(responses(&mut *detector, &samples)) {
            assert_eq!(detector.gap(Gap::samples(0)), None);
            assert_eq!(detector.update(sample), expected);
        }
    }
    for_each_detector!(check);
}

#[test]
fn a_long_or_unknown_gap_is_a_flush() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let (before, after) = samples.split_at(777);
        let flushed = responses(&mut *detector, before).pop().unwrap();
        let fresh = responses(&mut *detector, after);
        for gap in [Gap::samples(13), Gap::samples(u32::MAX - 1), Gap::UNKNOWN] {
            detector.update_batch(before);
            assert_eq!(detector.gap(gap), flushed);
            assert!(responses(&mut *detector, after) == fresh, "{gap:?}");
        }
    }
    for_each_detector!(check);
}

#[test]
fn a_walk_survives_a_change_of_rate_every_second() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let steady = total(&mut *detector, &samples);
        let mut counted = 0;
        for (second, rate) in (0..37).zip([25, 400, 20, 104].into_iter().cycle()) {
            detector.set_rate(hz(rate)).unwrap();
            assert_eq!(detector.rate(), hz(rate));
            let (walk, len) = (subject.walk(hz(rate)), u32::from(rate));
            for index in second * len..(second + 1) * len {
                counted += count(detector.update(S::from_walk(walk, index)));
            }
        }
        assert_near(counted + count(detector.flush()), steady, 2, subject.name);
    }
    for_each_detector!(check);
}

#[test]
fn a_refused_rate_changes_nothing() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let expected = responses(&mut *detector, &samples);
        for rate in [0, 9_999, 400_001, u32::MAX].map(SampleRate::from_millihertz) {
            assert_eq!(detector.set_rate(rate).unwrap_err().field(), "rate");
        }
        assert_eq!(detector.rate(), hz(50));
        assert!(responses(&mut *detector, &samples) == expected);
    }
    for_each_detector!(check);
}
