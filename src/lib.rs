//! Step counting for microcontrollers: `no_std`, no allocation, fixed point or `f32`.
//!
//! Most firmware needs only the [`Rhythm`] detector inside a [`Pedometer`]:
//!
//! ```
//! use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
//!
//! let rate = SampleRate::from_hz(25);
//! let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
//!
//! # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100);
//! # let readings = walk.readings().map(|reading| reading.accel_mg);
//! // `readings` is a walk of 100 steps, as X, Y and Z in thousandths of g.
//! for xyz in readings {
//!     pedometer.update(Accel::from_mg(xyz));
//! }
//! pedometer.flush();
//! assert!(pedometer.steps().abs_diff(100) <= 2);
//! # Ok::<(), pedometry::ConfigError>(())
//! ```
//!
//! A detector *holds back* the first steps of a walk until it is sure that the wearer is walking.
//! Call [`flush`](StepDetector::flush) when the samples end, or before you power off, so that those
//! steps are not lost.
//!
//! No input makes the crate panic. Settings are checked once, and a [`ConfigError`] names the one
//! at fault.
//!
//! # Where to go next
//!
//! ```text
//! driver -> Accel or Gyro -> smoother -> StepDetector -> Steps -> Pedometer -> History -> Storage
//! ```
//!
//! Each stage of this pipeline also works alone. The manual is in the `docs` folder, which comes
//! with the crate's source. Start with `docs/tutorial.md`, which builds a fitness band step by
//! step.
//!
//! | To | Use | Guide |
//! |---|---|---|
//! | choose a detector, a sample rate and a number type | [`detect`], [`smooth`] | `docs/guides/choosing.md` |
//! | read an accelerometer, and sleep until it moves | [`hal`] | `docs/guides/sensors.md` |
//! | handle lost samples, timestamps and pauses | [`Gap`], [`Retimer`](detect::Retimer), [`Paused`](detect::Paused) | `docs/guides/gaps.md` |
//! | show distance, speed and energy | [`Pedometer`] | `docs/guides/pedometer.md` |
//! | keep steps by hour and day, and sync with a phone | [`history`] | `docs/guides/history.md` |
//! | save to flash, safe from power cuts | `storage`, with the feature of that name | `docs/guides/storage.md` |
//! | send speed and cadence over Bluetooth | [`RscService`](pedometer::RscService) | `docs/guides/bluetooth.md` |
//! | find out why a count is wrong | [`Health`](pedometer::Health) | `docs/troubleshooting.md` |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | async drivers in `hal::asynch`, and async storage in `storage::asynch` |
//! | `defmt` | `defmt::Format` for samples, events, settings, totals and errors |
//! | `gyro-net` | `detect::NeuralGate`, for the gyroscope detector |
//! | `storage` | the `storage` module, which saves a [`Pedometer`] or a [`History`] to NOR flash |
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
