//! Two small networks with memories. The screen glances at a beat, and the judge looks closely.
//!
//! ```text
//! quick features -> screen -> running means -> glance
//! all features --> first layer -+---------------+-> second layer -> verdict
//!                               +-> running means -+------------------^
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
/// The last units of the screen feed running means, which move by 2⁻ⁿ of the way a beat.
pub const SCREEN_SHIFTS: [u8; 6] = [1, 1, 2, 2, 3, 3];
/// The same for the last units of the judge's first layer.
pub const JUDGE_SHIFTS: [u8; 10] = [1, 1, 2, 2, 2, 3, 3, 4, 4, 5];
/// The same for the mean of the [`context`].
pub const CONTEXT_SHIFT: u8 = 4;
/// What the judge reads: all but the rough features, and then that mean.
pub const INPUTS: usize = QUICK - ROUGH + DEEP + 1;

/// The weights for one placement.
#[derive(Debug)]
pub struct Model {
    /// For each feature, the value that becomes an input of zero, and a gain in 1/16.
    pub scales: [[i16; 2]; QUICK + DEEP],
    /// Reads the quick features.
    pub screen: Layer<QUICK, 2>,
    /// Reads the screen, and gives a [`Glance`]'s fields in order.
    pub glance: Layer<8, 1>,
    /// Reads the judge's inputs.
    pub first: Layer<INPUTS, 6>,
    /// Reads the first layer, and takes the place of the first half of it.
    pub second: Layer<24, 3>,
    /// Reads the result, and gives a [`Verdict`]'s fields in order.
    pub verdict: Layer<24, 1>,
    /// Added to the evidence of walking once a walk is being counted.
    pub stickiness: i32,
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
    screen: [u16; SCREEN_SHIFTS.len()],
    judge: [u16; JUDGE_SHIFTS.len()],
    context: u16,
}

impl Network {
    pub(super) const EMPTY: Self =
        Self { screen: [0; _], judge: [0; _], context: 256 * context(false, true) as u16 };

    pub(super) fn screen(
        &mut self,
        model: &Model,
        quick: [Log; QUICK],
        is_counting: bool,
    ) -> Glance {
        let (mut inputs, mut units, mut outputs) = (quick.map(|log| log.0), [0; 8], [0; 4]);
        scale(&mut inputs, &model.scales);
        model.screen.apply(&inputs, &mut units);
        activate(&mut units, &mut self.screen, &SCREEN_SHIFTS);
        model.glance.apply(&units, &mut outputs);
        let [look, excess, keep, leniency] = outputs;
        follow(&mut self.context, context(is_counting, look > 0), CONTEXT_SHIFT);
        Glance { look, excess, keep, leniency }
    }

    pub(super) fn judge(
        &mut self,
        model: &Model,
        quick: [Log; QUICK],
        deep: [Log; DEEP],
    ) -> Verdict {
        let (mut inputs, mut units, mut outputs) = ([0; INPUTS], [0; 24], [0; 4]);
        inputs[..QUICK - ROUGH].copy_from_slice(&quick.map(|log| log.0)[ROUGH..]);
        inputs[QUICK - ROUGH..INPUTS - 1].copy_from_slice(&deep.map(|log| log.0));
        inputs[INPUTS - 1] = rounded(self.context);
        scale(&mut inputs, &model.scales[ROUGH..]);
        model.first.apply(&inputs, &mut units);
        activate(&mut units, &mut self.judge, &JUDGE_SHIFTS);
        let second = &mut inputs[..12];
        model.second.apply(&units, second);
        activate(second, &mut [], &[]);
        units[..12].copy_from_slice(second);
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
fn scale(features: &mut [i32], scales: &[[i16; 2]]) {
    for (feature, &[zero, gain]) in features.iter_mut().zip(scales) {
        *feature = (((*feature - i32::from(zero)) * i32::from(gain)) >> 4).clamp(0, LARGEST);
    }
}

/// Turns sums into the next layer's inputs, and puts `means` in the places of the last ones.
#[inline(never)]
fn activate(sums: &mut [i32], means: &mut [u16], shifts: &[u8]) {
    sums.iter_mut().for_each(|sum| *sum = (*sum >> WEIGHT_BITS).clamp(0, LARGEST));
    let remembered = sums.get_mut(sums.len().saturating_sub(means.len())..).unwrap_or_default();
    for ((unit, mean), &shift) in remembered.iter_mut().zip(means).zip(shifts) {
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
