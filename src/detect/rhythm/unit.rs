//! A weighted sum, at two products a multiplication: a Cortex-M0 spends half as long on it.

/// How many inputs each unit reads.
pub const WIDTH: usize = 24;
/// Inputs are from zero to this.
const LARGEST: i32 = 63;

/// A unit's inputs, two a word.
#[repr(C)]
pub(super) struct Inputs {
    pairs: [i32; WIDTH / 2],
    /// What the 128 in every stored weight adds to a sum.
    excess: i32,
}

impl Inputs {
    /// Holds each value to the range of an input.
    #[inline(never)]
    pub(super) fn new(values: &[i32; WIDTH]) -> Self {
        let (mut pairs, mut total) = ([0; WIDTH / 2], 0);
        for (pair, &[low, high]) in pairs.iter_mut().zip(values.as_chunks().0) {
            *pair = limit(low) | limit(high) << 16;
            total += *pair;
        }
        Self { pairs, excess: total.wrapping_mul(0x0080_0080) }
    }
}

/// The nearest value that an input can have.
#[inline(always)]
pub(super) fn limit(value: i32) -> i32 {
    value.clamp(0, LARGEST)
}

/// Weights and a bias. Training checks that no input can take the sum outside 16 bits.
#[derive(Debug)]
#[repr(C)]
pub struct Unit {
    /// Four weights a word, each plus 128. A mask leaves two, in the opposite order to a pair of
    /// inputs, so the upper half of one product is the sum of two terms.
    quads: [u32; WIDTH / 4],
    bias: i32,
}

impl Unit {
    /// From the weight of each input, within ±127, and then the bias.
    pub const fn new(row: [i16; WIDTH + 1]) -> Self {
        let (mut quads, mut i) = ([0; WIDTH / 4], 0);
        while i < WIDTH {
            quads[i / 4] |= ((row[i] + 128) as u32) << [16, 0, 24, 8][i % 4];
            i += 1;
        }
        Self { quads, bias: ((row[WIDTH] as i32) << 16) + (1 << 15) }
    }

    /// The bias plus each input times its weight, within two: the lower half carries into it.
    #[inline(always)]
    pub(super) fn apply(&self, inputs: &Inputs) -> i32 {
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

#[cfg(test)]
mod tests {
    use super::{Inputs, Unit, WIDTH};
    use proptest::array::uniform;
    use proptest::test_runner::{Config, RngSeed, TestRunner};

    fn plain_sum(weights: [i16; WIDTH], bias: i16, values: [i32; WIDTH]) -> i32 {
        let terms = weights.iter().zip(values).map(|(&w, value)| i32::from(w) * value.clamp(0, 63));
        terms.sum::<i32>() + i32::from(bias)
    }

    fn packed_sum(weights: [i16; WIDTH], bias: i16, values: [i32; WIDTH]) -> i32 {
        let row = core::array::from_fn(|i| weights.get(i).copied().unwrap_or(bias));
        Unit::new(row).apply(&Inputs::new(&values))
    }

    #[test]
    fn each_weight_meets_its_own_input() {
        for i in 0..WIDTH {
            let weights = core::array::from_fn(|j| 9 * j as i16 - 127);
            let values = core::array::from_fn(|j| 63 * i32::from(i == j));
            assert_eq!(packed_sum(weights, -5, values), 63 * i32::from(weights[i]) - 5);
        }
    }

    #[test]
    fn the_packed_sum_is_within_two_of_the_plain_one() {
        let config = Config { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Config::default() };
        let cases = (uniform(-127i16..=127), -9000i16..9000, uniform(-20..90));
        let outcome = TestRunner::new(config).run(&cases, |(weights, bias, values)| {
            let plain = plain_sum(weights, bias, values);
            proptest::prop_assume!(plain.abs() < (1 << 15) - 2);
            proptest::prop_assert!((packed_sum(weights, bias, values) - plain).abs() <= 2);
            Ok(())
        });
        outcome.unwrap();
    }
}
