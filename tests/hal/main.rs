//! The drivers, on mock buses and on simulated chips.

mod adxl345;
mod adxl367;
mod contract;
mod mma845x;
#[cfg(feature = "async")]
mod yielding;

use pedometry_sim::{board, walk};
