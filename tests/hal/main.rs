//! The drivers, on mock buses and on simulated chips.
//!
//! `contract` holds every chip to `Accelerometer` and `Sleep`. A chip's own folder is compiled once
//! for each flavour of its driver, and in it `run` gives a call's result.

mod contract;
mod drain_into;
mod support;
#[cfg(feature = "async")]
mod yielding;

use pedometry_sim::{board, walk};

#[path = "."]
mod blocking {
    pub(crate) use core::convert::identity as run;
    use pedometry::hal::blocking as drivers;

    mod adxl345;
    mod adxl367;
    mod mma845x;

    #[path = "adxl345/simulator.rs"]
    mod adxl345_simulator;
    #[path = "adxl367/simulator.rs"]
    mod adxl367_simulator;
    #[path = "mma845x/simulator.rs"]
    mod mma845x_simulator;
}

#[cfg(feature = "async")]
#[path = "."]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod asynch {
    pub(crate) use embassy_futures::block_on as run;
    use pedometry::hal::asynch as drivers;

    mod adxl345;
    mod adxl367;
    mod mma845x;

    #[path = "adxl345/cancellation.rs"]
    mod adxl345_cancellation;
    #[path = "adxl367/cancellation.rs"]
    mod adxl367_cancellation;
    #[path = "mma845x/cancellation.rs"]
    mod mma845x_cancellation;
}
