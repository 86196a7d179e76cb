//! Drivers for the MMA845x, ADXL345 and ADXL367 accelerometers, on embedded-hal 1.0.
//!
//! The drivers are in [`blocking`] and, with the `async` feature, in `asynch`. Both are compiled
//! from one source. Each chip's settings and registers are in its own module.
//!
//! They have been tested against mocks and simulated chips only, and never on silicon.

// Every chip has the same files. Those in driver/ do I/O, and are compiled once for each flavour.
//
//   mod.rs               the chip's manual
//   config.rs            what a user chooses: `Address`, `Config` and its parts
//   motion.rs            `MotionWake`, and its register values
//   register.rs          `Register`, and a module of fields for each register that needs one
//   report.rs            what the chip says about itself: `InterruptStatus`, `SelfTest`
//   settings.rs          `Settings`: a `Config` as the chip holds it; the offsets' encoding
//   stream.rs            `Stream`: from what the chip sends to samples, and the gap that is owed
//   driver/mod.rs        the driver's state, its constructors, `limit_reads` and `Accelerometer`
//   driver/bus.rs        `Bus`: the bytes of a transfer
//   driver/access.rs     `read_register`, `write_register`; keeping the copy of the settings true
//   driver/control.rs    `identify`, `reset`, `start`, `standby`, `set_offsets_mg`
//   driver/samples.rs    `is_data_ready`, `read_sample`, and the work of `drain`
//   driver/motion.rs     `wake_on_motion`, `interrupt_status`
//   driver/sleep.rs      `Sleep`
//   driver/self_test.rs  `self_test`
//
// A trait for all chips is a file beside accelerometer.rs, and a line in `drivers!`.

pub mod adxl345;
pub mod adxl367;
mod batch;
mod error;
mod interface;
mod interrupt;
mod latency;
mod loss;
pub mod mma845x;
mod nap;
mod stillness;

pub use batch::Batch;
pub use error::Error;
pub use interface::{I2cInterface, SpiInterface};
pub use interrupt::{InterruptPin, Polarity};
use loss::{Loss, Reading};
use nap::Nap;
pub use stillness::Stillness;

#[cfg(all(doctest, feature = "async"))]
#[doc = include_str!("../../docs/sensors.md")]
struct SensorManual;

/// The drivers on `embedded-hal`.
#[path = "."]
pub mod blocking {
    use embedded_hal as traits;
    use maybe_async::must_be_sync as flavour;

    mod accelerometer;
    #[path = "adxl345/driver/mod.rs"]
    mod adxl345;
    #[path = "adxl367/driver/mod.rs"]
    mod adxl367;
    #[path = "mma845x/driver/mod.rs"]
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
    #[path = "adxl345/driver/mod.rs"]
    mod adxl345;
    #[path = "adxl367/driver/mod.rs"]
    mod adxl367;
    #[path = "mma845x/driver/mod.rs"]
    mod mma845x;
    mod sleep;

    pub use accelerometer::Accelerometer;
    pub use adxl345::Adxl345;
    pub use adxl367::Adxl367;
    pub use mma845x::Mma845x;
    pub use sleep::Sleep;
}
