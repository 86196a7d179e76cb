//! The Analog Devices ADXL367 and ADXL366: 14 bits, and a FIFO of 170 samples.
//!
//! The driver is [`Adxl367`](super::blocking::Adxl367). It takes I2C at up to 400 kHz, with SCLK
//! grounded, or SPI in mode 0 at 0.1 to 8 MHz. The chip needs 9 ms after power-up.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, spi::SpiDevice};
//! use pedometry::Accel;
//! use pedometry::hal::Error;
//! use pedometry::hal::adxl367::{Config, Range, Rate};
//! use pedometry::hal::blocking::{Accelerometer, Adxl367};
//!
//! fn record<D: SpiDevice>(spi: D, delay: &mut impl DelayNs) -> Result<(), Error<D::Error>> {
//!     let mut config = Config::new(Rate::Hz50, Range::G4);
//!     config.watermark = Some(25);
//!
//!     let mut sensor = Adxl367::spi(spi);
//!     sensor.identify()?;
//!     sensor.reset(delay)?;
//!     sensor.start(config, delay)?;
//!
//!     delay.delay_ms(500);
//!     let mut buffer = [Accel::<f32>::default(); 32];
//!     println!("{:?}", sensor.drain(&mut buffer)?.samples());
//!     Ok(())
//! }
//! ```
//!
//! # The supply
//!
//! - Once the supply has been removed or has fallen under 1.1 V, it must be below 50 mV for 300 ms
//!   before it returns. If not, the chip may not reset.
//!   Power it from a GPIO, or from a regulator that discharges its output.
//! - The supply must take at least 4 ms to rise.
//! - It must give more than 250 µA at power-up and during `reset`, which `start_step_counting` calls.
//!   With less, the chip may load its factory trim wrongly.
//!
//! # Gaps
//!
//! | Cause | What `drain` reports |
//! |---|---|
//! | The FIFO filled, which takes 6.8 s at 25 Hz | An unknown gap before the oldest sample kept. The chip may not flag an overrun, so a full FIFO counts as one. |
//! | A word has the wrong channel tag | A gap of the samples that were seen to be damaged. The driver finds the next whole sample, and delivers those on both sides. |
//! | A read of samples failed | A gap of the samples that left the FIFO, or an unknown one if its level does not show that. |
//! | A read of samples was dropped | An unknown gap. |
//! | `self_test` or `wake_on_motion` | An unknown gap. Both empty the FIFO, so drain it first. |
//! | A [sleep](super::blocking::Sleep) that outlasts the FIFO | A gap of the length that the clock gives. |
//!
//! **With the FIFO off, a missed sample cannot be detected**: the chip has no flag for it. `drain`
//! then gives the newest sample, once. To have every sample promptly, use a watermark of 1.
//!
//! # Limits
//!
//! - The address pin works the opposite way to the ADXL345's, and other accelerometers use the same
//!   two addresses. Call `identify` before anything that writes.
//! - Data is valid 100 ms after measurement begins. Every call that begins it waits that long.
//! - An interrupt pin is not driven after a reset, or while nothing is routed to it. A bus keeper
//!   then holds its last level, which may be high.
//! - The watermark may be raised one sample late. `drain` goes by the FIFO's own count.
//! - A flag, and so its pin, can stay up for 120 µs after the read that clears it.
//! - On SPI, chip select may stay low for at most 1 ms after the last clock.
//! - `drain`, `is_data_ready` and `read_sample` read `STATUS`, which releases the motion interrupt's
//!   pin. The driver keeps the event for the next `interrupt_status`.
//! - Wake-up mode and autosleep do not work with the FIFO, so the driver uses neither. They, taps,
//!   inactivity, temperature and the ADC are reached through [`Register`].

pub(super) mod register;
pub(super) mod settings;
pub(super) mod stream;
mod types;

pub use register::Register;
pub use types::{Address, Config, InterruptStatus, MotionWake, PowerMode, Range, Rate, SelfTest};
