//! Step counting for microcontrollers.
#![no_std]
#![forbid(unsafe_code)]

pub mod detect;
mod error;
pub mod hal;
mod math;
pub mod pedometer;
mod sample;
pub mod smooth;

pub use detect::{Gait, Placement, Rhythm, StepDetector, Steps};
pub use error::ConfigError;
pub use fixed::types::I16F16;
pub use pedometer::Pedometer;
pub use sample::{Accel, Gap, Gyro, Number, Sample, SampleRate, Scale};
