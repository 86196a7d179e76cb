//! Tests of the public API. They are one binary, so that they link once.

mod bad_input;
mod configuration;
mod counting;
mod gaps;
mod history;
mod invariants;
#[cfg(feature = "gyro-net")]
mod neural_gate;
mod pause;
mod pedometer;
mod published;
mod regressions;
mod rhythm;
mod rhythm_rejects;
mod samples;
mod smoothed_detectors;
mod smoothers;
mod soak;
mod support;
mod vectors;

use pedometry_sim::walk;
