//! The report's neural motion gate, in integers.

mod layers;

use super::gate::WINDOW;
use super::{GateWindow, MotionGate};
use crate::error::require;
use crate::{ConfigError, I16F16};
use layers::{NETWORK_LEN, classify};

/// The first byte of a weights file. Both formats have the same layers, but each is fitted for its
/// own way of remembering earlier windows.
const SHORT_MEMORY_FORMAT: u8 = 1;
const LONG_MEMORY_FORMAT: u8 = 2;
const WEIGHTS_LEN: usize = 1 + 2 * NETWORK_LEN;

/// How likely each kind of motion is. The three add up to 1, less rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Probabilities {
    /// Sitting, standing or lying.
    pub idle: I16F16,
    /// Walking, running or stairs.
    pub walk: I16F16,
    /// Any other motion, such as shaking, cycling or rowing.
    pub shake: I16F16,
}

/// A gate that uses two small convolutional networks to recognise walking (ELE 547). Unlike
/// [`RuleGate`](super::RuleGate), it rejects most cycling, rowing and leg exercises.
///
/// Each second, one network reads ten samples of the swing axis, and the other reads the cross
/// axis. Their probabilities are averaged. Walking means P(walk) > 0.4 and P(shake) < 0.5.
///
/// ```
/// use pedometry::detect::{NeuralGate, ZeroCrossing, ZeroCrossingConfig};
/// use pedometry::{Gyro, SampleRate, StepDetector};
///
/// let config = ZeroCrossingConfig::recommended(SampleRate::from_hz(10));
/// let mut detector = ZeroCrossing::<f32, _>::with_gate(config, NeuralGate::new())?;
/// detector.update_batch(&[Gyro::new(0.0, 1.0, 0.0); 10]);
/// assert!(detector.gate().probabilities().is_some_and(|last| last.idle > 0.8));
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
///
/// # Differences from the report
///
/// | | The report | `NeuralGate` |
/// |---|---|---|
/// | Axes | X and Z of one right leg | the swing axis and the next most active, on either leg |
/// | Input | rotation | its signed square root, with the faster direction always given the same sign |
/// | Convolutions, each with a max-pool | 64 and 32 filters | 20 and 24 filters, three samples wide |
/// | Dense layers | 80, 30 and 3 units | 16, 12 and 3 units |
/// | Arithmetic | floating point | 8-bit weights and 16-bit activations |
/// | Memory | none | the split between walk and shake is averaged over about 6 s |
///
/// The memory is needed because one second of an unfamiliar gait often looks like pedalling.
#[derive(Clone, Debug)]
pub struct NeuralGate {
    weights: &'static [u8; WEIGHTS_LEN],
    last: Option<Probabilities>,
    /// The running average of P(walk) less P(shake), in 1/65536.
    lead: i32,
}

impl NeuralGate {
    /// The gate with the crate's own weights, for the knee, ankle or foot.
    pub const fn new() -> Self {
        Self { weights: include_bytes!("weights.bin"), last: None, lead: 0 }
    }

    /// The gate with weights that `tools/train gate --out FILE` fitted to your own recordings.
    /// Pass `include_bytes!("FILE")`. A file from an earlier version gives the results that it
    /// gave there.
    ///
    /// # Errors
    /// `weights` must be a whole file from that command.
    pub const fn with_weights(weights: &'static [u8]) -> Result<Self, ConfigError> {
        let is_whole = weights.len() == WEIGHTS_LEN
            && matches!(weights[0], SHORT_MEMORY_FORMAT | LONG_MEMORY_FORMAT);
        require!(is_whole, "weights", "a whole file from `tools/train gate`");
        let weights = weights.first_chunk().expect("the length is checked");
        Ok(Self { weights, last: None, lead: 0 })
    }

    /// What it made of the last window. `None` until a stream's first second is complete.
    pub const fn probabilities(&self) -> Option<Probabilities> {
        self.last
    }

    /// The lead of walk over shake, pooled with that of earlier windows: one second of gait can
    /// look like one of pedalling.
    fn pooled(&self, lead: i32, idle: i32) -> i32 {
        if self.weights[0] == LONG_MEMORY_FORMAT {
            // It outlasts the second or two for which a slow walker's foot stands.
            return (lead + 5 * self.lead) / 6;
        }
        match self.last {
            Some(last) if last.idle.to_bits().max(idle) < 1 << 15 => {
                (lead + 2 * (last.walk - last.shake).to_bits()) / 3
            }
            _ => lead,
        }
    }
}

impl Default for NeuralGate {
    fn default() -> Self {
        Self::new()
    }
}

impl MotionGate for NeuralGate {
    fn is_walking(&mut self, window: &GateWindow) -> bool {
        let (swing_weights, cross_weights) = self.weights[1..].split_at(NETWORK_LEN);
        let (swing, cross) = (
            classify(swing_weights, &window.swing, 1),
            classify(cross_weights, &window.cross, upright_sign(&window.cross)),
        );
        // Each is in 1/32768, so their sum is their mean in 1/65536.
        let mean = |class: usize| swing[class] + cross[class];
        let (idle, moving) = (mean(0), mean(1) + mean(2));
        self.lead = self.pooled(mean(1) - mean(2), idle);
        let walk = ((moving + self.lead) / 2).clamp(0, moving.max(0));
        let [idle, walk, shake] = [idle, walk, moving - walk].map(I16F16::from_bits);
        self.last = Some(Probabilities { idle, walk, shake });
        walk > const { I16F16::lit("0.4") } && shake < const { I16F16::lit("0.5") }
    }

    fn reset(&mut self) {
        (self.last, self.lead) = (None, 0);
    }
}

/// The sign that makes an axis's faster side positive. Either leg then looks the same.
fn upright_sign(dps: &[i16; WINDOW]) -> i16 {
    let signed_square = |&rate: &i16| {
        let rate = i32::from(rate).clamp(-4096, 4096);
        rate * rate.abs()
    };
    if dps.iter().map(signed_square).sum::<i32>() < 0 { -1 } else { 1 }
}
