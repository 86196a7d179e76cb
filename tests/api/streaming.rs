//! The result depends on the stream alone, however it is delivered.

use crate::support::*;
use pedometry::{Pedometer, StepDetector};

#[test]
fn a_batch_returns_the_steps_that_it_adds_to_the_total() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let mut pedometer = Pedometer::new(&mut *detector);
        let returned: u32 = samples.chunks(100).map(|batch| pedometer.update_batch(batch)).sum();
        assert_eq!(returned, pedometer.steps());
        assert_near(returned, 60, 4, subject.name);
    }
    for_each_detector!(check, f32);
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
