//! Drivers for the MMA845x, ADXL345 and ADXL367 accelerometers, on embedded-hal 1.0.
//!
//! The drivers are in [`blocking`] and, with the `async` feature, in `asynch`. Both are compiled
//! from one source. Each chip's settings and registers are in its own module.
//!
//! They have been tested against mocks and simulated chips only, and never on silicon.

pub mod adxl345;
pub mod adxl367;
mod batch;
mod error;
mod interface;
mod interrupt;
pub mod mma845x;

pub use batch::Batch;
pub use error::Error;
pub use interface::{I2cInterface, SpiInterface};
pub use interrupt::{InterruptPin, Polarity};

#[cfg(all(doctest, feature = "async"))]
#[doc = include_str!("../../docs/sensors.md")]
struct SensorManual;

/// Loads the drivers' source, in which `#[flavour]` keeps or strips `async` and `.await`.
macro_rules! drivers {
    () => {
        #[path = "accelerometer.rs"]
        mod accelerometer;
        #[path = "adxl345/driver/mod.rs"]
        mod adxl345;
        #[path = "adxl367/driver/mod.rs"]
        mod adxl367;
        #[path = "mma845x/driver/mod.rs"]
        mod mma845x;

        pub use accelerometer::Accelerometer;
        pub use adxl345::*;
        pub use adxl367::*;
        pub use mma845x::*;
    };
}

/// The drivers on `embedded-hal`.
#[path = "."]
pub mod blocking {
    use embedded_hal as traits;
    use maybe_async::must_be_sync as flavour;

    drivers!();
}

/// The drivers on `embedded-hal-async`.
#[cfg(feature = "async")]
#[path = "."]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
#[allow(async_fn_in_trait, reason = "embedded executors do not need `Send`")]
pub mod asynch {
    use embedded_hal_async as traits;
    use maybe_async::must_be_async as flavour;

    drivers!();
}
