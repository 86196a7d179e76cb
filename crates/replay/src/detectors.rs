//! The detectors on offer. To add one, give it a variant, and an arm in `traits` and in `build`.

use crate::feed::{Feed, FromF64, accel, gyro};
use clap::ValueEnum;
use pedometry::detect::{
    FootImpact, FootImpactConfig, Midpoint, MidpointConfig, PeakWindow, PeakWindowConfig, WalkRun,
    WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::{ConfigError, Placement, Rhythm, SampleRate};
use pedometry_logs::Sensor;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Detector {
    #[default]
    Rhythm,
    Midpoint,
    PeakWindow,
    FootImpact,
    WalkRun,
    Gyro,
    GyroNet,
}

/// What a detector needs and gives.
pub struct Traits {
    pub sensor: Sensor,
    pub leg_only: bool,
    pub gives_gait: bool,
}

impl Detector {
    pub fn traits(self) -> Traits {
        let plain = Traits { sensor: Sensor::Accel, leg_only: false, gives_gait: false };
        match self {
            Self::Midpoint | Self::PeakWindow => plain,
            Self::FootImpact => Traits { leg_only: true, ..plain },
            Self::Rhythm | Self::WalkRun => Traits { gives_gait: true, ..plain },
            Self::GyroNet => Self::Gyro.traits(),
            Self::Gyro => Traits { sensor: Sensor::Gyro, leg_only: true, ..plain },
        }
    }

    pub fn is_published(self) -> bool {
        self != Self::Rhythm
    }

    pub fn build<N: FromF64>(
        self,
        placement: Placement,
        rate: SampleRate,
        published: bool,
    ) -> Result<Box<dyn Feed>, ConfigError> {
        macro_rules! config {
            ($config:ident $(, $placement:ident)?) => {
                if published { $config::published(rate) } else { $config::recommended($($placement,)? rate) }
            };
        }
        Ok(match self {
            Self::Rhythm => accel(Rhythm::<N>::new(placement, rate)?),
            Self::Midpoint => accel(Midpoint::<N>::new(config!(MidpointConfig, placement))?),
            Self::PeakWindow => accel(PeakWindow::<N>::new(config!(PeakWindowConfig, placement))?),
            Self::FootImpact => accel(FootImpact::<N>::new(config!(FootImpactConfig))?),
            Self::WalkRun => accel(WalkRun::<N>::new(config!(WalkRunConfig, placement))?),
            Self::Gyro => gyro(ZeroCrossing::<N>::new(config!(ZeroCrossingConfig))?),
            Self::GyroNet => {
                let gate = pedometry::detect::NeuralGate::new();
                gyro(ZeroCrossing::<N, _>::with_gate(config!(ZeroCrossingConfig), gate)?)
            }
        })
    }
}
