//! Invariants, each checked on a scenario that is read from arbitrary bytes.
//!
//! The property tests and the targets in `fuzz/` both call these.
#![allow(missing_docs, missing_debug_implementations, reason = "only tests use this package")]

mod any_detector;
mod any_smoother;
mod audit;
pub mod bus;
mod detectors;
mod drivers;
mod history;
pub mod input;
mod motion;
mod smoothers;
mod snapshot;
mod storage;
pub mod values;

pub use detectors::detectors;
pub use drivers::drivers;
pub use history::{history, reseal_history};
pub use smoothers::smoothers;
pub use snapshot::{reseal, snapshot};
pub use storage::storage;
