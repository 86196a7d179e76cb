//! The crate's layers in floating point, with their gradients, and their rounding to integers.

use pedometry::detect::training::*;
use std::array::from_fn;
use std::iter::StepBy;
use std::ops::Range;

pub const FEATURES: usize = QUICK + DEEP;
/// What a weight of 1.0 reads in the crate, and an activation of 1.0.
const WEIGHT: f32 = (1 << WEIGHT_BITS) as f32;
const ACTIVATION: f32 = ONE as f32 / WEIGHT;
const HIGHEST: f32 = LARGEST as f32 / ACTIVATION;
/// Features are centred here, because that trains faster. The crate has this in its biases.
const CENTRE: i32 = (LARGEST + 1) / 2;

/// Where a layer is among the parameters: a row of weights for each input, and then a row of biases.
/// With the units side by side, each loop over them is a few vector instructions.
#[derive(Clone, Copy)]
pub struct Dense<const INPUTS: usize, const UNITS: usize>(usize);

pub const SCREEN: Dense<QUICK, SCREEN_UNITS> = Dense(0);
pub const GLANCE: Dense<SCREEN_UNITS, 4> = Dense(SCREEN.end());
pub const JUDGE: Dense<INPUTS, JUDGE_UNITS> = Dense(GLANCE.end());
pub const VERDICT: Dense<JUDGE_UNITS, 4> = Dense(JUDGE.end());
pub const STICKINESS: usize = VERDICT.end();
pub const PARAMETERS: usize = STICKINESS + 1;
pub type Parameters = [f32; PARAMETERS];

pub const SHAPES: [Shape; 4] = [
    SCREEN.shape(Role::ReadsFeatures),
    GLANCE.shape(Role::Output),
    JUDGE.shape(Role::ReadsFeatures),
    VERDICT.shape(Role::Output),
];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    ReadsFeatures,
    Output,
}

pub struct Shape {
    start: usize,
    pub inputs: usize,
    pub units: usize,
    role: Role,
}

impl<const INPUTS: usize, const UNITS: usize> Dense<INPUTS, UNITS> {
    const fn row(self, input: usize) -> usize {
        self.0 + UNITS * input
    }

    pub const fn bias(self, unit: usize) -> usize {
        self.row(INPUTS) + unit
    }

    const fn end(self) -> usize {
        self.row(INPUTS + 1)
    }

    const fn shape(self, role: Role) -> Shape {
        Shape { start: self.0, inputs: INPUTS, units: UNITS, role }
    }

    #[inline(always)]
    pub fn forward(self, all: &Parameters, inputs: &[f32; INPUTS]) -> [f32; UNITS] {
        let rows = all[self.0..self.end()].as_chunks().0;
        let mut sums = rows[INPUTS];
        rows.iter().zip(inputs).for_each(|(row, &input)| add(&mut sums, row, input));
        sums
    }

    /// Adds to `gradient`, and returns the slope of each input.
    #[inline(always)]
    pub fn backward(
        self,
        all: &Parameters,
        gradient: &mut Parameters,
        inputs: &[f32; INPUTS],
        slopes: [f32; UNITS],
    ) -> [f32; INPUTS] {
        let rows = gradient[self.0..self.end()].as_chunks_mut().0;
        add(&mut rows[INPUTS], &slopes, 1.0);
        rows.iter_mut().zip(inputs).for_each(|(row, &input)| add(row, &slopes, input));
        let mut back = [0.0; INPUTS];
        for (unit, slope) in slopes.into_iter().enumerate() {
            add(&mut back, &from_fn(|input| all[self.row(input) + unit]), slope);
        }
        back
    }

    fn layer<const GROUPS: usize>(self, table: &[i16]) -> Layer<INPUTS, GROUPS> {
        let weights = |unit: usize| from_fn(|input| table[self.row(input) + unit] as i8);
        Layer::new(&from_fn::<_, UNITS, _>(|unit| (weights(unit), table[self.bias(unit)])))
    }
}

#[inline(always)]
fn add<const N: usize>(sums: &mut [f32; N], terms: &[f32; N], factor: f32) {
    *sums = from_fn(|index| sums[index] + terms[index] * factor);
}

/// For each unit, its layer's role, where its weights are, and where its bias is.
fn units() -> impl Iterator<Item = (Role, StepBy<Range<usize>>, usize)> {
    SHAPES.iter().flat_map(|shape| {
        (shape.start..shape.start + shape.units).map(|first| {
            let bias = first + shape.inputs * shape.units;
            (shape.role, (first..bias).step_by(shape.units), bias)
        })
    })
}

pub fn active<const N: usize>(sums: [f32; N]) -> [f32; N] {
    sums.map(|sum| sum.clamp(0.0, HIGHEST))
}

/// The slopes of the sums, from those of their activations.
pub fn through_active<const N: usize>(activations: &[f32], slopes: &[f32]) -> [f32; N] {
    from_fn(|i| if activations[i] > 0.0 && activations[i] < HIGHEST { slopes[i] } else { 0.0 })
}

