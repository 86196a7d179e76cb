//! Step counting for microcontrollers: `no_std`, no allocation, fixed point or `f32`.
//!
//! ```text
//! driver -> Accel or Gyro -> smoother -> StepDetector -> Steps -> Pedometer -> History -> Storage
//! ```
//!
//! Each stage works alone. Most firmware needs only [`Rhythm`] inside a [`Pedometer`]:
//!
//! ```
//! use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
//!
//! let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
//! let mut pedometer = Pedometer::new(detector);
//!
//! // For each sample:
//! if let Some(steps) = pedometer.update(Accel::from_mg([12, -40, 998])) {
//!     println!("{} more, {} in all", steps.count(), pedometer.steps());
//! }
//! # Ok::<(), pedometry::ConfigError>(())
//! ```
//!
//! | Module | Holds |
//! |---|---|
//! | [`detect`] | [`StepDetector`], [`Rhythm`], five published detectors, and an adapter for timestamps |
//! | [`pedometer`] | totals, pace, distance, energy, sessions, health and snapshots |
//! | [`history`] | steps by the wall clock: intervals, days, a trip and syncing |
//! | [`smooth`] | streaming smoothers |
//! | [`hal`] | drivers for the MMA845x, ADXL345 and ADXL367 |
//!
//! No input makes the crate panic. Settings are checked once, and a [`ConfigError`] names the one
//! at fault.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | `hal::asynch`: the drivers on embedded-hal-async; and `storage::asynch` |
//! | `defmt` | `defmt::Format` for samples, events, settings, totals and errors |
//! | `gyro-net` | `detect::NeuralGate` |
//! | `storage` | `storage`: saving to NOR flash, safe from power cuts |
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

// Imports run one way. Each of these uses only those before it:
// error, format, math, sample, smooth, detect, time, pedometer, history, hal, storage.
// `detect` also exports the `Retimer` of `time`, at its released path, and never calls it.
pub mod detect;
mod error;
mod format;
pub mod hal;
pub mod history;
mod math;
pub mod pedometer;
mod sample;
pub mod smooth;
#[cfg(feature = "storage")]
pub mod storage;
mod time;

#[doc(inline)]
pub use detect::{Gait, Placement, Rhythm, StepDetector, Steps};
pub use error::ConfigError;
#[doc(no_inline)]
pub use fixed::types::I16F16;
#[doc(inline)]
pub use history::History;
#[doc(inline)]
pub use pedometer::Pedometer;
pub use sample::{Accel, Gap, Gyro, Number, Sample, SampleRate, Scale};

#[cfg(doctest)]
#[doc = concat!(include_str!("../README.md"), include_str!("../docs/guides/choosing.md"))]
struct Manual;
