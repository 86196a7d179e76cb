//! Weighted sums, exact, at two products a multiplication.
//!
//! A word holds one input's weights for four units. A mask leaves two of them, 16 bits apart, so
//! that each half of a running total gathers the sum of one unit:
//!
//! ```text
//! Σ (a[i] + 2¹⁶ b[i]) x[i]  =  Σ a[i] x[i]  +  2¹⁶ Σ b[i] x[i]
//! ```

/// Inputs are from zero to this.
pub const LARGEST: i32 = 63;

/// Added to each stored weight, so that none has a sign to spill into its neighbour.
const OFFSET: i32 = 128;
const TWO_WEIGHTS: u32 = 0x00ff_00ff;

/// Units, in groups of four, that all read the same inputs. Training sees to it that no input can
/// take a sum outside 16 bits.
#[derive(Debug)]
pub struct Layer<const INPUTS: usize, const GROUPS: usize> {
    weights: [[u32; INPUTS]; GROUPS],
    /// The totals of units 0 and 2, and of units 1 and 3, before any input.
    biases: [[i32; 2]; GROUPS],
}

impl<const INPUTS: usize, const GROUPS: usize> Layer<INPUTS, GROUPS> {
    /// From each unit's weights and bias.
    pub const fn new(units: &[([i8; INPUTS], i16)]) -> Self {
        let mut layer = Self { weights: [[0; INPUTS]; GROUPS], biases: [[0; 2]; GROUPS] };
        let mut unit = 0;
        while unit < 4 * GROUPS {
            let ((weights, bias), group, place) = (&units[unit], unit / 4, unit % 4);
            let total = &mut layer.biases[group][place % 2];
            *total = total.wrapping_add((*bias as i32) << (16 * (place / 2)));
            let mut input = 0;
            while input < INPUTS {
                let stored = (weights[input] as i32 + OFFSET) as u32;
                layer.weights[group][input] |= stored << (8 * place);
                input += 1;
            }
            unit += 1;
        }
        layer
    }

    /// Sets each of `sums` to a unit's bias, plus each input times its weight.
    pub(super) fn apply(&self, inputs: &[i32; INPUTS], sums: &mut [i32]) {
        apply(self.weights.as_flattened(), &self.biases, inputs, sums.as_chunks_mut().0);
    }
}

/// Has no type parameter, so that all layers share its code.
#[inline(never)]
fn apply(mut weights: &[u32], biases: &[[i32; 2]], inputs: &[i32], sums: &mut [[i32; 4]]) {
    let offsets = inputs.iter().sum::<i32>().wrapping_mul(OFFSET * 0x1_0001);
    let halves = |total: i32, bias: i32| {
        let total = total.wrapping_add(bias).wrapping_sub(offsets);
        // A negative lower half has borrowed from the upper.
        (i32::from(total as i16), total.wrapping_add(1 << 15) >> 16)
    };
    for (sums, biases) in sums.iter_mut().zip(biases) {
        let Some((group, later)) = weights.split_at_checked(inputs.len()) else { return };
        let (even, odd) = totals(group, inputs);
        (sums[0], sums[2]) = halves(even, biases[0]);
        (sums[1], sums[3]) = halves(odd, biases[1]);
        weights = later;
    }
}

/// The running totals of units 0 and 2, and of units 1 and 3. Alone, its loop fits the registers.
#[inline(never)]
fn totals(group: &[u32], inputs: &[i32]) -> (i32, i32) {
    let (mut even, mut odd) = (0i32, 0i32);
    for (&weights, &input) in group.iter().zip(inputs) {
        even = even.wrapping_add((weights & TWO_WEIGHTS) as i32 * input);
        odd = odd.wrapping_add((weights >> 8 & TWO_WEIGHTS) as i32 * input);
    }
    (even, odd)
}

#[cfg(test)]
mod tests {
    use super::{LARGEST, Layer};
    use proptest::array::uniform;
    use proptest::test_runner::{Config, RngSeed, TestRunner};

    #[test]
    fn each_sum_that_fits_16_bits_is_exact() {
        let config = Config { rng_seed: RngSeed::Fixed(1), cases: 500, ..Config::default() };
        let unit = (uniform(-128i8..=127), -20_000i16..20_000);
        let cases = (uniform::<_, 8>(unit), uniform(0..=LARGEST));
        let outcome = TestRunner::new(config).run(&cases, |(units, inputs)| {
            let plain = units.map(|(weights, bias): ([i8; 24], i16)| {
                let terms = weights.iter().zip(inputs).map(|(&w, input)| i32::from(w) * input);
                terms.sum::<i32>() + i32::from(bias)
            });
            proptest::prop_assume!(plain.iter().all(|&sum| i16::try_from(sum).is_ok()));
            let mut sums = [0; 8];
            Layer::<24, 2>::new(&units).apply(&inputs, &mut sums);
            proptest::prop_assert_eq!(sums, plain);
            Ok(())
        });
        outcome.unwrap();
    }
}
