//! The MMA845x driver. The tests that `suite!` loads run on both flavours.

#[cfg(feature = "async")]
mod cancellation;
#[macro_use]
mod rig;
pub use pedometry_sim::mma845x as sim;
mod sim_rules;

/// Loads the tests, in which `run!` finishes a driver's call.
macro_rules! suite {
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
    use pedometry::hal::blocking::{Accelerometer, Mma845x};

    macro_rules! run {
        ($call:expr) => {
            $call
        };
    }

    suite!();
}

#[cfg(feature = "async")]
#[path = "."]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod asynch {
    use pedometry::hal::asynch::{Accelerometer, Mma845x};

    macro_rules! run {
        ($call:expr) => {
            embassy_futures::block_on($call)
        };
    }

    suite!();
}
