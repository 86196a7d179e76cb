//! Reads a sensor's log, however it was written, as the [`Reading`]s that firmware would give a
//! pedometer. `docs/reference/logs.md` lists what it reads. Messages name the options of `replay`.
//!
//! ```
//! use pedometry_logs::{Arrival, Format, Log, Reading, Sensor};
//!
//! let log = Log::new(&b"ms,ax_g,ay_g,az_g\n0,0,0,1\n40,0,0.5,1"[..], Arrival::Stored)?;
//! let mut readings = log.readings(Sensor::Accel, None, &Format::default())?;
//! assert_eq!(readings.next(), Some(Ok(Reading::Rate(pedometry::SampleRate::from_hz(25)))));
//! assert_eq!(readings.last(), Some(Ok(Reading::Sample([0.0, 0.5, 1.0]))));
//! # Ok::<(), pedometry_logs::Problem>(())
//! ```
//!
//! Inside, `input` makes lines of bytes, `table` rows of lines, and `recording` samples of rows.
//! Then `timing` finds their rate and their gaps. `bundle` finds the tables in a zip or a JSON document.

#![allow(missing_debug_implementations, reason = "a log holds any reader of bytes")]

mod bundle;
mod format;
mod gravity;
mod input;
mod log;
mod manifest;
mod names;
mod number;
mod problem;
mod reading;
mod recording;
mod signal;
mod table;
#[cfg(test)]
mod tests;
mod timing;
mod units;

pub use format::{Format, Pick, checked_hz};
pub use input::Arrival;
pub use log::Log;
pub use manifest::Record;
pub use number::DecimalMark;
pub use problem::{Problem, Result, printable, quoted};
pub use reading::{Dial, Moment, RATES_HZ, Reading, STAMP_HZ};
pub use recording::Readings;
pub use units::Sensor;
