//! A small recurrent network that judges each beat.
//!
//! Inputs, hidden units and memory are six-bit integers, and weights are in 1/32.

use super::features::FEATURES;

const HIDDEN: usize = 16;
/// The first hidden units also feed running averages, which are the network's memory.
const MEMORY: usize = 8;
/// How many bits each running average shifts its input by.
const MEMORY_SHIFTS: [u32; 4] = [1, 2, 2, 3];
const INPUTS: usize = FEATURES + MEMORY;
const _: () = assert!(HIDDEN == FEATURES, "both layers read inputs of one shape");

/// What an output of 1.0 reads.
pub(super) const ONE: i32 = 512;

/// A weighted sum. Training checks that no input can take it outside 16 bits.
#[derive(Debug)]
#[repr(C)]
pub struct Unit {
    /// Two weights a word, in the opposite order to the inputs. The upper half of a product is
    /// then the sum of two terms, which halves the multiplications.
    pairs: [i32; INPUTS / 2],
    bias: i32,
}

impl Unit {
    /// From the weights of each input, and then the bias.
    pub const fn new(row: [i16; INPUTS + 1]) -> Self {
        let (mut pairs, mut i) = ([0; INPUTS / 2], 0);
        while i < pairs.len() {
            pairs[i] = ((row[2 * i] as i32) << 16).wrapping_add(row[2 * i + 1] as i32);
            i += 1;
        }
        Self { pairs, bias: ((row[INPUTS] as i32) << 16) + (1 << 15) }
    }

    #[inline(never)]
    fn apply(&self, inputs: &[i32; INPUTS / 2]) -> i32 {
        let mut sum = self.bias;
        macro_rules! unrolled {
            ($($i:literal)*) => {$(sum = sum.wrapping_add(self.pairs[$i].wrapping_mul(inputs[$i]));)*};
        }
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11);
        sum >> 16
    }
}

/// The weights for one placement.
#[derive(Debug)]
pub struct Model {
    /// These read the features and the memory.
    pub hidden: [[Unit; 2]; HIDDEN / 2],
    /// These read the hidden units and the new memory, and give a [`Verdict`]'s fields in order.
    pub outputs: [Unit; 4],
    /// Added to the evidence of walking once a walk is being counted.
    pub stickiness: i32,
}

/// What the network makes of a beat, in units of [`ONE`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Verdict {
    /// Positive if this is gait.
    pub(super) walking: i32,
    /// How many steps the beat stands for, less one.
    pub(super) excess: i32,
    /// The share of the held-back steps that may still turn out to be real.
    pub(super) keep: i32,
    /// Positive if the gait is a run.
    pub(super) running: i32,
}

/// Pairs of running averages, each in the half of a word, with four bits of fraction.
#[derive(Clone, Debug)]
pub(super) struct Network([i32; MEMORY / 2]);

impl Network {
    pub(super) const EMPTY: Self = Self([0; MEMORY / 2]);

    #[inline(always)]
    pub(super) fn judge(&mut self, model: &Model, features: &[i32; FEATURES]) -> Verdict {
        let mut inputs = [0; INPUTS / 2];
        for (input, pair) in inputs.iter_mut().zip(features.chunks_exact(2)) {
            *input = pack(pair[0], pair[1]);
        }
        self.recall(&mut inputs);

        let mut hidden = [0; INPUTS / 2];
        for (pair, [first, second]) in hidden.iter_mut().zip(&model.hidden) {
            *pair = pack(first.apply(&inputs) >> 5, second.apply(&inputs) >> 5);
        }
        for ((averages, pair), shift) in self.0.iter_mut().zip(&hidden).zip(MEMORY_SHIFTS) {
            *averages += (pair << (4 - shift)) - ((*averages >> shift) & 0x03ff_03ff);
        }
        self.recall(&mut hidden);

        let output = |index: usize| model.outputs[index].apply(&hidden);
        Verdict { walking: output(0), excess: output(1), keep: output(2), running: output(3) }
    }

    #[inline(always)]
    fn recall(&self, inputs: &mut [i32; INPUTS / 2]) {
        for (input, averages) in inputs[FEATURES / 2..].iter_mut().zip(self.0) {
            *input = (averages >> 4) & 0x003f_003f;
        }
    }
}

/// Two values, each held to six bits, in one word.
#[inline(never)]
fn pack(low: i32, high: i32) -> i32 {
    low.clamp(0, 63) | high.clamp(0, 63) << 16
}
