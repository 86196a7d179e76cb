//! The gyroscope zero-crossing detector of the ELE 547 report.

mod axes;
mod gate;
#[cfg(feature = "gyro-net")]
mod neural;

pub use gate::{GateWindow, MotionGate, RuleGate};
#[cfg(feature = "gyro-net")]
pub use neural::{NeuralGate, Probabilities};

use super::parts::{Algorithm, Average, Engine, Regulator, Resampler, SILENCE_MS, step_detector};
use super::{StepDetector, Steps, Trace};
use crate::error::{attempt, require};
use crate::sample::FULL_SCALE;
use crate::{ConfigError, Gyro, I16F16, Number, SampleRate};
use axes::AxisFinder;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;

const TICK_MS: u16 = 100;
const STEPS_A_STRIDE: u8 = 2;
const LONGEST_STRIDE_MS: u16 = STEPS_A_STRIDE as u16 * SILENCE_MS;

/// Settings of [`ZeroCrossing`]. Start from a constructor, and change what you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ZeroCrossingConfig {
    /// The sensor's rate: 10 to 400 Hz. It is averaged down to 10 Hz.
    pub rate: SampleRate,
    /// The lag of a low-pass on the swing: up to 1000.
    pub smoothing_ms: u16,
    /// A crossing must start below the negative of this value, and rise to at least this value: up
    /// to 500.
    pub hysteresis_dps: u16,
    /// A crossing sooner than this after the last is ignored: up to 2000.
    pub min_stride_ms: u16,
    /// How many strides in a row start the counting: 1 to 8. They must be at most 4 s apart.
    pub regular_strides: u8,
    /// Whether to credit one stride missing from a steady walk. A foot that pivots does not swing.
    pub count_pivots: bool,
    /// Whether to keep counting for one more second after the gate closes. A slow stride can end in
    /// a second that is mostly standing.
    pub hold_gate_open: bool,
}

impl ZeroCrossingConfig {
    /// The report's bare crossings, for level walking with the sensor on the shin.
    ///
    /// They overcount on the foot, whose rotation rests at zero in each stance, and in a run or up
    /// stairs, where the leg can turn back briefly under the load.
    pub const fn published(rate: SampleRate) -> Self {
        Self {
            rate,
            smoothing_ms: 0,
            hysteresis_dps: 0,
            min_stride_ms: 0,
            regular_strides: 1,
            count_pivots: false,
            hold_gate_open: false,
        }
    }

    /// For the knee, ankle or foot, with guards against the wobble of a planted leg.
    pub const fn recommended(rate: SampleRate) -> Self {
        Self {
            rate,
            smoothing_ms: 75,
            hysteresis_dps: 20,
            min_stride_ms: 600,
            regular_strides: 2,
            count_pivots: true,
            hold_gate_open: true,
        }
    }
}

/// Counts upward zero crossings of one leg's swing, in the seconds that a [`MotionGate`] classifies
/// as walking (ELE 547).
///
/// The report uses a fixed axis, and counts a crossing as one step. This detector finds the axis
/// and its sign itself, so it works on either leg. It counts two steps for each crossing, because a
/// leg swings once in a stride.
///
/// Steps are reported at the end of each second. A stride is dated at the crossing that ends the
/// leg's swing in its faster direction, which is chosen as the walk begins. That is usually heel
/// strike on the shin, and toe-off on the foot.
///
/// ```
/// use pedometry::SampleRate;
/// use pedometry::detect::{GateWindow, MotionGate, ZeroCrossing, ZeroCrossingConfig};
///
/// struct BriskOnly;
///
/// impl MotionGate for BriskOnly {
///     fn is_walking(&mut self, window: &GateWindow) -> bool {
///         window.swing.iter().any(|&dps| dps > 300)
///     }
/// }
///
/// let config = ZeroCrossingConfig::recommended(SampleRate::from_hz(50));
/// let detector = ZeroCrossing::<f32, _>::with_gate(config, BriskOnly)?;
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ZeroCrossing<N, G = RuleGate> {
    engine: Engine<Swings<G>>,
    number: PhantomData<N>,
}

impl<N: Number> ZeroCrossing<N> {
    /// A detector behind the [`RuleGate`].
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn new(config: ZeroCrossingConfig) -> Result<Self, ConfigError> {
        Self::with_gate(config, RuleGate)
    }
}

