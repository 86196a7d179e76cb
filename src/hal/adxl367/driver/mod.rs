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
use crate::hal::adxl367::motion::Limits;
use crate::hal::adxl367::settings::Settings;
use crate::hal::adxl367::stream::{FIFO_SAMPLES, Stream};
use crate::hal::adxl367::{Address, Config};
use crate::hal::interface::samples_per_read;
use crate::hal::{Batch, Error, I2cInterface, SpiInterface, latency};
use crate::{Accel, ConfigError, Number, SampleRate};
use bus::Bus;

/// An ADXL367 or ADXL366. [`hal::adxl367`](crate::hal::adxl367) has its settings and its manual.
///
/// A new driver can drain a chip that is already running. Its `rate` and `range_g` are those of a
/// reset chip until it has started the chip or read a sample.
#[derive(Debug)]
pub struct Adxl367<I> {
    interface: I,
    settings: Settings,
    /// Whether `settings` is certain to be what the chip holds.
    settings_known: bool,
    /// The settings that a self-test or motion set-up did not get to put back.
    displaced: Option<Settings>,
    /// The limits of wake on motion, to write again whenever measuring begins.
    limits: Option<Limits>,
    /// Motion flags that reads of `Status` have cleared, and the caller has not seen.
    unreported_events: u8,
    samples_per_read: u8,
    stream: Stream,
}

impl<I> Adxl367<I> {
    const fn new(interface: I) -> Self {
        Self {
            interface,
            settings: Settings::POWER_ON,
            settings_known: false,
            displaced: None,
            limits: None,
            unreported_events: 0,
            samples_per_read: u8::MAX,
            stream: Stream::NEW,
        }
    }

    /// Keeps every read on the bus to at most `bytes`, for a HAL that fails on long ones.
    ///
    /// Without it, `drain` reads up to 96 at a time.
    ///
    /// # Errors
    /// `bytes` must be at least 7.
    pub const fn limit_reads(&mut self, bytes: usize) -> Result<(), ConfigError> {
        self.samples_per_read = attempt!(samples_per_read(bytes, 0));
        Ok(())
    }
}

impl<B: I2c> Adxl367<I2cInterface<B>> {
    /// A driver on I2C. Nothing is sent.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self::new(I2cInterface { bus, address: address.on_bus() })
    }

    /// Gives the bus back, and leaves the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }
}

impl<D: SpiDevice> Adxl367<SpiInterface<D>> {
    /// A driver on SPI, in mode 0. Nothing is sent.
    pub const fn spi(device: D) -> Self {
        Self::new(SpiInterface { device })
    }

    /// Gives the device back, and leaves the chip as it is.
    pub fn release(self) -> D {
        self.interface.device
    }
}

#[flavour(AFIT)]
impl<I: Bus> Accelerometer for Adxl367<I> {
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
        self.settings.rate().sample_rate()
    }

    fn range_g(&self) -> u16 {
        self.settings.range().g()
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
