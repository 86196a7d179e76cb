//! One network: two convolutions, each with a max-pool, three dense layers and a softmax.
//!
//! Activations are in 1/256. Each unit is stored as its weights, signed bytes in 1/64, followed
//! by its bias, a little-endian `i16` in 1/256.

use super::super::gate::WINDOW;
use crate::math::sqrt;

const KERNEL: usize = 3;
const FIRST: usize = 20;
const SECOND: usize = 24;
const THIRD: usize = 16;
const FOURTH: usize = 12;
const CLASSES: usize = 3;
/// How many positions are left after the first pool. The second leaves one.
const POOLED: usize = (WINDOW - (KERNEL - 1)) / 2;

const fn layer_len(inputs: usize, units: usize) -> usize {
    (inputs + 2) * units
}

pub(super) const NETWORK_LEN: usize = layer_len(KERNEL, FIRST)
    + layer_len(KERNEL * FIRST, SECOND)
    + layer_len(SECOND, THIRD)
    + layer_len(THIRD, FOURTH)
    + layer_len(FOURTH, CLASSES);

/// The probabilities of idle, walk and shake, in 1/32768, for `dps` times `sign`.
pub(super) fn classify(weights: &[u8], dps: &[i16; WINDOW], sign: i16) -> [i32; CLASSES] {
    // A layer keeps the larger of its result and what is there. Starting from zero makes that a
    // ReLU, and running it twice makes it a max-pool.
    let (mut second, mut rest) = ([0; SECOND], weights);
    // A block, so that the dense layers reuse its stack.
    {
        // A signed root, with 1.0 at 64 degrees a second, serves a slow thigh and a fast foot alike.
        let input = dps
            .map(|rate| sign * rate.signum() * sqrt(u32::from(rate.unsigned_abs()) << 10) as i16);
        let mut first = [[0; FIRST]; POOLED];
        for (position, taps) in input.windows(KERNEL).enumerate() {
            rest = layer(weights, taps, &mut first[position / 2 % POOLED]);
        }
        layer(rest, first[..KERNEL].as_flattened(), &mut second);
        rest = layer(rest, first[1..].as_flattened(), &mut second);
    }
    let (mut third, mut fourth, mut logits) = ([0; THIRD], [0; FOURTH], [i16::MIN; CLASSES]);
    rest = layer(rest, &second, &mut third);
    rest = layer(rest, &third, &mut fourth);
    layer(rest, &fourth, &mut logits);
    softmax(logits)
}

/// Raises each output to its unit's value, and returns the next layer's weights.
fn layer<'a>(mut weights: &'a [u8], inputs: &[i16], outputs: &mut [i16]) -> &'a [u8] {
    for output in outputs {
        let Some((row, [low, high, next @ ..])) = weights.split_at_checked(inputs.len()) else {
            break;
        };
        let mut sum = (i32::from(i16::from_le_bytes([*low, *high])) << 6) + 32;
        for (&weight, &input) in row.iter().zip(inputs) {
            sum += i32::from(weight as i8) * i32::from(input);
        }
        *output = (sum >> 6).clamp((*output).into(), i16::MAX.into()) as i16;
        weights = next;
    }
    weights
}

/// The logits are in bits, so that the exponential is a shift and a parabola.
fn softmax(logits: [i16; CLASSES]) -> [i32; CLASSES] {
    let highest = i32::from(logits[0].max(logits[1]).max(logits[2]));
    let powers = logits.map(|logit| {
        let below = (highest - i32::from(logit)).min(16 << 8) as u32;
        let fraction = below & 255;
        ((1 << 15) - 86 * fraction + ((22 * fraction * fraction) >> 8)) >> (below >> 8)
    });
    let total = (powers[0] + powers[1] + powers[2]).max(1);
    powers.map(|power| ((power << 15) / total) as i32)
}
