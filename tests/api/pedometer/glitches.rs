//! Isolated zero and wild samples.

use crate::support::*;
use crate::walk::Walk;
use pedometry::smooth::Hanning;
use pedometry::{Accel, Pedometer, Placement, Rhythm, StepDetector};

/// In g: all zeros, all ones, and garbage of each range.
const BAD_READS: [[f64; 3]; 6] = [
    [0.0; 3],
    [-0.004; 3],
    [-2.0, 2.0, -2.0],
    [0.6, 4.0, 0.8],
    [-8.0, 0.0, 7.9],
    [32.0, -32.0, 32.0],
];

/// With `bad` in place of one sample every 640 ms.
pub fn spoiled<S: TestSample>(walk: Walk, bad: [f64; 3]) -> Vec<S> {
    let mut samples = samples_of(walk);
    let every = (walk.rate.millihertz() * 64 / 100_000) as usize;
    samples.iter_mut().step_by(every).skip(1).for_each(|sample| *sample = S::from_axes(bad));
    samples
}

pub fn on_a_table(walk: Walk) -> Walk {
    Walk { steps: 0, rest_ms: 30_000, ..walk }
}

#[test]
fn in_a_pedometer_they_make_no_steps_and_cost_no_walk() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let walk = subject.walk(hz(25));
        let count = |samples: &[S]| {
            let mut detector = (subject.recommended)(walk.rate);
            total(&mut Pedometer::new(&mut *detector), samples)
        };
        let clean = count(&samples_of(walk));
        for bad in BAD_READS {
            assert_eq!(count(&spoiled(on_a_table(walk), bad)), 0, "{bad:?}");
            assert_near(count(&spoiled(walk, bad)), clean, 2, format_args!("{bad:?}"));
        }
    }
    for_each_detector!(check, f32);
}

#[test]
fn a_bare_detector_skips_zero_and_full_scale() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let (walk, clean) = (subject.walk(hz(50)), total(&mut *detector, &samples));
        for bad in [[0.0; 3], [0.0, 16.0, 1.0], [-32.0; 3]] {
            assert_eq!(total(&mut *detector, &spoiled(on_a_table(walk), bad)), 0, "{bad:?}");
            let counted = total(&mut *detector, &spoiled(walk, bad));
            assert_near(counted, clean, 2, format_args!("{bad:?}"));
        }
    }
    for_each_detector!(check, pedometry::I16F16);
}

#[test]
fn they_never_reach_a_smoother_and_their_time_counts() {
    let table = on_a_table(Walk::new(Placement::Wrist, hz(25), 0));
    for (index, bad) in BAD_READS.into_iter().enumerate() {
        let detector = Rhythm::new(table.placement, table.rate).unwrap();
        let mut pedometer = Pedometer::new(detector.smoothed(Hanning::new()));
        for sample in spoiled::<Accel<f32>>(table, bad) {
            pedometer.update(sample);
            assert!(pedometer.trace().signal.abs() < 0.05, "{bad:?}");
        }
        assert_eq!(pedometer.current().elapsed_ms(), 60_000);
        assert_eq!(pedometer.health().invalid, index < 2, "{bad:?}");
    }
}
