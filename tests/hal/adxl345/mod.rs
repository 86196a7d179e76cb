//! The ADXL345.

#[cfg(feature = "async")]
mod cancellation;
pub use pedometry_sim::adxl345 as sim;
mod simulator;
mod support;

/// Loads the tests that run on both flavours. `run` gives a driver call's result.
macro_rules! suites {
    () => {
        #[path = "faults.rs"]
        mod faults;
        #[path = "features.rs"]
        mod features;
        #[path = "traps.rs"]
        mod traps;
        #[path = "wire.rs"]
        mod wire;
    };
}

#[path = "."]
mod blocking {
    use core::convert::identity as run;
    use pedometry::hal::blocking::{Accelerometer, Adxl345};

    suites!();
}

#[cfg(feature = "async")]
#[path = "."]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod asynch {
    use embassy_futures::block_on as run;
    use pedometry::hal::asynch::{Accelerometer, Adxl345};

    suites!();
}
