//! What the detectors share.

mod engine;
mod low_pass;
mod magnitude;
mod missed;
mod regulator;
mod resampler;

pub(super) use engine::{Algorithm, Engine, step_detector};
pub(super) use low_pass::{Average, LowPass};
pub(super) use magnitude::SmoothedMagnitude;
pub(super) use missed::Missed;
pub(super) use regulator::{Regulator, SILENCE_MS};
pub(super) use resampler::{Loss, Resampler};
