//! Fits one model, by AdamW. Most examples soon teach nothing, so hard ones are drawn more often.

use super::example::Example;
use super::loss::{Costs, Learner};
use super::network::*;
use super::play::{Manner, play};
use fastrand::Rng;
use std::array::from_fn;
use std::f32::consts::PI;

const BATCH: usize = 48;
/// The last share of the steps, in which weights are rounded as the crate has them.
const ROUNDED: f32 = 0.15;
const WARMING_STEPS: f32 = 200.0;
const STEPS_A_DRAW: usize = 200;
/// The most that is added to the evidence of walking in an example, or taken from it.
const MOST_BIAS: f32 = 0.9;
/// The same for each input, whose range is 4.
const MOST_OFFSET: f32 = 0.15;

struct Schedule {
    steps: usize,
    rate: f32,
    /// Towards zero or, in a refit, towards the start, so that the model keeps what it knew.
    decay: f32,
}

const FRESH: Schedule = Schedule { steps: 14_000, rate: 0.012, decay: 0.015 };
const REFIT: Schedule = Schedule { steps: 3000, rate: 0.001, decay: 3.0 };

pub fn fit(examples: &[&Example], start: Option<&Table>, costs: &Costs, seed: u64) -> Table {
    let mut random = Rng::with_seed(seed);
    let (scales, mut all, anchor, schedule) = match start {
        Some(table) => (table.scales, table.parameters(), table.parameters(), REFIT),
        None => (scales_for(examples), untrained(&mut random), [0.0; PARAMETERS], FRESH),
    };
    let (mut adam, mut tape) = (Adam::new(), Vec::new());
    let (mut hardness, mut odds) = (vec![20.0; examples.len()], Odds::default());
    for step in 0..schedule.steps {
        if step % STEPS_A_DRAW == 0 {
            odds = Odds::new(&hardness);
        }
        let done = step as f32 / schedule.steps as f32;
        let used = if done > 1.0 - ROUNDED { rounded(all) } else { all };
        let sharpness = if start.is_some() { 3.5 } else { 2.0 + 1.5 * done };
        let mut gradient = [0.0; PARAMETERS];
        for _ in 0..BATCH {
            let (index, weight) = odds.draw(&mut random);
            let bias = (random.f32() + random.f32() - 1.0) * MOST_BIAS;
            let offsets = from_fn(|_| (2.0 * random.f32() - 1.0) * MOST_OFFSET);
            // Without coasting, the judge also learns from the middle of a walk.
            let manner =
                Manner { sharpness, bias, offsets, spared: costs.spared, coasts: random.bool() };
            let credited = play(&used, &scales, examples[index], manner, &mut tape);
            let learner =
                Learner::new(&used, &mut gradient, examples[index], costs, sharpness, weight);
            hardness[index] += 0.6 * (learner.learn(&tape, credited) - hardness[index]);
        }
        let warmth = (step as f32 / WARMING_STEPS).min(1.0);
        let rate = schedule.rate * warmth * (1.0 + (PI * done).cos()) / 2.0;
        for ((value, change), anchor) in all.iter_mut().zip(adam.changes(gradient)).zip(anchor) {
            *value -= rate * (change + schedule.decay * (*value - anchor));
        }
        keep_in_range(&mut all);
    }
    Table::new(scales, &all)
}

fn scales_for(examples: &[&Example]) -> [[i16; 2]; FEATURES] {
    let beats = examples.iter().step_by(16).flat_map(|example| &example.beats);
    from_fn(|index| scale_for(beats.clone().map(|beat| beat.features[index]).collect()))
}

/// The running total of the examples' chances.
#[derive(Default)]
struct Odds(Vec<f64>);

impl Odds {
    fn new(hardness: &[f32]) -> Self {
        let mean = hardness.iter().sum::<f32>() / hardness.len() as f32;
        let (mut totals, mut total) = (vec![0.0], 0.0);
        for &hardness in hardness {
            total += f64::from(hardness + mean / 2.0);
            totals.push(total);
        }
        Self(totals)
    }

    /// An example that is drawn twice as often weighs half as much, so the mix stays as stated.
    fn draw(&self, random: &mut Rng) -> (usize, f32) {
        let count = self.0.len() - 1;
        let at = random.f64() * self.0[count];
        let index = self.0.partition_point(|&total| total <= at).min(count) - 1;
        (index, (self.0[count] / count as f64 / (self.0[index + 1] - self.0[index])) as f32)
    }
}

struct Adam {
    mean: Parameters,
    square: Parameters,
    /// The share of the running squares that has been filled.
    filled: f32,
    usual_norm: Option<f32>,
}

impl Adam {
    fn new() -> Self {
        Self { mean: [0.0; _], square: [0.0; _], filled: 0.0, usual_norm: None }
    }

    fn changes(&mut self, gradient: Parameters) -> Parameters {
        // One wild batch must not undo the rest.
        let norm = gradient.iter().map(|slope| slope * slope).sum::<f32>().sqrt().max(1e-9);
        let usual = self.usual_norm.get_or_insert(norm);
        let share = (1.5 * *usual / norm).min(1.0);
        *usual += 0.02 * (norm * share - *usual);
        self.filled += 0.005 * (1.0 - self.filled);
        from_fn(|index| {
            let slope = gradient[index] * share;
            self.mean[index] += 0.1 * (slope - self.mean[index]);
            self.square[index] += 0.005 * (slope * slope - self.square[index]);
            self.mean[index] / ((self.square[index] / self.filled).sqrt() + 1e-6)
        })
    }
}
