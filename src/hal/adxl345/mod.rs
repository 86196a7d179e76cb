//! Settings and registers of the ADXL345, whose driver is [`Adxl345`](super::blocking::Adxl345).
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use pedometry::hal::adxl345::{Address, Config, Range, Rate};
//! use pedometry::hal::blocking::{Accelerometer, Adxl345};
//! use pedometry::{Accel, I16F16, hal::Error};
//!
//! fn watch<B: I2c>(bus: B, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
//!     let mut config = Config::new(Rate::Hz50, Range::G4);
//!     config.watermark = Some(25);
//!
//!     let mut sensor = Adxl345::i2c(bus, Address::Low);
//!     sensor.identify()?;
//!     sensor.reset(delay)?;
//!     sensor.start(config, delay)?;
//!
//!     let mut buffer = [Accel::<I16F16>::default(); 33];
//!     loop {
//!         delay.delay_ms(500);
//!         println!("{:?}", sensor.drain(&mut buffer)?.samples());
//!     }
//! }
//! ```
//!
//! # Buses
//! - I2C runs at up to 400 kHz, which sustains 800 samples a second; 100 kHz sustains 200. Other
//!   accelerometers share the address 0x1D, so call `identify` before anything that writes.
//! - SPI is four-wire, mode 3, at up to 5 MHz. The FIFO needs 5 µs between reads. The driver fills
//!   that time with a harmless read, so the `SpiDevice` need not support delays.
//! - While CS is high the chip listens for I2C, and can mistake traffic to another SPI device for
//!   it. Give it a bus of its own, or gate SDI with CS.
//!
//! # Settings
//! - The chip has no reset command, and keeps its settings when the processor restarts. `reset`
//!   writes every register. `start` leaves the offsets and wake on motion as it finds them.
//! - `start` selects full resolution: 256 counts a g in every range. Parts vary from 230 to 282.
//!
//! # Samples
//! - The FIFO and the output registers hold 33 samples, which is 1.3 s at 25 Hz. After that the
//!   oldest are dropped, and `drain` reports a gap before those that remain.
//! - The chip flags a FIFO that is full, so a gap may be reported two samples before any is lost.
//! - Reading a sample clears that flag. An overrun goes unseen if it happens while `drain` itself
//!   is held up between two transfers.
//! - The chip does not count dropped samples, so an overrun is a gap of unknown length.
//! - The watermark pin is a level. Drain until a batch is empty, or no new edge will come.

pub(super) mod register;
pub(super) mod settings;
mod types;

pub use register::Register;
pub use types::{
    Address, Config, InterruptStatus, MotionWake, PowerMode, Range, Rate, SelfTest, Supply,
};
