//! Drivers for the MMA845x, ADXL345 and ADXL367 accelerometers, on embedded-hal 1.0.
//!
//! The drivers are in [`blocking`] and, with the `async` feature, in `asynch`. Both are compiled
//! from one source. Each chip's settings and registers are in its own module.
//!
//! For any other chip, wrap its driver in the same traits, and time its sleeps with a [`Nap`].
//!
//! The drivers have been tested against mocks and simulated chips only, and never on silicon.

// A chip's folder has these files. The last two do I/O, and are compiled once for each flavour.
//
//   mod.rs       the chip's manual
//   types.rs     what a user gives the driver, and what it reports
//   register.rs  the register map
//   settings.rs  a `Config` as the chip holds it
//   stream.rs    the losses in its samples, if they need more than an `OwedGap` and a `NapState`
//   bus.rs       the bytes of a transfer, if it has more than one bus
//   driver.rs    the driver

pub mod adxl345;
pub mod adxl367;
mod batch;
mod error;
mod interface;
mod interrupt;
mod latency;
pub mod mma845x;
mod nap;
mod nap_state;
mod owed_gap;
mod shadow;
mod stillness;

pub use batch::Batch;
pub use error::Error;
pub use interface::{I2cInterface, SpiInterface};
pub use interrupt::{InterruptPin, Polarity};
pub use nap::Nap;
pub use stillness::Stillness;

#[cfg(all(doctest, feature = "async"))]
#[doc = include_str!("../../docs/guides/sensors.md")]
struct SensorManual;

/// The drivers on `embedded-hal`.
#[path = "."]
pub mod blocking {
    use embedded_hal as traits;
    use maybe_async::must_be_sync as flavour;

    mod accelerometer;
    mod access;
    #[path = "adxl345/driver.rs"]
    mod adxl345;
    #[path = "adxl367/driver.rs"]
    mod adxl367;
    #[path = "mma845x/driver.rs"]
    mod mma845x;
    mod sleep;

    pub use accelerometer::Accelerometer;
    pub use adxl345::Adxl345;
    pub use adxl367::Adxl367;
    pub use mma845x::Mma845x;
    pub use sleep::Sleep;
}

/// The drivers on `embedded-hal-async`.
#[cfg(feature = "async")]
#[path = "."]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
#[allow(async_fn_in_trait, reason = "embedded executors do not need `Send`")]
pub mod asynch {
    use embedded_hal_async as traits;
    use maybe_async::must_be_async as flavour;

    mod accelerometer;
    mod access;
    #[path = "adxl345/driver.rs"]
    mod adxl345;
    #[path = "adxl367/driver.rs"]
    mod adxl367;
    #[path = "mma845x/driver.rs"]
    mod mma845x;
    mod sleep;

    pub use accelerometer::Accelerometer;
    pub use adxl345::Adxl345;
    pub use adxl367::Adxl367;
    pub use mma845x::Mma845x;
    pub use sleep::Sleep;
}
