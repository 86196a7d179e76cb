//! The drivers, on mock buses and on simulated chips.
//!
//! `contract` holds every chip to `Accelerometer`. Each chip's own folder has the same files, which
//! `chip_tests!` loads.

/// Loads a chip's tests, for both flavours of its driver. In them, `run` gives a call's result.
macro_rules! chip_tests {
    ($driver:ident) => {
        #[path = "."]
        mod blocking {
            use core::convert::identity as run;
            #[allow(unused_imports, reason = "`contract` tests `Sleep` on every chip")]
            use pedometry::hal::blocking::Sleep;
            use pedometry::hal::blocking::{Accelerometer, $driver};

            mod simulator;
            chip_tests!();
        }

        #[cfg(feature = "async")]
        #[path = "."]
        #[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
        mod asynch {
            use embassy_futures::block_on as run;
            #[allow(unused_imports, reason = "`contract` tests `Sleep` on every chip")]
            use pedometry::hal::asynch::Sleep;
            use pedometry::hal::asynch::{Accelerometer, $driver};

            mod cancellation;
            chip_tests!();
        }
    };
    () => {
        mod data_sheet;
        mod faults;
        mod features;
        mod stream;
        mod support;
        mod traps;
        mod wire;
    };
}

mod adxl345;
mod adxl367;
mod contract;
mod drain_into;
mod mma845x;
mod support;
#[cfg(feature = "async")]
mod yielding;

use pedometry_sim::{board, walk};