impl<N: Number, G: MotionGate> ZeroCrossing<N, G> {
    /// A detector behind another gate.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn with_gate(config: ZeroCrossingConfig, gate: G) -> Result<Self, ConfigError> {
        // A `const fn` may not drop a generic value, even to return an error.
        let gate = ManuallyDrop::new(gate);
        let resampler = attempt!(Resampler::new(config.rate, TICK_MS));
        require!(config.smoothing_ms in 0..=1000);
        require!(config.hysteresis_dps in 0..=500);
        require!(config.min_stride_ms in 0..=2000);
        require!(config.regular_strides in 1..=8);
        let algorithm = Swings {
            walking: false,
            armed: false,
            count_pivots: config.count_pivots,
            hold_gate_open: config.hold_gate_open,
            regulator: Regulator::new(config.regular_strides),
            hysteresis: config.hysteresis_dps as i16,
            min_stride_ms: config.min_stride_ms,
            smoothing_ms: config.smoothing_ms,
            swing: Average::new(config.smoothing_ms, TICK_MS),
            axes: AxisFinder::new(),
            gate: ManuallyDrop::into_inner(gate),
        };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: PhantomData })
    }

    /// The gate, to read what it made of the last window.
    pub const fn gate(&self) -> &G {
        &self.engine.algorithm.gate
    }
}

impl<N: Number, G: MotionGate> StepDetector for ZeroCrossing<N, G> {
    step_detector!(Gyro<N>);
}

#[derive(Clone, Debug)]
struct Swings<G> {
    /// The gate's last verdict.
    walking: bool,
    /// Whether the swing has been low since the last crossing. It outlives the window, so a
    /// crossing at the edge counts once.
    armed: bool,
    count_pivots: bool,
    hold_gate_open: bool,
    regulator: Regulator,
    hysteresis: i16,
    min_stride_ms: u16,
    smoothing_ms: u16,
    swing: Average,
    axes: AxisFinder,
    gate: G,
}

impl<G: MotionGate> Swings<G> {
    fn close_window(&mut self) -> Option<Steps> {
        let is_under_way = self.regulator.stepped_within(LONGEST_STRIDE_MS + TICK_MS);
        let (window, len) = self.axes.take(is_under_way);
        let is_held_open = self.hold_gate_open && self.walking;
        // A window cut short by a flush goes by the verdict on the last whole one.
        if len == window.swing.len() {
            self.walking = self.gate.is_walking(&window);
        }
        let is_open = self.walking || is_held_open;
        let mut found = None;
        let correction = self.axes.correction();
        let mut rates = window.swing.get(..len).unwrap_or_default().iter();
        while let Some(&rate) = rates.next() {
            self.regulator.advance(TICK_MS);
            let swing = self.swing.update(i32::from(rate) * correction);
            if swing < -i32::from(self.hysteresis) {
                self.armed = true;
            } else if self.armed && swing >= i32::from(self.hysteresis) {
                self.armed = false;
                if is_open && !self.regulator.stepped_within(self.min_stride_ms) {
                    let age_ms = rates.len() as u16 * TICK_MS + self.smoothing_ms;
                    if self.count_pivots && self.regulator.skipped_one() {
                        found = Steps::join(found, Steps::new(STEPS_A_STRIDE, age_ms, 0, None));
                    }
                    found = Steps::join(found, self.regulator.step(STEPS_A_STRIDE, age_ms));
                }
            }
        }
        found
    }
}

impl<G: MotionGate> Algorithm for Swings<G> {
    const WILD: i32 = FULL_SCALE;

    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps> {
        if self.axes.push(axes) { self.close_window() } else { None }
    }

    fn finish(&mut self) -> Option<Steps> {
        let found = self.close_window();
        (self.walking, self.armed, self.axes) = (false, false, AxisFinder::new());
        self.swing.set(0);
        self.regulator.restart();
        self.gate.reset();
        found
    }

    fn trace(&self) -> Trace {
        Trace {
            signal: I16F16::from_bits(self.axes.latest_swing() << 16),
            threshold: I16F16::from_bits(i32::from(self.hysteresis) << 16),
        }
    }
}
