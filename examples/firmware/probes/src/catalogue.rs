//! The probes that can be run, by the names of their firmwares.

use crate::{MilliG, Probe};
use pedometry::{I16F16, Pedometer, Rhythm, detect, smooth};

/// Something to do with a probe whose type is chosen at run time.
pub trait Visitor {
    type Output;

    fn visit<P: Probe>(self) -> Self::Output;
}

/// `None` if there is no such probe.
pub fn visit<V: Visitor>(name: &[u8], visitor: V) -> Option<V::Output> {
    Some(match name {
        b"rhythm-f32" => visitor.visit::<Rhythm<f32>>(),
        b"rhythm-fixed" => visitor.visit::<Rhythm<I16F16>>(),
        b"midpoint-f32" => visitor.visit::<detect::Midpoint<f32>>(),
        b"midpoint-fixed" => visitor.visit::<detect::Midpoint<I16F16>>(),
        b"peak-window-f32" => visitor.visit::<detect::PeakWindow<f32>>(),
        b"peak-window-fixed" => visitor.visit::<detect::PeakWindow<I16F16>>(),
        b"foot-impact-f32" => visitor.visit::<detect::FootImpact<f32>>(),
        b"foot-impact-fixed" => visitor.visit::<detect::FootImpact<I16F16>>(),
        b"walk-run-f32" => visitor.visit::<detect::WalkRun<f32>>(),
        b"walk-run-fixed" => visitor.visit::<detect::WalkRun<I16F16>>(),
        b"gyro-f32" => visitor.visit::<detect::ZeroCrossing<f32>>(),
        b"gyro-fixed" => visitor.visit::<detect::ZeroCrossing<I16F16>>(),
        b"gyro-net-f32" => visitor.visit::<detect::ZeroCrossing<f32, detect::NeuralGate>>(),
        b"gyro-net-fixed" => visitor.visit::<detect::ZeroCrossing<I16F16, detect::NeuralGate>>(),
        b"rhythm-mg-fixed" => visitor.visit::<MilliG>(),
        b"pedometer-fixed" => visitor.visit::<Pedometer<Rhythm<I16F16>>>(),
        b"unsmoothed-fixed" => visitor.visit::<smooth::Unsmoothed<I16F16>>(),
        b"three-point-fixed" => visitor.visit::<smooth::ThreePoint<I16F16>>(),
        b"hanning-fixed" => visitor.visit::<smooth::Hanning<I16F16>>(),
        b"hanning-recursive-fixed" => visitor.visit::<smooth::HanningRecursive<I16F16>>(),
        b"five-point-weighted-fixed" => visitor.visit::<smooth::FivePointWeighted<I16F16>>(),
        b"five-point-triple-fixed" => visitor.visit::<smooth::FivePointTriple<I16F16>>(),
        b"moving-average-fixed" => visitor.visit::<smooth::MovingAverage<I16F16, 4>>(),
        _ => return None,
    })
}
