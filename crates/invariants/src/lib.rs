//! What must hold on any input. The property tests and the targets in `fuzz/` both run these.
//!
//! Each module has a `Scenario`, which `arbitrary` makes from bytes and `Debug` prints when it
//! fails, and a `check`, which returns how much of its work got far enough to matter.
#![allow(missing_docs, missing_debug_implementations, reason = "only tests use this package")]

mod any;
mod any_detector;
mod any_smoother;
pub mod audit;
pub mod bus;
pub mod detectors;
pub mod drivers;
pub mod history;
mod motion;
mod puppet;
pub mod smoothers;
pub mod snapshot;
pub mod storage;
pub mod values;
