//! A worse or different sensor adds at most one point of error to any suite.

use crate::recordings::{Recording, having, noise};

fn assert_costs_a_point_at_most(name: &str, mut change: impl FnMut(&Recording) -> Recording) {
    let rises = ["wrist", "body", "leg", "daily"].map(|suite| {
        let files = having("suite", suite);
        let error = |file: &Recording| 100.0 * (file.count() / file.true_steps() - 1.0).abs();
        let rise: f64 = files.iter().map(|file| error(&change(file)) - error(file)).sum();
        rise / files.len() as f64
    });
    println!("{name}: wrist, body, leg and daily error rise by {rises:.2?} points");
    assert!(rises.iter().all(|&rise| rise <= 1.0), "{name}");
}

fn each_axis(file: &Recording, change: impl Fn(f64) -> f64) -> Recording {
    file.with_samples(file.accel_mg.iter().map(|mg| mg.map(&change)).collect())
}

/// As a sensor at `hz` would see it: interpolated by a cubic, and averaged when slower.
fn resampled(file: &Recording, hz: f64) -> Recording {
    let at = |position: f64, axis: usize| {
        let [a, b, c, d] = [-1.0, 0.0, 1.0, 2.0].map(|offset| {
            file.accel_mg[((position + offset) as usize).min(file.accel_mg.len() - 1)][axis]
        });
        let t = position.fract();
        b + t / 2.0 * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
    };
    let stride = file.hz / hz;
    let taps = stride.round().max(1.0);
    let sample = |index: u32| {
        let start = f64::from(index) * stride;
        let positions = (0..taps as u32).map(|tap| start + f64::from(tap));
        [0, 1, 2].map(|axis| positions.clone().map(|p| at(p, axis)).sum::<f64>() / taps)
    };
    Recording { hz, ..file.with_samples((0..(file.seconds() * hz) as u32).map(sample).collect()) }
}

#[test]
#[ignore = "needs the corpus"]
fn rotated_at_random() {
    let mut random = noise(1);
    assert_costs_a_point_at_most("rotated", |file| {
        let turns = [0, 1, 2].map(|axis| (axis, (random() * std::f64::consts::PI).sin_cos()));
        let rotate = |&mg: &[f64; 3]| {
            turns.iter().fold(mg, |mut v, &(i, (sin, cos))| {
                let j = (i + 1) % 3;
                (v[i], v[j]) = (v[i] * cos - v[j] * sin, v[i] * sin + v[j] * cos);
                v
            })
        };
        file.with_samples(file.accel_mg.iter().map(rotate).collect())
    });
}

#[test]
#[ignore = "needs the corpus"]
fn clipped_at_2_g() {
    assert_costs_a_point_at_most("±2 g", |file| each_axis(file, |mg| mg.clamp(-2000.0, 2000.0)));
}

#[test]
#[ignore = "needs the corpus"]
fn quantised_to_32_mg() {
    assert_costs_a_point_at_most("32 mg", |file| each_axis(file, |mg| (mg / 32.0).round() * 32.0));
}

#[test]
#[ignore = "needs the corpus"]
fn at_any_rate() {
    for hz in [12.5, 13.0, 16.0, 20.0, 25.0, 26.0, 50.0, 104.0, 400.0] {
        assert_costs_a_point_at_most(&format!("{hz} Hz"), |file| resampled(file, hz));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn with_a_clock_8_percent_off() {
    for factor in [0.92, 1.08] {
        let name = format!("clock × {factor}");
        assert_costs_a_point_at_most(&name, |file| Recording {
            hz: file.hz * factor,
            ..file.clone()
        });
    }
}
