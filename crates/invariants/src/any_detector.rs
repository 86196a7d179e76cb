//! Each detector, in its recommended configuration or in an arbitrary one.

use crate::any::{Any, setting};
use crate::any_smoother::Series;
use crate::values::TestNumber;
use arbitrary::{Arbitrary, Result, Unstructured};
use pedometry::detect::*;
use pedometry::{Accel, ConfigError, Gyro, Pedometer, SampleRate};

pub type Built<S> = Result<Box<dyn StepDetector<Sample = S>>, ConfigError>;

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub placement: Placement,
    pub is_recommended: bool,
    pub kind: Kind,
    /// Whether a `Pedometer` goes directly on the detector, as in firmware.
    has_own_pedometer: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Accel(AccelKind),
    Pair(FootImpactConfig),
    Gyro { config: ZeroCrossingConfig, is_neural: bool },
}

#[derive(Clone, Copy, Debug)]
pub enum AccelKind {
    Rhythm(SampleRate),
    Midpoint(MidpointConfig),
    FootImpact(FootImpactConfig),
    PeakWindow(PeakWindowConfig, Option<Series>),
    WalkRun(WalkRunConfig, Option<Series>),
}

impl Arbitrary<'_> for Recipe {
    fn arbitrary(u: &mut Unstructured) -> Result<Self> {
        let placement = *u.choose(&[Placement::Wrist, Placement::Body, Placement::Leg])?;
        let (Any(rate), is_varied, has_own_pedometer) = u.arbitrary()?;
        let smoother = if is_varied { Some(u.arbitrary()?) } else { None };
        let smoothing_ms =
            if is_varied && u.arbitrary()? { Some(setting(u, 0..=1000)?) } else { None };
        macro_rules! vary {
            ($config:expr, { $($field:ident: $range:expr),* } $($other:ident = $value:expr),*) => {{
                let mut config = $config;
                if is_varied {
                    $(config.$field = setting(u, $range)? as _;)*
                    $(config.$other = $value;)*
                }
                config
            }};
        }
        let kind = match u.int_in_range(0..=8)? {
            0 | 1 => Kind::Accel(AccelKind::Rhythm(rate)),
            2 => {
                let config = vary!(MidpointConfig::recommended(placement, rate), {
                    tick_ms: 10..=100, window_ms: 200..=5000, precision_mg: 0..=2000,
                    min_swing_mg: 0..=4000, min_interval_ms: 0..=1000, regular_steps: 1..=32
                } magnitude_smoothing_ms = smoothing_ms);
                Kind::Accel(AccelKind::Midpoint(config))
            }
            3 => {
                let config = vary!(PeakWindowConfig::recommended(placement, rate), {
                    tick_ms: 10..=100, window_ticks: 3..=33, threshold_order: 1..=8,
                    sensitivity_mg: 1..=4000, min_interval_ms: 0..=1000, regular_steps: 1..=32
                } magnitude_smoothing_ms = smoothing_ms);
                Kind::Accel(AccelKind::PeakWindow(config, smoother))
            }
            4 => {
                let config = vary!(WalkRunConfig::recommended(placement, rate), {
                    tick_ms: 10..=100, gravity_ms: 100..=10000, walk_threshold_mg: 1..=4000,
                    run_threshold_mg: 2..=8000, hysteresis_mg: 0..=4000, min_interval_ms: 0..=1000,
                    max_run_interval_ms: 200..=2000
                });
                Kind::Accel(AccelKind::WalkRun(config, smoother))
            }
            5 | 6 => {
                let config = vary!(FootImpactConfig::recommended(rate), {
                    tick_ms: 10..=100, smoothing_ms: 0..=1000, average_ms: 100..=10000,
                    margin_mg: 1..=8000, hold_off_ms: 0..=2000, brisk_hold_off_ms: 0..=2000,
                    brisk_jerk_g_per_s: 1..=1000, regular_impacts: 1..=32
                });
                *u.choose(&[Kind::Accel(AccelKind::FootImpact(config)), Kind::Pair(config)])?
            }
            _ => {
                let config = vary!(ZeroCrossingConfig::recommended(rate), {
                    smoothing_ms: 0..=1000, hysteresis_dps: 0..=500, min_stride_ms: 0..=2000,
                    regular_strides: 1..=8
                } count_pivots = u.arbitrary()?, hold_gate_open = u.arbitrary()?);
                Kind::Gyro { config, is_neural: u.arbitrary()? }
            }
        };
        Ok(Self { placement, is_recommended: !is_varied, kind, has_own_pedometer })
    }
}

impl Recipe {
    pub fn accel<N: TestNumber>(self, kind: AccelKind) -> Built<Accel<N>> {
        match kind {
            AccelKind::Rhythm(rate) => self.boxed(Rhythm::new(self.placement, rate)?),
            AccelKind::Midpoint(config) => self.boxed(Midpoint::new(config)?),
            AccelKind::FootImpact(config) => self.boxed(FootImpact::new(config)?),
            AccelKind::PeakWindow(config, None) => self.boxed(PeakWindow::new(config)?),
            AccelKind::PeakWindow(config, Some(series)) => {
                self.boxed(PeakWindow::with_smoother(config, series.build())?)
            }
            AccelKind::WalkRun(config, None) => self.boxed(WalkRun::new(config)?),
            AccelKind::WalkRun(config, Some(series)) => {
                self.boxed(WalkRun::with_smoother(config, series.build())?)
            }
        }
    }

    pub fn gyro<N: TestNumber>(self, config: ZeroCrossingConfig, neural: bool) -> Built<Gyro<N>> {
        match neural {
            true => self.boxed(ZeroCrossing::with_gate(config, NeuralGate::new())?),
            false => self.boxed(ZeroCrossing::new(config)?),
        }
    }

    pub fn pair<N: TestNumber>(self, config: FootImpactConfig) -> Built<[Accel<N>; 2]> {
        self.boxed(FootImpactPair::new(config)?)
    }

    fn boxed<D: StepDetector + 'static>(self, detector: D) -> Built<D::Sample> {
        Ok(if self.has_own_pedometer {
            Box::new(Pedometer::new(detector))
        } else {
            Box::new(detector)
        })
    }
}
