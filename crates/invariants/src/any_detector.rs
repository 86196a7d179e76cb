//! Each detector, in its recommended configuration or in an arbitrary one.

use crate::any_smoother::AnySmoother;
use crate::input::Input;
use crate::values::TestNumber;
use pedometry::detect::*;
use pedometry::{Accel, ConfigError, Gyro, SampleRate};

pub type Built<S> = Result<Box<dyn StepDetector<Sample = S>>, ConfigError>;

#[derive(Clone, Copy)]
pub struct Recipe {
    pub placement: Placement,
    pub rate: SampleRate,
    pub is_recommended: bool,
}

/// The recommended `$config` or, if the recipe is not for that, these fields from the input.
macro_rules! vary {
    ($recipe:ident, $input:ident, $config:expr, { $($field:ident: $range:expr),* } $($other:ident = $value:expr),*) => {{
        let mut config = $config;
        if !$recipe.is_recommended {
            $(config.$field = $input.setting($range) as _;)*
            $(config.$other = $value;)*
        }
        config
    }};
}

impl Recipe {
    pub fn read(input: &mut Input) -> Self {
        let placement = input.pick(&[Placement::Wrist, Placement::Body, Placement::Leg]);
        Self { placement, rate: input.rate(), is_recommended: !input.flag() }
    }

    pub fn accel<N: TestNumber>(self, input: &mut Input) -> Built<Accel<N>> {
        Ok(match input.byte() % 5 {
            0 => Box::new(Rhythm::new(self.placement, self.rate)?),
            1 => Box::new(Midpoint::new(self.midpoint(input))?),
            2 => Box::new(FootImpact::new(self.foot_impact(input))?),
            3 if self.is_recommended => Box::new(PeakWindow::new(self.peak_window(input))?),
            3 => Box::new(PeakWindow::with_smoother(
                self.peak_window(input),
                AnySmoother::chain(input),
            )?),
            _ if self.is_recommended => Box::new(WalkRun::new(self.walk_run(input))?),
            _ => Box::new(WalkRun::with_smoother(self.walk_run(input), AnySmoother::chain(input))?),
        })
    }

    pub fn pair<N: TestNumber>(self, input: &mut Input) -> Built<[Accel<N>; 2]> {
        Ok(Box::new(FootImpactPair::new(self.foot_impact(input))?))
    }

    pub fn gyro<N: TestNumber>(self, input: &mut Input) -> Built<Gyro<N>> {
        let config = vary!(self, input, ZeroCrossingConfig::recommended(self.rate), {
            smoothing_ms: 0..=1000, hysteresis_dps: 0..=500, min_stride_ms: 0..=2000,
            regular_strides: 1..=8
        } count_pivots = input.flag(), hold_gate_open = input.flag());
        Ok(match input.flag() {
            true => Box::new(ZeroCrossing::with_gate(config, NeuralGate::new())?),
            false => Box::new(ZeroCrossing::new(config)?),
        })
    }

    fn midpoint(self, input: &mut Input) -> MidpointConfig {
        vary!(self, input, MidpointConfig::recommended(self.placement, self.rate), {
            tick_ms: 10..=100, window_ms: 200..=5000, precision_mg: 0..=2000,
            min_swing_mg: 0..=4000, min_interval_ms: 0..=1000, regular_steps: 1..=32
        } magnitude_smoothing_ms = input.flag().then(|| input.setting(0..=1000)))
    }

    fn foot_impact(self, input: &mut Input) -> FootImpactConfig {
        vary!(self, input, FootImpactConfig::recommended(self.rate), {
            tick_ms: 10..=100, smoothing_ms: 0..=1000, average_ms: 100..=10000,
            margin_mg: 1..=8000, hold_off_ms: 0..=2000, brisk_hold_off_ms: 0..=2000,
            brisk_jerk_g_per_s: 1..=1000, regular_impacts: 1..=32
        })
    }

    fn peak_window(self, input: &mut Input) -> PeakWindowConfig {
        vary!(self, input, PeakWindowConfig::recommended(self.placement, self.rate), {
            tick_ms: 10..=100, window_ticks: 3..=33, threshold_order: 1..=8,
            sensitivity_mg: 1..=4000, min_interval_ms: 0..=1000, regular_steps: 1..=32
        } magnitude_smoothing_ms = input.flag().then(|| input.setting(0..=1000)))
    }

    fn walk_run(self, input: &mut Input) -> WalkRunConfig {
        vary!(self, input, WalkRunConfig::recommended(self.placement, self.rate), {
            tick_ms: 10..=100, gravity_ms: 100..=10000, walk_threshold_mg: 1..=4000,
            run_threshold_mg: 2..=8000, hysteresis_mg: 0..=4000, min_interval_ms: 0..=1000,
            max_run_interval_ms: 200..=2000
        })
    }
}
