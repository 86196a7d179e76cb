//! The crate's layers in floating point, with their gradients, and their rounding to integers.

use pedometry::detect::training::{DEEP, INPUTS, LARGEST, Layer, Model, ONE, QUICK, WEIGHT_BITS};
use std::array::from_fn;
use std::ops::Range;

pub const FEATURES: usize = QUICK + DEEP;
/// What a weight of 1.0 reads in the crate, and an activation of 1.0.
const WEIGHT: f32 = (1 << WEIGHT_BITS) as f32;
const ACTIVATION: f32 = ONE as f32 / WEIGHT;
const HIGHEST: f32 = LARGEST as f32 / ACTIVATION;
/// Features are centred here, because that trains faster. The crate has this in its biases.
const CENTRE: i32 = (LARGEST + 1) / 2;

/// Where a layer is among the parameters: each unit has its weights, and then its bias.
#[derive(Clone, Copy)]
pub struct Dense<const INPUTS: usize, const UNITS: usize>(usize);

pub const SCREEN: Dense<QUICK, 8> = Dense(0);
pub const GLANCE: Dense<8, 4> = Dense(SCREEN.end());
pub const FIRST: Dense<INPUTS, 24> = Dense(GLANCE.end());
pub const SECOND: Dense<24, 12> = Dense(FIRST.end());
pub const VERDICT: Dense<24, 4> = Dense(SECOND.end());
pub const STICKINESS: usize = VERDICT.end();
pub const PARAMETERS: usize = STICKINESS + 1;
pub type Parameters = [f32; PARAMETERS];

pub const SHAPES: [Shape; 5] = [
    SCREEN.shape(Role::ReadsFeatures),
    GLANCE.shape(Role::Output),
    FIRST.shape(Role::ReadsFeatures),
    SECOND.shape(Role::Hidden),
    VERDICT.shape(Role::Output),
];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    ReadsFeatures,
    Hidden,
    Output,
}

pub struct Shape {
    start: usize,
    pub inputs: usize,
    pub units: usize,
    role: Role,
}

impl<const INPUTS: usize, const UNITS: usize> Dense<INPUTS, UNITS> {
    const fn row(self, unit: usize) -> usize {
        self.0 + (INPUTS + 1) * unit
    }

    pub const fn bias(self, unit: usize) -> usize {
        self.row(unit) + INPUTS
    }

    const fn end(self) -> usize {
        self.row(UNITS)
    }

    const fn shape(self, role: Role) -> Shape {
        Shape { start: self.0, inputs: INPUTS, units: UNITS, role }
    }

    pub fn forward(self, all: &Parameters, inputs: &[f32; INPUTS]) -> [f32; UNITS] {
        from_fn(|unit| {
            let row = &all[self.row(unit)..][..=INPUTS];
            // Four partial sums can be one vector instruction.
            let mut sums = [row[INPUTS], 0.0, 0.0, 0.0];
            for (weights, inputs) in row[..INPUTS].chunks(4).zip(inputs.chunks(4)) {
                sums.iter_mut().zip(weights).zip(inputs).for_each(|((sum, w), x)| *sum += w * x);
            }
            sums.iter().sum()
        })
    }

    /// Adds to `gradient`, and returns the slope of each input.
    pub fn backward(
        self,
        all: &Parameters,
        gradient: &mut Parameters,
        &inputs: &[f32; INPUTS],
        slopes: [f32; UNITS],
    ) -> [f32; INPUTS] {
        let mut back = [0.0; INPUTS];
        for (unit, slope) in slopes.into_iter().enumerate() {
            let weights = &all[self.row(unit)..][..INPUTS];
            let row = &mut gradient[self.row(unit)..][..=INPUTS];
            row[INPUTS] += slope;
            for index in 0..INPUTS {
                row[index] += slope * inputs[index];
                back[index] += slope * weights[index];
            }
        }
        back
    }

    fn layer<const GROUPS: usize>(self, table: &[i16]) -> Layer<INPUTS, GROUPS> {
        let unit = |row: &[i16]| (from_fn(|input| row[input] as i8), row[INPUTS]);
        Layer::new(&from_fn::<_, UNITS, _>(|index| unit(&table[self.row(index)..])))
    }
}

