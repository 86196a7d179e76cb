//! A small network with a memory, which judges each beat.
//!
//! ```text
//! features -> first layer -+-------------> second layer -> verdict
//!                          +-> memory -------^---------------^
//! ```
//!
//! Activations are in 1/16, and weights in 1/32.

use super::features::FEATURES;
use super::unit::{Inputs, Unit, WIDTH, limit};

/// How many of the first layer's units feed running averages, which are the memory.
const MEMORY: usize = 10;
/// The rest of them, and also the size of the second layer, so that every unit reads as much.
const HIDDEN: usize = WIDTH - MEMORY;
/// Each average moves by 1/2, 1/4, 1/8 or 1/16 of the way a beat.
const MEMORY_SHIFTS: [u8; MEMORY] = [1, 1, 2, 2, 2, 3, 3, 3, 4, 4];
const _: () = assert!(FEATURES == WIDTH);

/// What an output of 1.0 reads.
pub(super) const ONE: i32 = 512;

/// The weights for one placement.
#[derive(Debug)]
pub struct Model {
    /// For each feature, the value that becomes an input of zero, and a gain in 1/16.
    pub scales: [[i16; 2]; FEATURES],
    /// These read the features.
    pub first: [Unit; WIDTH],
    /// These read the first `HIDDEN` of those, and the memory.
    pub second: [Unit; HIDDEN],
    /// These read the second layer and the memory, and give a [`Verdict`]'s fields in order.
    pub outputs: [Unit; 5],
    /// Added to the evidence of walking once a walk is being counted.
    pub stickiness: i32,
}

/// What the network makes of a beat, in units of [`ONE`].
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
    /// Positive if the held-back steps deserve credit, should no more beats come.
    pub(super) ending: i32,
}

/// The running averages, with four bits of fraction.
#[derive(Clone, Debug)]
pub(super) struct Network([u16; MEMORY]);

impl Network {
    pub(super) const EMPTY: Self = Self([0; MEMORY]);

    /// Judges the features in `values`, which it then uses for its activations.
    #[inline(always)]
    pub(super) fn judge(&mut self, model: &Model, values: &mut [i32; WIDTH]) -> Verdict {
        for (value, &[zero, gain]) in values.iter_mut().zip(&model.scales) {
            *value = ((*value - i32::from(zero)) * i32::from(gain)) >> 4;
        }
        layer(&model.first, values, 5);
        for ((average, value), shift) in
            self.0.iter_mut().zip(&mut values[HIDDEN..]).zip(&MEMORY_SHIFTS)
        {
            let before = i32::from(*average);
            let after = before + ((16 * limit(*value) - before) >> shift);
            (*average, *value) = (after as u16, (after + 8) >> 4);
        }
        layer(&model.second, values, 5);
        layer(&model.outputs, values, 0);
        let [walking, excess, keep, running, ending, ..] = *values;
        Verdict { walking, excess, keep, running, ending }
    }
}

/// Replaces the first of `values` with what `units` make of them all, less `shift` bits.
#[inline(never)]
fn layer(units: &[Unit], values: &mut [i32; WIDTH], shift: u32) {
    let inputs = Inputs::new(values);
    for (value, unit) in values.iter_mut().zip(units) {
        *value = unit.apply(&inputs) >> shift;
    }
}
