//! The ADXL367. Every test runs on the blocking driver and on the async one.

pub use pedometry_sim::adxl367 as sim;

macro_rules! suite {
    () => {
        mod faults;
        mod features;
        mod fifo;
        mod support;
        mod traps;
        mod wire;
    };
}

#[path = "."]
mod blocking {
    use pedometry::hal::blocking::{Accelerometer, Adxl367};
    use std::convert::identity as run;

    suite!();
}

#[cfg(feature = "async")]
#[path = "."]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod asynch {
    use embassy_futures::block_on as run;
    use pedometry::hal::asynch::{Accelerometer, Adxl367};

    mod dropped;
    suite!();
}
