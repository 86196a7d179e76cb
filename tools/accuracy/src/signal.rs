//! A recording's samples, and the same as another sensor would have given them.

use fastrand::Rng;
use pedometry::{Accel, Gyro, I16F16, Number, SampleRate};
use std::array::from_fn;
use std::f32::consts::TAU;

/// A number type that samples can be brought into.
pub trait FromF32: Number {
    fn from_f32(value: f32) -> Self;
}

impl FromF32 for f32 {
    fn from_f32(value: f32) -> Self {
        value
    }
}

impl FromF32 for I16F16 {
    fn from_f32(value: f32) -> Self {
        // The same as `saturating_from_num`, which would take longer than the counting.
        Self::from_bits((value * 65_536.0).round_ties_even() as i32)
    }
}

#[derive(Clone)]
pub struct Signal {
    pub hz: f64,
    pub accel_mg: Vec<[f32; 3]>,
    /// Empty where there is no gyroscope, and in every altered signal.
    pub gyro_dps: Vec<[f32; 3]>,
}

impl Signal {
    pub fn new(hz: f64, accel_mg: Vec<[f32; 3]>) -> Self {
        Self { hz, accel_mg, gyro_dps: Vec::new() }
    }

    pub fn seconds(&self) -> f64 {
        self.accel_mg.len() as f64 / self.hz
    }

    pub fn rate(&self) -> SampleRate {
        SampleRate::from_millihertz((self.hz * 1000.0).round() as u32)
    }

    pub fn accel<N: FromF32>(&self) -> impl Iterator<Item = Accel<N>> {
        let g = |mg: f32| N::from_f32(mg / 1000.0);
        self.accel_mg.iter().map(move |&[x, y, z]| Accel::new(g(x), g(y), g(z)))
    }

    pub fn gyro<N: FromF32>(&self) -> impl Iterator<Item = Gyro<N>> {
        let dps = N::from_f32;
        self.gyro_dps.iter().map(move |&[x, y, z]| Gyro::new(dps(x), dps(y), dps(z)))
    }

    pub fn each_axis(&self, mut change: impl FnMut(usize, f32) -> f32) -> Self {
        let sample = |&[x, y, z]: &[f32; 3]| [change(0, x), change(1, y), change(2, z)];
        Self::new(self.hz, self.accel_mg.iter().map(sample).collect())
    }

    /// Each axis is 10 % and 150 mg off. Bits 0 to 2 of `signs` raise the gains of x, y and z if
    /// set, and lower them if not. Bits 3 to 5 do the same for the offsets.
    pub fn uncalibrated(&self, signs: u32) -> Self {
        let sign = |bit: usize| if signs >> bit & 1 == 1 { 1.0 } else { -1.0 };
        self.each_axis(|axis, mg| mg * (1.0 + 0.1 * sign(axis)) + 150.0 * sign(3 + axis))
    }

    /// Every nth sample, for the largest n that leaves `hz` or more.
    pub fn unfiltered(&self, hz: f64) -> Self {
        let n = ((self.hz / hz) as usize).max(1);
        Self::new(self.hz / n as f64, self.accel_mg.iter().copied().step_by(n).collect())
    }

    /// With 15 mg RMS of white noise on each axis.
    pub fn noisy(&self, mut random: Rng) -> Self {
        // The sum of three draws from −1 to 1 has a variance of one, and is nearly normal.
        self.each_axis(|_, mg| {
            mg + 15.0 * (2.0 * (random.f32() + random.f32() + random.f32()) - 3.0)
        })
    }

    pub fn rotated(&self, mut random: Rng) -> Self {
        let turns: [_; 3] = from_fn(|_| (random.f32() * TAU).sin_cos());
        let mut rotated = self.accel_mg.clone();
        for mg in &mut rotated {
            for (i, &(sin, cos)) in turns.iter().enumerate() {
                let j = (i + 1) % 3;
                (mg[i], mg[j]) = (mg[i] * cos - mg[j] * sin, mg[i] * sin + mg[j] * cos);
            }
        }
        Self::new(self.hz, rotated)
    }

    /// With one sample in each 640 ms replaced by garbage within ±`size_mg`.
    pub fn with_bad_reads(&self, size_mg: f32, mut random: Rng) -> Self {
        let mut samples = self.accel_mg.clone();
        for sample in samples.iter_mut().step_by((0.64 * self.hz) as usize).skip(1) {
            *sample = from_fn(|_| size_mg * (2.0 * random.f32() - 1.0));
        }
        Self::new(self.hz, samples)
    }

    /// As a sensor at `hz` would see it: interpolated by a cubic, and averaged when slower.
    pub fn resampled(&self, hz: f64) -> Self {
        let row = |index: usize| &self.accel_mg[index.min(self.accel_mg.len() - 1)];
        let stride = self.hz / hz;
        let taps = stride.round().max(1.0) as usize;
        let sample = |index: usize| {
            let start = index as f64 * stride;
            let (first, t) = (start as usize, start.fract() as f32);
            from_fn(|axis| {
                let around =
                    |i: usize| [i.saturating_sub(1), i, i + 1, i + 2].map(|i| row(i)[axis]);
                (first..first + taps).map(|i| cubic(around(i), t)).sum::<f32>() / taps as f32
            })
        };
        Self::new(hz, (0..(self.seconds() * hz) as usize).map(sample).collect())
    }
}

/// The Catmull–Rom curve, `t` of the way from `b` to `c`.
fn cubic([a, b, c, d]: [f32; 4], t: f32) -> f32 {
    b + t / 2.0 * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}
