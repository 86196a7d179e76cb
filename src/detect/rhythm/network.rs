//! A small recurrent network that judges each beat.
//!
//! Inputs, hidden units and memory are six-bit integers, and weights are in 1/32.

use super::features::FEATURES;

const HIDDEN: usize = 16;
/// The first hidden units also feed running averages, which are the network's memory.
const MEMORY: usize = 8;
/// How many bits each running average shifts its input by.
const MEMORY_SHIFTS: [u8; 4] = [1, 2, 2, 3];
const INPUTS: usize = FEATURES + MEMORY;
const _: () = assert!(HIDDEN == FEATURES, "both layers read inputs of one shape");

/// What an output of 1.0 reads.
pub(super) const ONE: i32 = 512;

/// A weighted sum. Training checks that no input can take it outside 16 bits.
#[derive(Debug)]
#[repr(C)]
pub struct Unit {
    /// Four weights a word, each plus 128. A mask leaves two, in the opposite order to a pair of
    /// inputs, so the upper half of one product is the sum of two terms.
    quads: [u32; INPUTS / 4],
    bias: i32,
}

impl Unit {
    /// From the weight of each input, within ±127, and then the bias.
    pub const fn new(row: [i16; INPUTS + 1]) -> Self {
        let (mut quads, mut i) = ([0; INPUTS / 4], 0);
        while i < INPUTS {
            quads[i / 4] |= ((row[i] + 128) as u32) << [16, 0, 24, 8][i % 4];
            i += 1;
        }
        Self { quads, bias: ((row[INPUTS] as i32) << 16) + (1 << 15) }
    }

    #[inline(never)]
    fn apply(&self, inputs: &Inputs) -> i32 {
        let mut sum = self.bias.wrapping_sub(inputs.excess);
        let mut add = |weights: u32, pair: i32| {
            sum = sum.wrapping_add(((weights & 0x00ff_00ff) as i32).wrapping_mul(pair));
        };
        macro_rules! unrolled {
            ($($i:literal)*) => {$(
                add(self.quads[$i], inputs.pairs[2 * $i]);
                add(self.quads[$i] >> 8, inputs.pairs[2 * $i + 1]);
            )*};
        }
        unrolled!(0 1 2 3 4 5);
        sum >> 16
    }
}

#[repr(C)]
struct Inputs {
    pairs: [i32; INPUTS / 2],
    /// What the 128 in every weight adds to a sum.
    excess: i32,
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
        let mut inputs = Inputs { pairs: [0; INPUTS / 2], excess: 0 };
        for (i, pair) in inputs.pairs[..FEATURES / 2].iter_mut().enumerate() {
            *pair = pack(features[2 * i], features[2 * i + 1]);
        }
        self.recall(&mut inputs);

        let mut hidden = Inputs { pairs: [0; INPUTS / 2], excess: 0 };
        for (pair, [first, second]) in hidden.pairs.iter_mut().zip(&model.hidden) {
            *pair = pack(first.apply(&inputs) >> 5, second.apply(&inputs) >> 5);
        }
        for ((averages, pair), &shift) in self.0.iter_mut().zip(&hidden.pairs).zip(&MEMORY_SHIFTS) {
            *averages += (pair << (4 - shift)) - ((*averages >> shift) & 0x03ff_03ff);
        }
        self.recall(&mut hidden);

        let output = |index: usize| model.outputs[index].apply(&hidden);
        Verdict { walking: output(0), excess: output(1), keep: output(2), running: output(3) }
    }

    /// Completes `inputs` with the memory.
    #[inline(never)]
    fn recall(&self, inputs: &mut Inputs) {
        for (pair, averages) in inputs.pairs[FEATURES / 2..].iter_mut().zip(&self.0) {
            *pair = (averages >> 4) & 0x003f_003f;
        }
        inputs.excess = inputs.pairs.iter().sum::<i32>().wrapping_mul(0x0080_0080);
    }
}

/// Two values, each held to six bits, in one word.
#[inline(never)]
fn pack(low: i32, high: i32) -> i32 {
    low.clamp(0, 63) | high.clamp(0, 63) << 16
}
