//! From timestamps to gaps, and to a sensor's true rate.
//!
//! `clock` turns stamps into time, `timeline` tells drift from silences and nonsense, and `meter`
//! learns the sensor's true period from the drift. `retimer` acts on what they find.

mod clock;
mod meter;
mod retimer;
mod timeline;

pub use retimer::Retimer;