/// For each unit, its layer's role and where its weights are. Its bias is at their end.
fn units() -> impl Iterator<Item = (Role, Range<usize>)> {
    SHAPES.iter().flat_map(|shape| {
        let starts = (0..shape.units).map(|unit| shape.start + unit * (shape.inputs + 1));
        starts.map(|start| (shape.role, start..start + shape.inputs))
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
    let scaled = ((i32::from(feature) - i32::from(zero)) * i32::from(gain)) >> 4;
    centred(scaled.clamp(0, LARGEST) as f32)
}

/// The zero and the gain that spread the middle 97 % of a feature's values over an input's range.
pub fn scale_for(mut values: Vec<i16>) -> [i16; 2] {
    values.sort_unstable();
    let [low, high] = [15, 985].map(|permille| f32::from(values[values.len() * permille / 1000]));
    let gain = (16.0 * LARGEST as f32 / (high - low).max(1.0)).round().clamp(1.0, 128.0);
    [((low + high) / 2.0 - 16.0 * CENTRE as f32 / gain).round() as i16, gain as i16]
}

/// Random weights, which look at every beat and keep what is held.
pub fn untrained(random: &mut fastrand::Rng) -> Parameters {
    let mut all = [0.0; PARAMETERS];
    for (role, row) in units() {
        let (size, bias) =
            if role == Role::Output { (0.07, 0.0) } else { (2.7 / (row.len() as f32).sqrt(), 0.5) };
        all[row.end] = bias;
        all[row].fill_with(|| (random.f32() - 0.5) * size);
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
    for (role, row) in units() {
        let weights = &all[row.clone()];
        let mean_input = if role == Role::ReadsFeatures { 0.0 } else { HALF };
        let middle = all[row.end] + mean_input * weights.iter().sum::<f32>();
        let reach = HALF * weights.iter().map(|weight| weight.abs()).sum::<f32>();
        let share = (LARGEST_SUM / (middle.abs() + reach)).min(1.0);
        all[row.end] *= share;
        all[row].iter_mut().for_each(|w| *w = (*w * share).clamp(-127.0 / WEIGHT, 127.0 / WEIGHT));
    }
}

/// With the weights that the crate would have.
pub fn rounded(mut all: Parameters) -> Parameters {
    for (_, row) in units() {
        all[row].iter_mut().for_each(|weight| *weight = (*weight * WEIGHT).round() / WEIGHT);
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
        for (role, row) in units() {
            let extra = in_bias(role, &values[row.clone()]);
            values[row.end] = (all[row.end] * ONE as f32 + extra).round() as i16;
        }
        values[STICKINESS] = (all[STICKINESS] * ONE as f32).round() as i16;
        Self { scales, values }
    }

    pub fn parameters(&self) -> Parameters {
        let mut all = self.values.map(|value| f32::from(value) / WEIGHT);
        for (role, row) in units() {
            let extra = in_bias(role, &self.values[row.clone()]);
            all[row.end] = (f32::from(self.values[row.end]) - extra) / ONE as f32;
        }
        all[STICKINESS] = f32::from(self.values[STICKINESS]) / ONE as f32;
        all
    }

    pub fn model(&self) -> Model {
        Model {
            scales: self.scales,
            screen: SCREEN.layer(&self.values),
            glance: GLANCE.layer(&self.values),
            first: FIRST.layer(&self.values),
            second: SECOND.layer(&self.values),
            verdict: VERDICT.layer(&self.values),
            stickiness: self.values[STICKINESS].into(),
        }
    }
}

/// What the crate's bias also holds: the centring of features, and a half that rounds the sum.
fn in_bias(role: Role, weights: &[i16]) -> f32 {
    let centring = weights.iter().map(|&weight| f32::from(weight) * CENTRE as f32).sum::<f32>();
    match role {
        Role::ReadsFeatures => WEIGHT / 2.0 - centring,
        Role::Hidden => WEIGHT / 2.0,
        Role::Output => 0.0,
    }
}
