//! Settings and registers of the MMA8451Q, MMA8452Q and MMA8453Q.
//!
//! One driver, [`Mma845x`](crate::hal::blocking::Mma845x), serves all three, on I2C at up to
//! 400 kHz. It learns the [`Part`] from the chip, and does so before it writes anything, because
//! other accelerometers use address 0x1D too.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use pedometry::hal::blocking::Mma845x;
//! use pedometry::hal::mma845x::{Address, Config, MotionWake, Range, Rate};
//! use pedometry::hal::{Error, InterruptPin};
//! use pedometry::{Accel, I16F16};
//!
//! fn measure<B: I2c>(bus: B, delay: &mut impl DelayNs) -> Result<Accel<I16F16>, Error<B::Error>> {
//!     let mut sensor = Mma845x::i2c(bus, Address::High);
//!     sensor.reset(delay)?;
//!     sensor.start(Config::new(Rate::Hz50, Range::G4), delay)?;
//!     let sample = sensor.read_sample()?;
//!
//!     // INT2 will rise after 40 ms of movement above 126 mg.
//!     sensor.wake_on_motion(Some(MotionWake::new(126, 40, InterruptPin::Int2)))?;
//!     Ok(sample)
//! }
//! ```
//!
//! # Limits
//!
//! - There is no 25 Hz, so step counting runs at 50 Hz. The chip's clock is typically within 2 %.
//! - Only the MMA8451Q has a FIFO, which lasts 640 ms at 50 Hz. The other two must be drained
//!   before their next sample. No part counts what it overwrites, so an overrun is a
//!   [`Gap::UNKNOWN`](crate::Gap::UNKNOWN).
//! - The data sheet has the overflow flag rising both at the 32nd sample and at the 33rd. A FIFO
//!   that is just full may therefore report a gap though it lost nothing. Keep the watermark lower.
//! - On the MMA8451Q, any read of the status releases the watermark pin until the next sample,
//!   however many are waiting. `drain` reads it, so go by its batches and not by the pin.
//! - The bus must do `write_read` with a repeated START. A STOP sends the chip back to register 0.
//!
//! # Changing settings
//!
//! The chip takes most settings only in standby, and forgets its samples on leaving it. So `start`,
//! `standby`, `set_offsets_mg`, `wake_on_motion` and `self_test` discard what is waiting: drain
//! first. If `drain` had been giving samples, its next batch reports the gap. Data returns two
//! periods and 1 ms after the chip resumes.
//!
//! The last three put the settings back even when they fail. If the bus prevents that, or the
//! future is dropped, the next call does it. After `start` or `reset` fails, call it again.
//!
//! # Raw access
//!
//! The driver follows raw changes of range, rate, FIFO and 8-bit fast read. The rest is up to you:
//!
//! - Call `standby` first, and set ACTIVE again in a write that changes nothing else.
//! - Turn the FIFO off before changing its mode or F_READ. `drain` places gaps for circular mode.
//! - Auto-sleep changes the sample rate without the driver or a detector knowing.
//! - LNOISE clips at 4 g in any range.

pub(super) mod register;
pub(super) mod settings;
pub(super) mod stream;
mod types;

pub use register::Register;
pub use types::{
    Address, Config, InterruptStatus, MotionWake, Part, PowerMode, Range, Rate, SelfTest,
};
