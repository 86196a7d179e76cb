//! The MMA845x.

mod data_sheet;
mod faults;
mod features;
mod stream;
pub mod support;
mod traps;
mod wire;
