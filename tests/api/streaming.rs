//! The result depends on the stream alone, however it is delivered.

use crate::support::*;
use proptest::collection::vec;

#[test]
fn batches_may_be_cut_anywhere() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let samples = samples_of(subject.walk(hz(50)));
        for_cases(12, vec(0..=samples.len(), 0..60), |mut cuts| {
            cuts.extend([0, samples.len()]);
            cuts.sort_unstable();
            for (mut batched, mut single) in
                subject.both(hz(50)).into_iter().zip(subject.both(hz(50)))
            {
                for cut in cuts.windows(2) {
                    let batch = &samples[cut[0]..cut[1]];
                    let expected: u32 = batch.iter().map(|&s| count(single.update(s))).sum();
                    assert_eq!(batched.update_batch(batch), expected);
                }
                assert_eq!(batched.flush(), single.flush());
            }
        });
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
