//! The driver: its state, its constructors and `Accelerometer`.

mod access;
mod bus;
mod control;
mod motion;
mod samples;
mod self_test;
mod sleep;

use super::traits::{delay::DelayNs, i2c::I2c};
use super::{Accelerometer, Sleep, flavour};
use crate::error::attempt;
use crate::hal::interface::samples_per_read;
use crate::hal::mma845x::settings::Settings;
use crate::hal::mma845x::stream::{FIFO_SAMPLES, Stream};
use crate::hal::mma845x::{Address, Config, MotionWake, Part};
use crate::hal::{Batch, Error, I2cInterface, latency};
use crate::{Accel, ConfigError, Number, SampleRate};
use access::Cache;
use bus::Bus;

/// An MMA8451Q, MMA8452Q or MMA8453Q. Its manual is in [`mma845x`](crate::hal::mma845x).
///
/// Any call can fail with [`Error::Bus`], and the first to need the part with [`Error::WrongChip`].
#[derive(Debug)]
pub struct Mma845x<I> {
    interface: I,
    part: Option<Part>,
    settings: Settings,
    cache: Cache,
    samples_per_read: u8,
    stream: Stream,
    /// Kept so that its duration survives a change of rate.
    wake: Option<MotionWake>,
    /// Motion that the chip may have forgotten before the caller heard of it.
    unreported_motion: bool,
}

impl<B> Mma845x<I2cInterface<B>> {
    /// A driver for the chip at `address`. It does not touch the bus.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self {
            interface: I2cInterface { bus, address: address as u8 },
            part: None,
            settings: Settings::POWER_ON,
            cache: Cache::ToRead,
            samples_per_read: u8::MAX,
            stream: Stream::NEW,
            wake: None,
            unreported_motion: false,
        }
    }

    /// Gives the bus back, leaving the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }

    /// Keeps every read on the bus to at most `bytes`, for a HAL that fails on long ones.
    ///
    /// Without it, `drain` reads up to 193 at a time.
    ///
    /// # Errors
    /// `bytes` must be at least 7.
    pub const fn limit_reads(&mut self, bytes: usize) -> Result<(), ConfigError> {
        self.samples_per_read = attempt!(samples_per_read(bytes, 1));
        Ok(())
    }
}

#[flavour(AFIT)]
impl<B: I2c> Accelerometer for Mma845x<I2cInterface<B>> {
    type BusError = B::Error;

    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        let has_fifo = self.identify().await?.has_fifo();
        let config =
            if has_fifo { Config::STEP_COUNTING } else { Config::STEP_COUNTING_WITHOUT_FIFO };
        self.reset(delay).await?;
        self.start(config, delay).await
    }

    async fn start_with_latency(
        &mut self,
        latency_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<u32, Error<B::Error>> {
        let rate = const { Config::STEP_COUNTING.rate.sample_rate() };
        let watermark = latency::watermark(latency_ms, rate, FIFO_SAMPLES as u8);
        let (config, waiting) = match self.identify().await?.has_fifo() {
            true => (Config { watermark: Some(watermark), ..Config::STEP_COUNTING }, watermark),
            false => (Config::STEP_COUNTING_WITHOUT_FIFO, 1),
        };
        self.reset(delay).await?;
        self.start(config, delay).await?;
        Ok(latency::latency_ms(waiting, rate))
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
    ) -> Result<Batch<'a, N>, Error<B::Error>> {
        match self.stream.nap.report() {
            None => self.read_batch(buffer).await,
            gap => Ok(Batch::new(gap, &[])),
        }
    }
}
