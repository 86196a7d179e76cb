//! The drivers, on mock buses and on simulated chips.

mod adxl345;
mod adxl367;
#[path = "../../examples/sim/board.rs"]
mod board;
mod contract;
mod mma845x;
#[path = "../../examples/sim/walk.rs"]
mod walk;
#[cfg(feature = "async")]
mod yielding;
