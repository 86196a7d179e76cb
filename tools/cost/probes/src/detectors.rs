//! Each detector in its recommended configuration, from raw axes to count.

use crate::Probe;
use pedometry::Placement::Wrist;
use pedometry::detect::{
    FootImpact, FootImpactConfig, Midpoint, MidpointConfig, NeuralGate, PeakWindow,
    PeakWindowConfig, WalkRun, WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::{Accel, ConfigError, Gyro, I16F16, Pedometer, Rhythm};
use pedometry::{SampleRate, Scale, StepDetector};

macro_rules! valid {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => panic!("{}", error.field()),
        }
    };
}

const ACCEL: Scale = valid!(Scale::new(1024, 1));
const GYRO: Scale = valid!(Scale::new(8, 1));

macro_rules! detectors {
    ($($detector:ty),+: $sample:ident at $scale:ident, |$rate:ident| $new:expr) => {$(
        impl Probe for $detector {
            const START: Self = {
                let $rate = SampleRate::from_hz(25);
                valid!($new)
            };

            fn at($rate: SampleRate) -> Result<Self, ConfigError> {
                $new
            }

            #[inline(always)]
            fn step(&mut self, axes: [i16; 3]) -> u32 {
                self.update($sample::from_counts(axes, $scale)).map_or(0, |steps| steps.count())
            }
        }
    )+};
}

detectors!(Rhythm<f32>, Rhythm<I16F16>: Accel at ACCEL, |rate| Self::new(Wrist, rate));
detectors!(Midpoint<f32>, Midpoint<I16F16>: Accel at ACCEL,
    |rate| Self::new(MidpointConfig::recommended(Wrist, rate)));
detectors!(PeakWindow<f32>, PeakWindow<I16F16>: Accel at ACCEL,
    |rate| Self::new(PeakWindowConfig::recommended(Wrist, rate)));
detectors!(FootImpact<f32>, FootImpact<I16F16>: Accel at ACCEL,
    |rate| Self::new(FootImpactConfig::recommended(rate)));
detectors!(WalkRun<f32>, WalkRun<I16F16>: Accel at ACCEL,
    |rate| Self::new(WalkRunConfig::recommended(Wrist, rate)));
detectors!(ZeroCrossing<f32>, ZeroCrossing<I16F16>: Gyro at GYRO,
    |rate| Self::new(ZeroCrossingConfig::recommended(rate)));
detectors!(ZeroCrossing<f32, NeuralGate>, ZeroCrossing<I16F16, NeuralGate>: Gyro at GYRO,
    |rate| Self::with_gate(ZeroCrossingConfig::recommended(rate), NeuralGate::new()));

/// The README's code.
impl Probe for Pedometer<Rhythm<I16F16>> {
    const START: Self = Self::new(Rhythm::START);

    fn at(rate: SampleRate) -> Result<Self, ConfigError> {
        Rhythm::at(rate).map(Self::new)
    }

    #[inline(always)]
    fn step(&mut self, axes: [i16; 3]) -> u32 {
        self.update(Accel::from_mg(axes)).map_or(0, |steps| steps.count())
    }
}

/// Rhythm on 1000 counts a g, a scale that is not a power of two.
#[derive(Debug)]
pub struct MilliG(Rhythm<I16F16>);

impl Probe for MilliG {
    const START: Self = Self(Rhythm::START);

    fn at(rate: SampleRate) -> Result<Self, ConfigError> {
        Rhythm::at(rate).map(Self)
    }

    #[inline(always)]
    fn step(&mut self, axes: [i16; 3]) -> u32 {
        self.0.update(Accel::from_mg(axes)).map_or(0, |steps| steps.count())
    }
}

/// The README's pedometer, given a driver's 16 samples at once or one by one. Only the call that
/// feeds them is counted.
#[derive(Debug)]
#[repr(C)]
pub struct Batched<const AT_ONCE: bool> {
    pedometer: Pedometer<Rhythm<I16F16>>,
    len: usize,
    samples: [Accel<I16F16>; 16],
}

impl<const AT_ONCE: bool> Probe for Batched<AT_ONCE> {
    const START: Self = {
        let blank = Accel::new(I16F16::ZERO, I16F16::ZERO, I16F16::ZERO);
        Self { pedometer: Pedometer::START, len: 0, samples: [blank; 16] }
    };

    fn at(rate: SampleRate) -> Result<Self, ConfigError> {
        Ok(Self { pedometer: Pedometer::at(rate)?, ..Self::START })
    }

    #[inline(always)]
    fn step(&mut self, axes: [i16; 3]) -> u32 {
        self.samples[self.len % 16] = Accel::from_mg(axes);
        self.len += 1;
        if !self.len.is_multiple_of(16) {
            0
        } else if AT_ONCE {
            self.pedometer.update_batch(&self.samples)
        } else {
            let events = self.samples.iter().filter_map(|&sample| self.pedometer.update(sample));
            events.map(|steps| steps.count()).sum()
        }
    }
}
