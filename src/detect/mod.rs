//! Step detectors: samples in, [`Steps`] out.
//!
//! [`Rhythm`] is the one to pick. [`Midpoint`], [`PeakWindow`], [`FootImpact`], [`WalkRun`] and
//! [`ZeroCrossing`] are published algorithms, each with its paper's configuration and a
//! recommended one. All are fed through [`StepDetector`].

mod detector;
mod foot_impact;
mod midpoint;
mod parts;
mod paused;
mod peak_window;
mod placement;
mod rhythm;
mod steps;
mod walk_run;
mod zero_crossing;

pub use crate::time::Retimer;
pub use detector::{ClockFault, Smoothed, StepDetector, Trace};
pub use foot_impact::{FootImpact, FootImpactConfig, FootImpactPair};
pub use midpoint::{Midpoint, MidpointConfig};
pub use paused::Paused;
pub use peak_window::{PeakWindow, PeakWindowConfig};
pub use placement::Placement;
pub use rhythm::Rhythm;
#[cfg(pedometry_training)]
pub use rhythm::training;
pub use steps::{Gait, Steps};
pub use walk_run::{WalkRun, WalkRunConfig};
pub use zero_crossing::{GateWindow, MotionGate, RuleGate, ZeroCrossing, ZeroCrossingConfig};
#[cfg(feature = "gyro-net")]
pub use zero_crossing::{NeuralGate, Probabilities};
