//! NaN, infinity and full-scale samples. Overflow checks are on, so a wrap would panic.

use crate::support::*;
use pedometry::Gap;
use proptest::collection::vec;
use proptest::sample::select;

#[test]
fn a_sample_that_is_not_finite_is_a_gap_of_one() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let mut reference = (subject.recommended)(hz(50));
        for (index, &sample) in samples.iter().enumerate() {
            if index % 31 == 0 || (900..930).contains(&index) {
                let mut axes = [0.5; 3];
                axes[index % 3] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][index / 3 % 3];
                assert_eq!(detector.update(S::from_axes(axes)), reference.gap(Gap::samples(1)));
            } else {
                assert_eq!(detector.update(sample), reference.update(sample));
            }
        }
    }
    for_each_detector!(check, f32);
}

#[test]
fn garbage_does_not_spoil_the_walk_that_follows() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let value = || select(vec![f64::NAN, f64::INFINITY, 3e38, -3e38, 2e3, -2e3, 16., -16., 0.]);
        for rate in [10, 50, 400].map(hz) {
            // The running averages get ten seconds to forget.
            let walk = crate::walk::Walk { rest_ms: 10_000, ..subject.walk(rate) };
            let samples = samples_of(walk);
            let (standing, walking) = samples.split_at(9 * rate.millihertz() as usize / 1000);
            for_cases(8, vec(([value(), value(), value()], 1..40usize), 1..30), |bursts| {
                for mut detector in subject.both(rate) {
                    detector.update_batch(standing);
                    let clean = total(&mut *detector, walking);
                    for &(axes, len) in &bursts {
                        detector.update_batch(&vec![S::from_axes(axes); len]);
                    }
                    // The neural gate needs longer: it also reads the swing's sign, which fades slowly.
                    let rests = if subject.name.contains("NeuralGate") { 5 } else { 1 };
                    detector.update_batch(&standing.repeat(rests));
                    let slack = 4 + clean / 10;
                    assert_near(total(&mut *detector, walking), clean, slack, rate);
                }
            });
        }
    }
    for_each_detector!(check);
}

#[test]
fn a_sensor_stuck_at_full_scale_counts_nothing() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        for mut detector in subject.both(hz(10)) {
            for value in [3e38, -3e38, 0.0] {
                // Long enough to overflow a 16-bit count of milliseconds.
                assert_eq!(total(&mut *detector, &[S::from_axes([value; 3]); 1000]), 0);
            }
        }
    }
    for_each_detector!(check);
}