/// An input of the crate's, from 0 to `LARGEST`, as the layers here take it.
pub fn centred(input: f32) -> f32 {
    (input - CENTRE as f32) / ACTIVATION
}

pub fn input(feature: i16, [zero, gain]: [i16; 2]) -> f32 {
    let scaled = ((i32::from(feature) - ZERO_UNIT * i32::from(zero)) * i32::from(gain)) >> 4;
    centred(scaled.clamp(0, LARGEST) as f32)
}

/// The zero and the gain that spread the middle 97 % of a feature's values over an input's range.
pub fn scale_for(mut values: Vec<i16>) -> [i16; 2] {
    values.sort_unstable();
    let [low, high] = [15, 985].map(|permille| f32::from(values[values.len() * permille / 1000]));
    let gain = (16.0 * LARGEST as f32 / (high - low).max(1.0)).round().clamp(1.0, 127.0);
    let zero = ((low + high) / 2.0 - 16.0 * CENTRE as f32 / gain) / ZERO_UNIT as f32;
    [zero.round() as i8, gain as i8].map(i16::from)
}

/// Random weights, which look at every beat and keep what is held.
pub fn untrained(random: &mut fastrand::Rng) -> Parameters {
    let mut all = [0.0; PARAMETERS];
    for (role, weights, bias) in units() {
        let (size, start) = if role == Role::Output {
            (0.07, 0.0)
        } else {
            (2.7 / (weights.len() as f32).sqrt(), 0.5)
        };
        all[bias] = start;
        weights.for_each(|at| all[at] = (random.f32() - 0.5) * size);
    }
    let [look, screen_keep, keep] = [GLANCE.bias(0), GLANCE.bias(2), VERDICT.bias(2)];
    (all[look], all[screen_keep], all[keep], all[STICKINESS]) = (1.0, 0.7, 1.0, 1.0);
    all
}

/// Shrinks any unit whose weights would not fit 8 bits in the crate, or whose sum could pass 16.
pub fn keep_in_range(all: &mut Parameters) {
    const HALF: f32 = CENTRE as f32 / ACTIVATION;
    // Rounding needs the rest.
    const LARGEST_SUM: f32 = 0.96 * 32768.0 / ONE as f32;
    for (role, weights, bias) in units() {
        let values = weights.clone().map(|at| all[at]);
        let mean_input = if role == Role::ReadsFeatures { 0.0 } else { HALF };
        let middle = all[bias] + mean_input * values.clone().sum::<f32>();
        let reach = HALF * values.map(f32::abs).sum::<f32>();
        let share = (LARGEST_SUM / (middle.abs() + reach)).min(1.0);
        all[bias] *= share;
        weights.for_each(|at| all[at] = (all[at] * share).clamp(-127.0 / WEIGHT, 127.0 / WEIGHT));
    }
}

/// With the weights that the crate would have.
pub fn rounded(mut all: Parameters) -> Parameters {
    for (_, weights, _) in units() {
        weights.for_each(|at| all[at] = (all[at] * WEIGHT).round() / WEIGHT);
    }
    all
}

/// A model in the crate's integers, in the order of its fields.
#[derive(Clone)]
#[repr(C)]
pub struct Table {
    pub scales: [[i16; 2]; FEATURES],
    values: [i16; PARAMETERS],
}

impl Table {
    pub fn new(scales: [[i16; 2]; FEATURES], all: &Parameters) -> Self {
        let mut values = all.map(|value| (value * WEIGHT).round() as i16);
        for (role, weights, bias) in units() {
            let extra = in_bias(role, weights.map(|at| values[at]));
            values[bias] = (all[bias] * ONE as f32 + extra).round() as i16;
        }
        values[STICKINESS] = (all[STICKINESS] * ONE as f32).round() as i16;
        Self { scales, values }
    }

    pub fn parameters(&self) -> Parameters {
        let mut all = self.values.map(|value| f32::from(value) / WEIGHT);
        for (role, weights, bias) in units() {
            let extra = in_bias(role, weights.map(|at| self.values[at]));
            all[bias] = (f32::from(self.values[bias]) - extra) / ONE as f32;
        }
        all[STICKINESS] = f32::from(self.values[STICKINESS]) / ONE as f32;
        all
    }

    pub fn model(&self) -> Model {
        Model {
            scales: self.scales.map(|scale| scale.map(|value| value as i8)),
            screen: SCREEN.layer(&self.values),
            glance: GLANCE.layer(&self.values),
            judge: JUDGE.layer(&self.values),
            verdict: VERDICT.layer(&self.values),
            stickiness: self.values[STICKINESS].into(),
        }
    }
}

/// What the crate's bias also holds: the centring of features, and a half that rounds the sum.
fn in_bias(role: Role, weights: impl Iterator<Item = i16>) -> f32 {
    let centring = weights.map(|weight| f32::from(weight) * CENTRE as f32).sum::<f32>();
    match role {
        Role::ReadsFeatures => WEIGHT / 2.0 - centring,
        Role::Output => 0.0,
    }
}
