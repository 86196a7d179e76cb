//! Runs a detector, in a `Pedometer`, over a recording.

use crate::corpus::Recording;
use crate::signal::{FromF32, Signal};
use pedometry::detect::{
    FootImpact, FootImpactConfig, Midpoint, MidpointConfig, NeuralGate, PeakWindow,
    PeakWindowConfig, WalkRun, WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::{ConfigError, Gap, I16F16, Pedometer, Placement, Rhythm, StepDetector};
use pedometry_score::Outcome;

/// A detector by its name in `replay`.
#[derive(Clone, Copy, PartialEq)]
pub enum Detector {
    Rhythm,
    Midpoint,
    PeakWindow,
    WalkRun,
    FootImpact,
    Gyro,
    GyroNet,
}

/// In the order of the variants.
pub const DETECTORS: [(&str, Detector); 7] = [
    ("rhythm", Detector::Rhythm),
    ("midpoint", Detector::Midpoint),
    ("peak-window", Detector::PeakWindow),
    ("walk-run", Detector::WalkRun),
    ("foot-impact", Detector::FootImpact),
    ("gyro", Detector::Gyro),
    ("gyro-net", Detector::GyroNet),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Config {
    Recommended,
    Published,
}

/// Gaps of `ms`, at random times, that take `share` of the samples.
#[derive(Clone, Copy)]
pub struct Loss {
    pub ms: f64,
    pub share: f64,
    pub is_reported: bool,
}

impl Detector {
    /// `None` if the detector does not suit the recording's placement, or lacks its sensor.
    pub fn count<N: FromF32>(
        self,
        config: Config,
        recording: &Recording,
        loss: Option<Loss>,
    ) -> Option<Outcome> {
        let Recording { placement, ref signal, .. } = *recording;
        macro_rules! config {
            ($config:ident $(, $placement:ident)?) => {
                match config {
                    Config::Recommended => $config::recommended($($placement,)? signal.rate()),
                    Config::Published => $config::published(signal.rate()),
                }
            };
        }
        let accel = (signal.accel::<N>(), recording, loss);
        let gyro = (signal.gyro::<N>(), recording, loss);
        Some(match self {
            Self::Rhythm => run(Rhythm::new(placement, signal.rate()), accel),
            Self::Midpoint => run(Midpoint::new(config!(MidpointConfig, placement)), accel),
            Self::PeakWindow => run(PeakWindow::new(config!(PeakWindowConfig, placement)), accel),
            Self::WalkRun => run(WalkRun::new(config!(WalkRunConfig, placement)), accel),
            _ if placement != Placement::Leg => return None,
            Self::FootImpact => run(FootImpact::new(config!(FootImpactConfig)), accel),
            _ if signal.gyro_dps.is_empty() => return None,
            Self::Gyro => run(ZeroCrossing::new(config!(ZeroCrossingConfig)), gyro),
            Self::GyroNet => {
                run(ZeroCrossing::with_gate(config!(ZeroCrossingConfig), NeuralGate::new()), gyro)
            }
        })
    }
}

fn run<D: StepDetector>(
    detector: Result<D, ConfigError>,
    (mut samples, recording, loss): (impl Iterator<Item = D::Sample>, &Recording, Option<Loss>),
) -> Outcome {
    let (mut pedometer, mut random) = (pedometer(detector, recording), recording.random());
    while let Some(Loss { ms, share, is_reported }) = loss {
        let lost = (ms * recording.signal.hz / 1000.0).round().max(1.0);
        let kept = (lost * (1.0 / share - 1.0) * (0.5 + random.f64())).round() as usize;
        samples.by_ref().take(kept).for_each(|sample| _ = pedometer.update(sample));
        if samples.nth(lost as usize - 1).is_none() {
            break;
        }
        if is_reported {
            pedometer.gap(Gap::samples(lost as u32));
        }
    }
    feed(&mut pedometer, samples);
    outcome(&pedometer, recording)
}

pub fn pedometer<D: StepDetector>(
    detector: Result<D, ConfigError>,
    recording: &Recording,
) -> Pedometer<D> {
    let detector = detector.unwrap_or_else(|error| panic!("{}: {error}", recording.file()));
    let mut pedometer = Pedometer::new(detector);
    pedometer.set_wearer(recording.wearer);
    pedometer
}

pub fn feed<D: StepDetector>(detector: &mut D, samples: impl Iterator<Item = D::Sample>) {
    samples.for_each(|sample| _ = detector.update(sample));
    detector.flush();
}

pub fn outcome<D: StepDetector>(pedometer: &Pedometer<D>, recording: &Recording) -> Outcome {
    let totals = pedometer.current();
    Outcome {
        steps: totals.steps().into(),
        seconds: recording.signal.seconds(),
        gaits: Some((totals.walk_steps(), totals.run_steps())),
        distance_m: Some(totals.distance_mm() as f64 / 1000.0),
    }
}

/// The README's pedometer, once it has been given `signal` in the place of the recording's own.
pub fn rhythm(recording: &Recording, signal: &Signal) -> Pedometer<Rhythm<I16F16>> {
    let mut pedometer = pedometer(Rhythm::new(recording.placement, signal.rate()), recording);
    feed(&mut pedometer, signal.accel());
    pedometer
}
