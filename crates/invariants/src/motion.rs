//! Long stretches of motion, each described by a few bytes.

use crate::input::Input;
use crate::values::TestSample;
use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;

/// Up to 1024 samples of gait, of a wave, or of a few arbitrary samples over and over.
pub fn stretch<S: TestSample>(input: &mut Input, placement: Placement, rate: SampleRate) -> Vec<S> {
    let indexes = 0..=u32::from(input.u16() % 1024);
    match input.byte() % 3 {
        0 => {
            let step_ms = 100 + 4 * u32::from(input.byte());
            let walk = Walk { step_ms, rest_ms: 0, ..Walk::new(placement, rate, 10_000) };
            indexes.map(|index| S::from_walk(walk, index)).collect()
        }
        1 => {
            let period_us = 20_000 + 10_000 * u32::from(input.byte());
            let gain = input.pick(&[1.0, 0.1, 4.0, 16.0, 300.0, 2500.0]);
            let swing = [(); 3].map(|()| f64::from(input.byte() as i8) / 128.0 * gain);
            let (rest, sharpness) =
                (input.pick(&[1.0, 0.0, -16.0, 8.0]), input.pick(&[1.0, 3.0, 99.0]));
            let sample = |index: u32| {
                let phase = f64::from(index * rate.period_us() % period_us) / f64::from(period_us);
                let level = (((4.0 * phase - 2.0).abs() - 1.0) * sharpness).clamp(-1.0, 1.0);
                S::from_axes([swing[0] * level, swing[1] * level, rest + swing[2] * level])
            };
            indexes.map(sample).collect()
        }
        _ => {
            let mut cycle = Vec::new();
            for _ in 0..=input.byte() % 4 {
                let sample = S::from_axes(input.axes());
                cycle.extend(std::iter::repeat_n(sample, input.pick(&[1, 2, 3, 5, 12, 60])));
            }
            indexes.map(|index| cycle[index as usize % cycle.len()]).collect()
        }
    }
}
