//! Finds the beats in labelled clips, fits `Rhythm`'s networks to them, and counts with the result.
//!
//! Each pointer comes with the length of its array.

mod example;
mod fit;
mod loss;
mod network;
mod play;

use example::{Example, Tags, Tick};
use loss::Costs;
use network::{SHAPES, Table};
use pedometry::detect::training::{self, Model};
use pedometry::{Accel, I16F16, Pedometer, Placement, SampleRate, StepDetector};
use pedometry_sim::walk::{Reading, Walk};
use std::slice::from_raw_parts;

#[derive(Default)]
struct Examples(Vec<Example>);

/// Gives each layer's inputs and units, and returns how many features there are.
#[unsafe(no_mangle)]
extern "C" fn rhythm_shapes(shapes: &mut [[usize; 2]; SHAPES.len()]) -> usize {
    *shapes = SHAPES.map(|shape| [shape.inputs, shape.units]);
    network::FEATURES
}

/// An empty list of examples, which lasts as long as the process.
#[unsafe(no_mangle)]
extern "C" fn rhythm_examples() -> &'static mut Examples {
    Box::leak(Box::default())
}

/// Adds a clip to the examples if it has beats, and returns how many.
#[unsafe(no_mangle)]
unsafe extern "C" fn rhythm_add(
    examples: &mut Examples,
    ticks: *const Tick,
    len: usize,
    tags: &Tags,
) -> usize {
    let example = Example::new(unsafe { from_raw_parts(ticks, len) }, *tags);
    let beats = example.beats.len();
    examples.0.extend((beats > 0).then_some(example));
    beats
}

/// Fits on all folds but one, from random weights or from `start`.
#[unsafe(no_mangle)]
extern "C" fn rhythm_fit(
    examples: &Examples,
    left_out: usize,
    start: Option<&Table>,
    costs: &Costs,
    seed: usize,
    fitted: &mut Table,
) {
    let kept: Vec<_> = examples.0.iter().filter(|e| e.tags.fold as usize != left_out).collect();
    *fitted = fit::fit(&kept, start, costs, seed as u64);
}

/// A model that lasts as long as the process.
#[unsafe(no_mangle)]
extern "C" fn rhythm_model(table: &Table) -> &'static Model {
    Box::leak(Box::new(table.model()))
}

/// The steps that a `Pedometer` counts in fixed point, from samples in mg.
#[unsafe(no_mangle)]
unsafe extern "C" fn rhythm_count(
    model: &'static Model,
    samples: *const [i16; 3],
    len: usize,
    millihertz: usize,
) -> usize {
    let samples = unsafe { from_raw_parts(samples, len) }.iter().copied().map(Accel::from_mg);
    count(model, SampleRate::from_millihertz(millihertz as u32), samples) as usize
}

/// The steps miscounted in simulated walks, at the wrist, on the body or on a leg. The walk of the
/// `count` example weighs most, and slow walks least. The others may each be a step off.
#[unsafe(no_mangle)]
extern "C" fn rhythm_misses(model: &'static Model, placement: usize) -> usize {
    let placement = [Placement::Wrist, Placement::Body, Placement::Leg][placement];
    let missed = |millihertz, steps, step_ms, error: i16| {
        let rate = SampleRate::from_millihertz(millihertz);
        let sensed = |Reading { accel_mg: [x, y, z], .. }| {
            let off = |mg: i16, sign: i16| mg + error * (sign * mg / 10 + 150);
            Accel::from_mg([off(x, 1), off(y, -1), off(z, 1)])
        };
        let walk = Walk { step_ms, ..Walk::new(placement, rate, steps) };
        count(model, rate, walk.readings().map(sensed)).abs_diff(steps) as usize
    };
    let mut total = missed(12_500, 10, 540, 0) + 3 * missed(25_000, 12, 540, 0);
    for millihertz in [12_500, 25_000, 100_000] {
        for step_ms in [360, 540, 640] {
            total += missed(millihertz, 10, step_ms, 0).saturating_sub(1);
            let long = [-1, 0, 1].map(|error| missed(millihertz, 100, step_ms, error));
            total += long.map(|steps| steps.saturating_sub(1)).iter().sum::<usize>();
        }
        let slow = [1080, 1280, 1500, 2000].map(|step_ms| missed(millihertz, 40, step_ms, 0));
        total += slow.map(|steps| steps.saturating_sub(1).min(12)).iter().sum::<usize>() / 2;
    }
    total
}

fn count(
    model: &'static Model,
    rate: SampleRate,
    samples: impl Iterator<Item = Accel<I16F16>>,
) -> u32 {
    let detector = training::with_model(model, rate);
    let mut pedometer = Pedometer::new(detector.expect("the manifest's rates were checked"));
    for sample in samples {
        pedometer.update(sample);
    }
    pedometer.flush();
    pedometer.steps()
}
