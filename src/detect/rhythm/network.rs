//! Two small networks with memories. The screen glances at a beat, and the judge looks closely.
//!
//! ```text
//! quick features -> screen -> running means -> glance
//! all features ---> judge --> running means -> verdict
//! ```
//!
//! Activations are in 1/16 and weights in 1/32, so a sum is in 1/512, which is [`ONE`].
//!
//! [`ONE`]: super::units::ONE

use super::features::{DEEP, QUICK, ROUGH};
use super::layer::{LARGEST, Layer};
use super::units::Log;

/// A weight of 1.0 is two to this power.
pub const WEIGHT_BITS: u32 = 5;
/// A running mean moves by 2⁻ⁿ of the way a beat, where n is its unit's entry here.
/// A longer memory would reach states in a day of chores that no clip in training can show.
pub const MEAN_SHIFTS: [u8; JUDGE_MEANS] = [1, 1, 2, 2, 3, 3, 2, 3, 3, 3];
/// The same for the mean of the [`context`].
pub const CONTEXT_SHIFT: u8 = 3;
/// What the judge reads: all but the rough features, and then that mean.
pub const INPUTS: usize = QUICK - ROUGH + DEEP + 1;
/// How many units the screen has. It is a multiple of four, as the judge's is.
pub const SCREEN_UNITS: usize = 8;
/// How many of them, from the first, feed running means.
pub const SCREEN_MEANS: usize = 6;
/// How many units the judge has.
pub const JUDGE_UNITS: usize = 28;
/// How many of those feed running means.
pub const JUDGE_MEANS: usize = 10;
/// The zero of a feature's scale is in this many of the feature's units, so that it fits a byte.
pub const ZERO_UNIT: i32 = 4;

/// The weights for one placement.
#[derive(Debug)]
pub struct Model {
    /// For each feature, the value that becomes an input of zero, and a gain in 1/16.
    pub scales: [[i8; 2]; QUICK + DEEP],
    /// Reads the quick features.
    pub screen: Layer<QUICK, { SCREEN_UNITS / 4 }>,
    /// Reads the screen, and gives a [`Glance`]'s fields in order.
    pub glance: Layer<SCREEN_UNITS, 1>,
    /// Reads the judge's inputs.
    pub judge: Layer<INPUTS, { JUDGE_UNITS / 4 }>,
    /// Reads the judge, and gives a [`Verdict`]'s fields in order.
    pub verdict: Layer<JUDGE_UNITS, 1>,
    /// Added to the evidence of walking once a walk is being counted.
    pub stickiness: i32,
}

impl Model {
    /// The quick features as both networks read them.
    pub(super) fn inputs(&self, quick: [Log; QUICK]) -> [i32; QUICK] {
        let mut inputs = quick.map(|log| log.0);
        scale(&mut inputs, &self.scales);
        inputs
    }
}

/// What the screen makes of a beat.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glance {
    /// Positive if it could be gait, and is worth judging.
    pub(super) look: i32,
    /// As in a [`Verdict`], for a beat that is not judged.
    pub(super) excess: i32,
    pub(super) keep: i32,
    /// Added to the evidence of walking for the held-back steps, should the walk end here.
    pub(super) leniency: i32,
}

/// What the judge makes of a beat.
#[derive(Clone, Copy, Debug)]
pub(super) struct Verdict {
    /// Positive if this is gait, surely enough to credit it now.
    pub(super) walking: i32,
    /// How many steps the beat stands for, less one.
    pub(super) excess: i32,
    /// The share of the held-back steps that may still turn out to be real.
    pub(super) keep: i32,
    /// Positive if the gait is a run.
    pub(super) running: i32,
}

/// The running means, with eight bits of fraction.
#[derive(Clone, Debug)]
pub(super) struct Network {
    screen: [u16; SCREEN_MEANS],
    judge: [u16; JUDGE_MEANS],
    context: u16,
}

impl Network {
    pub(super) const EMPTY: Self =
        Self { screen: [0; _], judge: [0; _], context: 256 * context(false, true) as u16 };

    pub(super) fn screen(
        &mut self,
        model: &Model,
        quick: &[i32; QUICK],
        is_counting: bool,
    ) -> Glance {
        let (mut units, mut outputs) = ([0; SCREEN_UNITS], [0; 4]);
        model.screen.apply(quick, &mut units);
        activate(&mut units, &mut self.screen);
        model.glance.apply(&units, &mut outputs);
        let [look, excess, keep, leniency] = outputs;
        follow(&mut self.context, context(is_counting, look > 0), CONTEXT_SHIFT);
        Glance { look, excess, keep, leniency }
    }

    pub(super) fn judge(
        &mut self,
        model: &Model,
        quick: &[i32; QUICK],
        deep: [Log; DEEP],
    ) -> Verdict {
        let (mut inputs, mut units, mut outputs) = ([0; INPUTS], [0; JUDGE_UNITS], [0; 4]);
        inputs[..QUICK - ROUGH].copy_from_slice(&quick[ROUGH..]);
        inputs[QUICK - ROUGH..INPUTS - 1].copy_from_slice(&deep.map(|log| log.0));
        inputs[INPUTS - 1] = rounded(self.context);
        scale(&mut inputs[QUICK - ROUGH..], &model.scales[QUICK..]);
        model.judge.apply(&inputs, &mut units);
        activate(&mut units, &mut self.judge);
        model.verdict.apply(&units, &mut outputs);
        let [walking, excess, keep, running] = outputs;
        Verdict { walking, excess, keep, running }
    }
}

/// What became of a beat, as an input. The same few beats are likelier to be steps just after a
/// walk than out of rest, and likelier out of rest than in the middle of a ride.
pub const fn context(is_counting: bool, is_judged: bool) -> i32 {
    if is_counting { LARGEST } else { is_judged as i32 * (LARGEST / 2) }
}

/// input = (feature − zero) × gain / 16
#[inline(never)]
fn scale(features: &mut [i32], scales: &[[i8; 2]]) {
    for (feature, &[zero, gain]) in features.iter_mut().zip(scales) {
        let above = *feature - ZERO_UNIT * i32::from(zero);
        *feature = ((above * i32::from(gain)) >> 4).clamp(0, LARGEST);
    }
}

/// Turns sums into the next layer's inputs, and puts `means` in the places of the first ones.
#[inline(never)]
fn activate(sums: &mut [i32], means: &mut [u16]) {
    sums.iter_mut().for_each(|sum| *sum = (*sum >> WEIGHT_BITS).clamp(0, LARGEST));
    for ((unit, mean), &shift) in sums.iter_mut().zip(means).zip(&MEAN_SHIFTS) {
        follow(mean, *unit, shift);
        *unit = rounded(*mean);
    }
}

fn follow(mean: &mut u16, value: i32, shift: u8) {
    *mean = (i32::from(*mean) + ((256 * value - i32::from(*mean)) >> shift)) as u16;
}

fn rounded(mean: u16) -> i32 {
    (i32::from(mean) + 128) >> 8
}
