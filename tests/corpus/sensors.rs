//! A recording as another sensor would have made it. `random` gives numbers from −1 to 1.

use crate::recordings::Recording;
use std::f64::consts::PI;

/// How many sensors to draw for each recording, where one would leave the figure to luck.
pub const DRAWS: usize = 3;

pub fn each_axis(file: &Recording, mut change: impl FnMut(usize, f64) -> f64) -> Recording {
    let sample = |&[x, y, z]: &[f64; 3]| [change(0, x), change(1, y), change(2, z)];
    file.with_samples(file.accel_mg.iter().map(sample).collect())
}

pub fn rotated(file: &Recording, random: &mut impl FnMut() -> f64) -> Recording {
    let turns = [0, 1, 2].map(|axis| (axis, (random() * PI).sin_cos()));
    let rotate = |&mg: &[f64; 3]| {
        turns.iter().fold(mg, |mut v, &(i, (sin, cos))| {
            let j = (i + 1) % 3;
            (v[i], v[j]) = (v[i] * cos - v[j] * sin, v[i] * sin + v[j] * cos);
            v
        })
    };
    file.with_samples(file.accel_mg.iter().map(rotate).collect())
}

/// Each axis has its own gain error, within ±10 %, and its own offset, within ±150 mg.
pub fn uncalibrated(file: &Recording, random: &mut impl FnMut() -> f64) -> Recording {
    let errors = [0; 3].map(|_| (1.0 + 0.1 * random(), 150.0 * random()));
    each_axis(file, |axis, mg| mg * errors[axis].0 + errors[axis].1)
}

/// [`uncalibrated`], with every error at one end of its range.
pub fn worst_uncalibrated(file: &Recording, random: &mut impl FnMut() -> f64) -> Recording {
    uncalibrated(file, &mut || random().signum())
}

/// With 15 mg RMS of white noise on each axis.
pub fn noisy(file: &Recording, random: &mut impl FnMut() -> f64) -> Recording {
    // The sum of three has a variance of one, and is nearly normal.
    each_axis(file, |_, mg| mg + 15.0 * (random() + random() + random()))
}

/// Every nth row, for the largest n that leaves `hz` or more. `None` if that is every row.
pub fn unfiltered(file: &Recording, hz: f64) -> Option<Recording> {
    let n = (file.hz / hz) as usize;
    let rows = || file.accel_mg.iter().copied().step_by(n).collect();
    (n > 1).then(|| file.with_samples_at(file.hz / n as f64, rows()))
}

/// As a sensor at `hz` would see it: interpolated by a cubic, and averaged when slower.
pub fn resampled(file: &Recording, hz: f64) -> Recording {
    let row = |index: usize| &file.accel_mg[index.min(file.accel_mg.len() - 1)];
    let stride = file.hz / hz;
    let taps = stride.round().max(1.0) as usize;
    let sample = |index: usize| {
        let start = index as f64 * stride;
        let first = start as usize;
        let t = start - first as f64;
        let mut sum = [0.0; 3];
        for at in first..first + taps {
            let (a, b, c, d) = (row(at.saturating_sub(1)), row(at), row(at + 1), row(at + 2));
            for (axis, sum) in sum.iter_mut().enumerate() {
                *sum += cubic(a[axis], b[axis], c[axis], d[axis], t) / taps as f64;
            }
        }
        sum
    };
    file.with_samples_at(hz, (0..(file.seconds() * hz) as usize).map(sample).collect())
}

/// The Catmull–Rom curve, `t` of the way from `b` to `c`.
fn cubic(a: f64, b: f64, c: f64, d: f64, t: f64) -> f64 {
    b + t / 2.0 * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}
