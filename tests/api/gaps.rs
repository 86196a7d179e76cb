//! Lost samples, changes of rate, and resets.

use crate::support::*;
use crate::walk::Walk;
use pedometry::smooth::Hanning;
use pedometry::{Gap, Placement, Rhythm, SampleRate, StepDetector};

/// The count when `lost` samples go missing after every `kept`, and `gap` is reported for them.
fn lossy<D: StepDetector + ?Sized>(
    detector: &mut D,
    samples: &[D::Sample],
    (kept, lost): (usize, usize),
    gap: Gap,
) -> u32 {
    let feed = |chunk: &[_]| {
        detector.update_batch(&chunk[..kept.min(chunk.len())]) + count(detector.gap(gap))
    };
    samples.chunks(kept + lost).map(feed).sum::<u32>() + count(detector.flush())
}

#[test]
fn reporting_a_gap_is_no_worse_than_hiding_it() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        for loss in [(49, 1), (84, 16), (61, 7), (130, 25), (170, 50), (210, 100), (250, 190)] {
            let gaps = [Gap::samples(0), Gap::UNKNOWN, Gap::samples(loss.1 as u32)];
            let [hidden, unknown, known] =
                gaps.map(|gap| lossy(&mut *detector, &samples, loss, gap));
            assert_eq!(unknown, hidden, "{loss:?}");
            assert!(known + 2 >= hidden && known <= 62, "{loss:?}: {known} told, {hidden} hidden");
        }
    }
    for_each_detector!(check, f32);
}

#[test]
fn rhythm_counts_the_steps_that_fell_in_short_gaps() {
    let walk = Walk::new(Placement::Wrist, hz(25), 400);
    let (mut detector, samples) =
        (Rhythm::<f32>::new(walk.placement, walk.rate).unwrap(), samples_of(walk));
    for loss in [(71, 8), (143, 16), (226, 25)] {
        let counted = lossy(&mut detector, &samples, loss, Gap::samples(loss.1 as u32));
        assert_near(counted, 400, 12, format_args!("{loss:?}"));
    }
}

#[test]
fn an_unknown_gap_costs_nothing_behind_a_smoother() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let mut smoothed = (&mut *detector).smoothed(Hanning::new());
        let [hidden, told] =
            [Gap::samples(0), Gap::UNKNOWN].map(|gap| lossy(&mut smoothed, &samples, (9, 1), gap));
        assert_eq!(told, hidden);
    }
    for_each_detector!(check, f32);
}

#[test]
fn a_gap_reported_a_sample_at_a_time_still_ends_the_bout() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        // Two steps, too few to count by themselves.
        let bout = &samples[200..254];
        let alone = total(&mut *detector, bout);
        let mut counted = 0;
        for _ in 0..20 {
            counted += detector.update_batch(bout);
            counted += (0..201).map(|_| count(detector.gap(Gap::samples(1)))).sum::<u32>();
        }
        assert_eq!(counted, 20 * alone);
    }
    for_each_detector!(check, f32);
}

#[test]
fn gaps_at_rest_after_a_walk_make_no_steps() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, mut samples) = subject.usual();
        let rest = samples[..100].repeat(30);
        let walk = total(&mut *detector, &samples);
        samples.truncate(samples.len() - 90);
        for lost in [5, 16, 50] {
            let before = detector.update_batch(&samples);
            let after = lossy(&mut *detector, &rest, (20, lost), Gap::samples(lost as u32));
            assert!(before + after <= walk, "{before} and {after}, of {walk}");
        }
    }
    for_each_detector!(check, f32);
}

#[test]
fn short_gaps_keep_the_count() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let whole = total(&mut *detector, &samples);
        let counted = lossy(&mut *detector, &samples, (45, 2), Gap::samples(2));
        assert_near(counted, whole, 2, subject.name);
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
fn a_gap_of_over_4_s_is_a_flush() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let (before, after) = samples.split_at(777);
        let flushed = responses(&mut *detector, before).pop().unwrap();
        let fresh = responses(&mut *detector, after);
        for gap in [Gap::samples(201), Gap::samples(u32::MAX - 1)] {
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

#[test]
fn a_reset_at_any_point_leaves_a_detector_as_new() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let samples = samples_of(subject.walk(hz(50)));
        for mut detector in subject.both(hz(50)) {
            let fresh = responses(&mut *detector, &samples[110..]);
            for cut in (0..500).step_by(37) {
                detector.update_batch(&samples[..cut]);
                detector.reset();
                assert_eq!(detector.flush(), None);
                assert!(responses(&mut *detector, &samples[110..]) == fresh, "cut at {cut}");
            }
        }
    }
    for_each_detector!(check);
}
