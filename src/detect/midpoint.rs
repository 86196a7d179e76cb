//! The dynamic midpoint detector.

use super::parts::{
    Algorithm, Engine, Loss, Regulator, Resampler, SmoothedMagnitude, step_detector,
};
use super::{Placement, StepDetector, Steps, Trace};
use crate::error::{attempt, require};
use crate::sample::from_mg;
use crate::{Accel, ConfigError, Number, SampleRate};
use core::marker::PhantomData;

/// Settings of [`Midpoint`]. Start from a constructor, and change what you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct MidpointConfig {
    /// The sensor's rate: 10 to 400 Hz.
    pub rate: SampleRate,
    /// The detector's internal sample period, called a *tick*: 10 to 100. Samples are averaged or
    /// repeated to match it.
    pub tick_ms: u16,
    /// `None` follows the most active axis. `Some` follows the length of the acceleration,
    /// through a low-pass that lags by so many milliseconds: up to 1000.
    pub magnitude_smoothing_ms: Option<u16>,
    /// How often the threshold is renewed: 200 to 5000.
    pub window_ms: u16,
    /// A crossing must fall by more than this in one tick: up to 2000.
    pub precision_mg: u16,
    /// Nothing counts after a window whose range was less than this: up to 4000.
    pub min_swing_mg: u16,
    /// A crossing sooner than this after a step is ignored: up to 1000.
    pub min_interval_ms: u16,
    /// How many steps in a row start the counting: 1 to 32. They must be at most 2 s apart.
    pub regular_steps: u8,
}

impl MidpointConfig {
    /// Butkow's algorithm, for the wrist, working at 50 Hz.
    ///
    /// The paper finds its precision by trial, and does not give the value. The same trial on wrist
    /// walks at 50 Hz gives 75 mg. A smaller value counts the ringing after a heel strike, and a
    /// larger one misses gentle steps.
    pub const fn published(rate: SampleRate) -> Self {
        Self {
            rate,
            tick_ms: 20,
            magnitude_smoothing_ms: None,
            window_ms: 1000,
            precision_mg: 75,
            min_swing_mg: 0,
            min_interval_ms: 0,
            regular_steps: 1,
        }
    }

    /// Follows the smoothed magnitude, with Zhao's limits on the time between steps. It waits for
    /// eight regular steps, where Zhao waits for four.
    pub const fn recommended(placement: Placement, rate: SampleRate) -> Self {
        let (tick_ms, smoothing_ms, precision_mg, min_swing_mg) = match placement {
            Placement::Wrist => (20, 80, 2, 50),
            Placement::Body | Placement::Leg => (40, 120, 0, 30),
        };
        Self {
            tick_ms,
            magnitude_smoothing_ms: Some(smoothing_ms),
            precision_mg,
            min_swing_mg,
            min_interval_ms: 240,
            regular_steps: 8,
            ..Self::published(rate)
        }
    }
}

/// Counts falls through the midpoint of the last window's range (Butkow, after Zhao 2010).
///
/// Nothing counts during the first window. A sample exactly on the threshold is still above it,
/// so the fall that follows is a step.
///
/// ```
/// use pedometry::detect::{Midpoint, MidpointConfig};
/// use pedometry::{Placement, SampleRate};
///
/// let config = MidpointConfig::recommended(Placement::Body, SampleRate::from_hz(25));
/// let detector = Midpoint::<f32>::new(config)?;
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Midpoint<N> {
    engine: Engine<Crossings>,
    number: PhantomData<N>,
}

impl<N: Number> Midpoint<N> {
    /// A detector at the start of a stream.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn new(config: MidpointConfig) -> Result<Self, ConfigError> {
        let resampler = attempt!(Resampler::new(config.rate, config.tick_ms));
        let magnitude =
            attempt!(SmoothedMagnitude::new(config.magnitude_smoothing_ms, config.tick_ms));
        require!(config.window_ms in 200..=5000);
        require!(config.precision_mg in 0..=2000);
        require!(config.min_swing_mg in 0..=4000);
        require!(config.min_interval_ms in 0..=1000);
        require!(config.regular_steps in 1..=32);
        let algorithm = Crossings {
            active: false,
            axis: 0,
            regulator: Regulator::new(config.regular_steps),
            tick_ms: config.tick_ms,
            window_ms: config.window_ms,
            window_age_ms: 0,
            min_interval_ms: config.min_interval_ms,
            precision: from_mg(config.precision_mg),
            min_swing: from_mg(config.min_swing_mg),
            threshold: 0,
            previous: 0,
            ranges: [Range::EMPTY; 3],
            magnitude,
        };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: PhantomData })
    }
}

impl<N: Number> StepDetector for Midpoint<N> {
    step_detector!(Accel<N>);
}

#[derive(Clone, Copy, Debug)]
struct Range {
    low: i32,
    high: i32,
}

impl Range {
    const EMPTY: Self = Self { low: 1 << 16, high: -(1 << 16) };

    fn include(&mut self, value: i32) {
        *self = Self { low: self.low.min(value), high: self.high.max(value) };
    }

    fn swing(&self) -> i32 {
        self.high - self.low
    }
}

#[derive(Clone, Debug)]
struct Crossings {
    /// Whether the last window swung enough for its midpoint to count.
    active: bool,
    axis: u8,
    regulator: Regulator,
    tick_ms: u16,
    window_ms: u16,
    window_age_ms: u16,
    min_interval_ms: u16,
    magnitude: SmoothedMagnitude,
    precision: i32,
    min_swing: i32,
    threshold: i32,
    previous: i32,
    ranges: [Range; 3],
}

impl Crossings {
    fn followed(&self, [x, y, z]: [i32; 3]) -> i32 {
        match self.axis {
            0 => x,
            1 => y,
            _ => z,
        }
    }

    fn renew_threshold(&mut self) {
        let mut widest = Range::EMPTY;
        for (axis, range) in (0..).zip(&mut self.ranges) {
            if range.swing() > widest.swing() {
                (self.axis, widest) = (axis, *range);
            }
            *range = Range::EMPTY;
        }
        self.threshold = (widest.low + widest.high) >> 1;
        self.active = widest.swing() >= self.min_swing;
        self.window_age_ms = 0;
    }
}

impl Algorithm for Crossings {
    const FILL_MS: u32 = 160;

    fn tick(&mut self, mut axes: [i32; 3]) -> Option<Steps> {
        if let Some(magnitude) = self.magnitude.update(axes) {
            axes[0] = magnitude;
        } else {
            self.ranges[1].include(axes[1]);
            self.ranges[2].include(axes[2]);
        }
        self.ranges[0].include(axes[0]);
        self.regulator.advance(self.tick_ms);

        let (old, new) = (self.previous, self.followed(axes));
        let is_step = old >= self.threshold
            && self.threshold > new
            && old - new > self.precision
            && self.active
            && self.regulator.elapsed_ms() >= self.min_interval_ms;

        self.window_age_ms += self.tick_ms;
        if self.window_age_ms >= self.window_ms {
            self.renew_threshold();
        }
        self.previous = self.followed(axes);
        if is_step { self.regulator.step_with_missed(self.magnitude.lag_ms()) } else { None }
    }

    fn finish(&mut self) -> Option<Steps> {
        (self.active, self.window_age_ms) = (false, 0);
        self.magnitude.restart();
        self.ranges = [Range::EMPTY; 3];
        self.regulator.restart();
        None
    }

    fn bridge(&mut self, loss: Loss) {
        self.regulator.bridge(loss);
    }

    fn trace(&self) -> Trace {
        Trace::in_g(self.previous, self.threshold)
    }
}
