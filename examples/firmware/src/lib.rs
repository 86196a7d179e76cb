//! What this package's programs share: the simulated hardware, and a console.
#![cfg_attr(target_os = "none", no_std)]

pub mod console;

// The simulated chips look for it at the root.
use sim::board;

/// Stand-ins for a board, its accelerometer and its wearer.
#[path = "../../sim"]
pub mod sim {
    pub mod adxl345;
    pub mod adxl367;
    pub mod board;
    pub mod mma845x;
    pub mod walk;
}
