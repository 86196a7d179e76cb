//! The driver: its state, its constructors and `Accelerometer`.

mod access;
mod bus;
mod control;
mod motion;
mod samples;
mod self_test;
mod sleep;

use super::traits::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
use super::{Accelerometer, Sleep, flavour};
use crate::error::attempt;
use crate::hal::adxl345::settings::{Output, Settings};
use crate::hal::adxl345::stream::{FIFO_SAMPLES, Stream};
use crate::hal::adxl345::{Address, Config};
use crate::hal::interface::samples_per_read;
use crate::hal::{Batch, Error, I2cInterface, SpiInterface, latency};
use crate::{Accel, ConfigError, Number, SampleRate};
use bus::Bus;

/// An ADXL345 on I2C or SPI. [`hal::adxl345`](crate::hal::adxl345) has its settings and manual.
///
/// Until the driver has set the chip up or read a sample, `rate` and `range_g` give the power-on
/// values.
#[derive(Debug)]
pub struct Adxl345<I> {
    interface: I,
    /// A copy of the chip's registers, to be read again unless `output_known`.
    output: Output,
    output_known: bool,
    /// Settings that a self-test has yet to put back.
    displaced: Option<Settings>,
    /// A motion event that reading INT_SOURCE took from the chip, and the caller has not seen.
    unreported_motion: bool,
    stream: Stream,
}

impl<I> Adxl345<I> {
    const fn new(interface: I) -> Self {
        Self {
            interface,
            output: Output::POWER_ON,
            output_known: false,
            displaced: None,
            unreported_motion: false,
            stream: Stream::NEW,
        }
    }

    /// Keeps every read on the bus to at most `bytes`, for a HAL that fails on long ones.
    ///
    /// This chip is never asked for more than 6. It takes a limit so that it is set up as the others are.
    ///
    /// # Errors
    /// `bytes` must be at least 7.
    pub const fn limit_reads(&mut self, bytes: usize) -> Result<(), ConfigError> {
        attempt!(samples_per_read(bytes, 0));
        Ok(())
    }
}

impl<B> Adxl345<I2cInterface<B>> {
    /// A driver for a chip on I2C. Nothing is sent yet.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self::new(I2cInterface { bus, address: address as u8 })
    }

    /// Gives the bus back, and leaves the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }
}

impl<D> Adxl345<SpiInterface<D>> {
    /// A driver for a chip on SPI, in mode 3 at up to 5 MHz. Nothing is sent yet.
    pub const fn spi(device: D) -> Self {
        Self::new(SpiInterface { device })
    }

    /// Gives the device back, and leaves the chip as it is.
    pub fn release(self) -> D {
        self.interface.device
    }
}

#[flavour(AFIT)]
impl<I: Bus> Accelerometer for Adxl345<I> {
    type BusError = I::Error;

    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.identify().await?;
        self.reset(delay).await?;
        self.start(Config::STEP_COUNTING, delay).await
    }

    async fn start_with_latency(
        &mut self,
        latency_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<u32, Error<I::Error>> {
        let rate = const { Config::STEP_COUNTING.rate.sample_rate() };
        let watermark = latency::watermark(latency_ms, rate, FIFO_SAMPLES as u8);
        self.identify().await?;
        self.reset(delay).await?;
        self.start(Config { watermark: Some(watermark), ..Config::STEP_COUNTING }, delay).await?;
        Ok(latency::latency_ms(watermark, rate))
    }

    fn rate(&self) -> SampleRate {
        self.next_output().rate()
    }

    fn range_g(&self) -> u16 {
        self.next_output().range_g()
    }

    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
        match self.stream.nap.report() {
            None => self.read_batch(buffer).await,
            gap => Ok(Batch::new(gap, &[])),
        }
    }
}
