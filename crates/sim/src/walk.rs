//! A simulated walk, for examples and tests. It says nothing about accuracy on people.
//!
//! Integers only, so that a microcontroller and a desktop make the same samples.

use crate::random;
use pedometry::{Accel, Gyro, Number, Placement, SampleRate, Scale};

/// A whole turn of a phase.
const TURN: i32 = 1 << 12;

/// Standing, then `steps` steps, then standing again.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// Where the sensor is worn.
    pub placement: Placement,
    /// How often it is sampled.
    pub rate: SampleRate,
    /// The true count.
    pub steps: u32,
    /// Mean time from step to step. Under 400 ms it is a run.
    pub step_ms: u32,
    /// Time spent standing at each end.
    pub rest_ms: u32,
}

/// One sample of a [`Walk`].
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    /// What the accelerometer reads, in milli-g.
    pub accel_mg: [i16; 3],
    /// What a gyroscope on the shin reads, in tenths of a degree a second.
    pub gyro_tenths: [i16; 3],
}

impl Reading {
    /// As an accelerometer's sample.
    pub fn accel<N: Number>(self) -> Accel<N> {
        Accel::from_mg(self.accel_mg)
    }

    /// As a gyroscope's sample.
    pub fn gyro<N: Number>(self) -> Gyro<N> {
        const TENTHS: Scale = match Scale::new(10, 1) {
            Ok(scale) => scale,
            Err(_) => unreachable!(),
        };
        Gyro::from_counts(self.gyro_tenths, TENTHS)
    }
}

impl Walk {
    /// A walk at 111 steps a minute, with two seconds of standing at each end.
    pub const fn new(placement: Placement, rate: SampleRate, steps: u32) -> Self {
        Self { placement, rate, steps, step_ms: 540, rest_ms: 2000 }
    }

    /// The same steps, run at 167 a minute.
    pub const fn running(self) -> Self {
        Self { step_ms: 360, ..self }
    }

    /// When step `index`, from zero, lands. Single steps stray up to 20 ms from this.
    pub const fn step_time_ms(&self, index: u32) -> u32 {
        self.rest_ms + index * self.step_ms + self.step_ms / 4
    }

    /// The length in samples, standing included.
    pub fn sample_count(&self) -> u32 {
        let ms = u64::from(2 * self.rest_ms) + u64::from(self.steps) * u64::from(self.step_ms);
        (ms * u64::from(self.rate.millihertz()) / 1_000_000) as u32
    }

    /// Every sample, in order.
    pub fn readings(self) -> impl Iterator<Item = Reading> + Clone {
        (0..self.sample_count()).map(move |index| self.reading(index))
    }

    /// Every sample of the accelerometer.
    pub fn accel<N: Number>(self) -> impl Iterator<Item = Accel<N>> + Clone {
        self.readings().map(Reading::accel)
    }

    /// Every sample of the gyroscope.
    pub fn gyro<N: Number>(self) -> impl Iterator<Item = Gyro<N>> + Clone {
        self.readings().map(Reading::gyro)
    }

    /// Sample `index`. Past the end, the wearer goes on standing.
    pub fn reading(&self, index: u32) -> Reading {
        let (accel, gyro) = match self.phase(index) {
            Some(phase) => (self.body_motion(phase), self.shin_rotation(phase)),
            None => ([0; 3], [0; 3]),
        };
        let [forward, side, up] = [accel[0], accel[1], accel[2] + 1000];
        let tilted = [(4 * forward + 3 * up) / 5, side, (4 * up - 3 * forward) / 5];
        let noisy = |values: [i32; 3], stream: u32| {
            [0, 1, 2].map(|axis| (values[axis] + noise(index, stream + axis as u32)) as i16)
        };
        Reading { accel_mg: noisy(tilted, 0), gyro_tenths: noisy(gyro, 3) }
    }

    /// Steps taken by sample `index`, in `TURN`s. `None` while standing.
    fn phase(&self, index: u32) -> Option<i32> {
        let us = u64::from(index) * 1_000_000_000 / u64::from(self.rate.millihertz());
        let walked_us = us.checked_sub(u64::from(self.rest_ms) * 1000)?;
        let phase = walked_us * TURN as u64 / (u64::from(self.step_ms) * 1000);
        // The pace wanders over 14 steps, which is a whole number of strides.
        let cycle = (phase % (14 * TURN as u64)) as i32;
        (phase < u64::from(self.steps) * TURN as u64).then(|| cycle + wave(cycle / 14, 140))
    }

    /// Forward, sideways and upward acceleration in mg.
    fn body_motion(&self, step: i32) -> [i32; 3] {
        let stride = step / 2;
        let effort = if self.step_ms < 400 { 40 } else { 10 };
        let bounce = wave(step, 250) + wave(2 * step - TURN / 8, 50) + wave(stride, 25);
        let surge = wave(step + TURN / 4, 120);
        let motion = match self.placement {
            Placement::Wrist => [surge / 2 + wave(stride, 170), wave(stride + 700, 60), bounce],
            Placement::Leg => {
                let (push_off, heel) = (pulse(stride - TURN / 8, 500), pulse(stride - 2400, 900));
                [wave(step + 300, 400) - heel, wave(stride, 90), bounce / 2 + push_off + heel]
            }
            _ => [surge, wave(stride, 70), bounce],
        };
        motion.map(|mg| mg * effort / 10)
    }

    /// Tenths of a degree a second: a quick forward swing, then a long, slower stance.
    fn shin_rotation(&self, step: i32) -> [i32; 3] {
        let stride = step / 2;
        let swing = wave(stride, 1700) - wave(step + TURN / 4, 1250) - wave(3 * stride, 300);
        let twist = wave(stride + 500, 350) + wave(3 * stride + 900, 300);
        [twist, wave(step + 200, 200), swing].map(|rate| rate * 540 / self.step_ms as i32)
    }
}

/// A sine of the given amplitude, by Bhaskara's approximation.
fn wave(phase: i32, amplitude: i32) -> i32 {
    let half = phase.rem_euclid(TURN / 2);
    let arch = half * (TURN / 2 - half) / 64;
    let size = amplitude * 16 * arch / (5 * TURN * TURN / 256 - 4 * arch);
    if phase.rem_euclid(TURN) < TURN / 2 { size } else { -size }
}

/// A bump an eighth of a turn wide, once a turn.
fn pulse(phase: i32, height: i32) -> i32 {
    let since = (phase + TURN / 16).rem_euclid(TURN);
    if since < TURN / 8 { wave(since * 4, height) } else { 0 }
}

/// Repeatable noise from −8 to 7.
fn noise(index: u32, stream: u32) -> i32 {
    random::bits(index.wrapping_mul(6).wrapping_add(stream)) as i32 >> 28
}
