//! Motion that the default detector must not count, from a good sensor or a poor one.

use pedometry::{Accel, I16F16, Placement, Rhythm, SampleRate, StepDetector};
use std::f64::consts::TAU;

const HZ: u16 = 25;
/// Each axis's gain and offset in mg.
const SENSORS: [[(f64, f64); 3]; 4] = [
    [(1.0, 0.0); 3],
    [(1.1, 0.0); 3],
    [(0.9, 150.0), (1.1, -150.0), (1.1, 150.0)],
    [(1.1, -150.0), (0.9, 150.0), (0.9, -150.0)],
];

/// The most steps that any of the sensors counts in `motion`, which is in mg with z up.
fn worst_count(placement: Placement, motion: &[[f64; 3]]) -> u32 {
    let count = |errors: &[(f64, f64); 3]| {
        let sensed = |mg: &[f64; 3]| [0, 1, 2].map(|i| (mg[i] * errors[i].0 + errors[i].1) as i16);
        let samples: Vec<_> = motion.iter().map(sensed).map(Accel::<I16F16>::from_mg).collect();
        let mut detector = Rhythm::new(placement, SampleRate::from_hz(HZ)).unwrap();
        detector.update_batch(&samples) + detector.flush().map_or(0, |steps| steps.count())
    };
    SENSORS.iter().map(count).max().unwrap()
}

fn a_minute_of(mg: impl Fn(f64) -> [f64; 3]) -> Vec<[f64; 3]> {
    (0..60 * HZ).map(|index| mg(f64::from(index) / f64::from(HZ))).collect()
}

/// Ten minutes on a suspension that rings at `hz`, shaken alike along each axis.
fn ride(hz: f64, size_mg: f64) -> Vec<[f64; 3]> {
    const DAMPING: f64 = 0.85;
    let pull = 2.0 * DAMPING * (TAU * hz / f64::from(HZ)).cos();
    let (mut seed, mut springs) = (0, [[0.0; 2]; 3]);
    let mut shake = |[last, before]: &mut [f64; 2]| {
        seed += 1;
        let bump =
            size_mg * f64::from(pedometry_sim::random::bits(seed) as i32) / f64::from(i32::MAX);
        (*last, *before) = (pull * *last - DAMPING * DAMPING * *before + bump, *last);
        *last
    };
    let sample = |_| {
        let [x, y, z] = springs.each_mut().map(&mut shake);
        [x, y, z + 1000.0]
    };
    (0..600 * HZ).map(sample).collect()
}

#[test]
fn a_bumpy_ride_is_not_a_walk() {
    for placement in [Placement::Wrist, Placement::Body, Placement::Leg] {
        for (hz, size_mg) in [(1.2, 12.0), (1.2, 25.0), (1.8, 25.0)] {
            let counted = worst_count(placement, &ride(hz, size_mg));
            assert!(counted <= 10, "{counted} at {hz} Hz and {size_mg} mg on the {placement:?}");
        }
    }
}

#[test]
fn level_strokes_are_not_a_walk() {
    for hz in [0.7, 1.0, 1.4, 1.7, 2.0, 3.0] {
        for (along_mg, across_mg) in [(300.0, 0.0), (800.0, 0.0), (400.0, 300.0)] {
            let strokes = a_minute_of(|t| {
                let (sin, cos) = (TAU * hz * t).sin_cos();
                [along_mg * sin, across_mg * cos + 30.0, 1000.0]
            });
            let counted = worst_count(Placement::Wrist, &strokes);
            assert!(counted <= 2, "{counted} in {along_mg} by {across_mg} mg at {hz} Hz");
        }
    }
}

#[test]
fn lifting_is_not_a_walk() {
    for seconds in [1.5, 2.0, 3.0] {
        // Half a metre up and down.
        let mg = 0.25 * (TAU / seconds).powi(2) / 9.81 * 1000.0;
        let lifts = a_minute_of(|t| [0.0, 0.0, 1000.0 + mg * (TAU * t / seconds).sin()]);
        assert_eq!(worst_count(Placement::Wrist, &lifts), 0, "one in {seconds} s");
    }
}
