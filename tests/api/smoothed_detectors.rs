//! Any smoother before any detector.

use crate::support::*;
use pedometry::StepDetector;
use pedometry::smooth::*;

#[test]
fn any_smoother_goes_before_any_detector() {
    fn behind<S: TestSample>(subject: &Subject<S>, smoother: impl Smoother<Item = S>) {
        let (mut detector, samples) = subject.usual();
        let plain = total(&mut *detector, &samples);
        let name = std::any::type_name_of_val(&smoother);
        let smoothed = total(&mut (&mut *detector).smoothed(smoother), &samples);
        assert_near(smoothed, plain, 2, name);
    }
    fn check<S: TestSample>(subject: &Subject<S>) {
        behind(subject, Unsmoothed::new());
        behind(subject, ThreePoint::new());
        behind(subject, Hanning::new());
        behind(subject, HanningRecursive::new());
        behind(subject, FivePointWeighted::new());
        behind(subject, FivePointTriple::new());
        behind(subject, MovingAverage::<S, 4>::new().then(ThreePoint::new()));
    }
    for_each_detector!(check, f32);
}

#[test]
fn ages_allow_for_the_delay_of_the_smoother() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        // Six passes lag by 240 ms, and barely change the shape of a step.
        let two = || FivePointTriple::new().then(FivePointTriple::new());
        let (mut detector, samples) = subject.usual();
        let plain = event_times_ms(&mut *detector, &samples);
        let mut smoothed = (&mut *detector).smoothed(two().then(two()).then(two()));
        let times = event_times_ms(&mut smoothed, &samples);
        let middle = times[times.len() / 2];
        assert!(plain.iter().any(|time| time.abs_diff(middle) <= 40), "{middle} in {plain:?}");
    }
    for_each_detector!(check, f32);
}

#[test]
fn bad_samples_do_not_linger_in_the_smoother() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, mut samples) = subject.usual();
        let mut smoothed = (&mut *detector).smoothed(HanningRecursive::new());
        let clean = total(&mut smoothed, &samples);
        for (index, bad) in [(300, f64::NAN), (600, f64::INFINITY), (1800, 3e38)] {
            samples[index] = S::from_axes([bad; 3]);
        }
        assert_near(total(&mut smoothed, &samples), clean, 2, subject.name);
    }
    for_each_detector!(check, f32);
}
