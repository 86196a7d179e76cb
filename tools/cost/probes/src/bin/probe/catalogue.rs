//! Every firmware, by name. `tools/cost/cases.py` says what each is measured on.
#![cfg_attr(target_os = "none", allow(dead_code, reason = "only `setup` visits"))]

use pedometry::hal::{I2cInterface, blocking};
use pedometry::{I16F16, Pedometer, Rhythm, detect, smooth};
use probes::{Batched, Bus, MilliG, Probe, Watch};

/// Something to do with a probe whose type is chosen at run time.
pub trait Visitor {
    type Output;

    fn visit<P: Probe>(self) -> Self::Output;
}

macro_rules! catalogue {
    ($($name:literal => $probe:ty,)+) => {
        $(
            #[cfg(probe = $name)]
            pub type Chosen = $probe;
        )+

        /// `None` if there is no such probe.
        pub fn visit<V: Visitor>(name: &str, visitor: V) -> Option<V::Output> {
            match name {
                $($name => Some(visitor.visit::<$probe>()),)+
                _ => None,
            }
        }
    };
}

catalogue! {
    "rhythm-f32" => Rhythm<f32>,
    "rhythm-fixed" => Rhythm<I16F16>,
    "midpoint-f32" => detect::Midpoint<f32>,
    "midpoint-fixed" => detect::Midpoint<I16F16>,
    "peak-window-f32" => detect::PeakWindow<f32>,
    "peak-window-fixed" => detect::PeakWindow<I16F16>,
    "foot-impact-f32" => detect::FootImpact<f32>,
    "foot-impact-fixed" => detect::FootImpact<I16F16>,
    "walk-run-f32" => detect::WalkRun<f32>,
    "walk-run-fixed" => detect::WalkRun<I16F16>,
    "gyro-f32" => detect::ZeroCrossing<f32>,
    "gyro-fixed" => detect::ZeroCrossing<I16F16>,
    "gyro-net-f32" => detect::ZeroCrossing<f32, detect::NeuralGate>,
    "gyro-net-fixed" => detect::ZeroCrossing<I16F16, detect::NeuralGate>,
    "rhythm-mg-fixed" => MilliG,
    "pedometer-fixed" => Pedometer<Rhythm<I16F16>>,
    "pedometer-batch-fixed" => Batched<true>,
    "pedometer-each-fixed" => Batched<false>,
    "unsmoothed-fixed" => smooth::Unsmoothed<I16F16>,
    "three-point-fixed" => smooth::ThreePoint<I16F16>,
    "hanning-fixed" => smooth::Hanning<I16F16>,
    "hanning-recursive-fixed" => smooth::HanningRecursive<I16F16>,
    "five-point-weighted-fixed" => smooth::FivePointWeighted<I16F16>,
    "five-point-triple-fixed" => smooth::FivePointTriple<I16F16>,
    "moving-average-fixed" => smooth::MovingAverage<I16F16, 4>,
    "adxl345-fixed" => Watch<blocking::Adxl345<I2cInterface<Bus>>>,
    "adxl367-fixed" => Watch<blocking::Adxl367<I2cInterface<Bus>>>,
    "mma845x-fixed" => Watch<blocking::Mma845x<I2cInterface<Bus>>>,
    // Links every detector and driver and uses none, so it must be no larger than "empty".
    "unused" => (),
    "setup" => (),
}
