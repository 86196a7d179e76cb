//! From timestamps to gaps, and to a sensor's true rate.
//!
//! `counter` turns stamps into time, `timeline` tells drift from silences and nonsense, and `meter`
//! learns the sensor's true period from the drift. `retimer` acts on what they find.
//! A history has a `meter` too, which learns from the wall clock.

// `replay` measures a log's rate itself, by looking ahead. A `Retimer` needs a rate to start from,
// follows only one that is at least a quarter of that, and reports after 20 s. A log may state no
// rate, and last a second.

mod counter;
mod meter;
mod retimer;
mod timeline;

pub(crate) use counter::MILLISECOND;
pub(crate) use meter::{Meter, Reference};
pub use retimer::Retimer;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guides/gaps.md")]
struct GapManual;
