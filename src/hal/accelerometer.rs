//! What an application needs from any of the chips.

use super::flavour;
use super::traits::delay::DelayNs;
use crate::hal::{Batch, Error, latency};
use crate::{Accel, Number, SampleRate};

/// What every driver can do. Code that uses this trait moves to another chip by changing only the
/// line that makes the driver.
#[flavour(AFIT)]
pub trait Accelerometer {
    /// What the bus reports when a transfer fails.
    type BusError;

    /// Checks the chip's identity, resets it, and starts it with settings that suit a step counter.
    ///
    /// The chip runs in low power, at 25 Hz or its next higher rate. The range is ±8 g, or the
    /// widest smaller range that the data sheet specifies fully. INT1 goes high when 16 samples are
    /// waiting. On a chip with no FIFO, it goes high at every sample.
    ///
    /// # Errors
    /// Nothing is written to a chip whose identity is wrong.
    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>>;

    /// Like [`start_step_counting`](Self::start_step_counting), but INT1 goes high once samples
    /// have waited for `latency_ms`. A longer wait wakes the processor less often, and does not
    /// change the count.
    ///
    /// Returns the wait that was set. It is at least one sample and at most seven eighths of the
    /// FIFO, so pass `u32::MAX` for the fewest wake-ups. After INT1, drain before the rest of the
    /// FIFO fills. You may always drain sooner, for example while a display is on.
    ///
    /// The default implementation calls `start_step_counting`, and returns the time of 16 samples.
    ///
    /// # Errors
    /// Nothing is written to a chip whose identity is wrong.
    async fn start_with_latency(
        &mut self,
        latency_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<u32, Error<Self::BusError>> {
        let _ = latency_ms;
        self.start_step_counting(delay).await?;
        Ok(latency::latency_ms(latency::USUAL_WATERMARK, self.rate()))
    }

    /// The rate that the chip is set to, which is the one to give a detector.
    fn rate(&self) -> SampleRate;

    /// The range that the chip is set to: 8 means ±8 g.
    fn range_g(&self) -> u16;

    /// Moves waiting samples into `buffer`, oldest first, without waiting for more. Most firmware
    /// calls [`drain_into`](super::Sleep::drain_into) instead.
    ///
    /// Samples that do not fit stay in the chip, so call this again until the batch is empty. Do
    /// not go by the interrupt pin. Some chips give no new edge, and others release the pin too
    /// soon.
    ///
    /// # Errors
    /// A failed transfer may have removed samples from the chip, and the next batch reports them as
    /// a gap. The gap has a known length if the FIFO's level shows how many were removed. That
    /// length can be one too small if a new sample arrived during the failure.
    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<Self::BusError>>;

    /// Checks that the chip still has its rate, range, power mode, FIFO mode and pin settings.
    ///
    /// A chip that resets by itself silently goes to standby, so call this every few seconds. It
    /// writes nothing and removes no sample, and you may call it during a sleep.
    ///
    /// The default implementation always succeeds.
    ///
    /// # Errors
    /// [`Error::LostSettings`] if the settings are gone, until you start or reset the chip again. A
    /// standby that you asked for is not an error.
    async fn check_settings(&mut self) -> Result<(), Error<Self::BusError>> {
        Ok(())
    }
}

#[flavour(AFIT)]
impl<A: Accelerometer + ?Sized> Accelerometer for &mut A {
    type BusError = A::BusError;

    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>> {
        (**self).start_step_counting(delay).await
    }

    async fn start_with_latency(
        &mut self,
        latency_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<u32, Error<Self::BusError>> {
        (**self).start_with_latency(latency_ms, delay).await
    }

    fn rate(&self) -> SampleRate {
        (**self).rate()
    }

    fn range_g(&self) -> u16 {
        (**self).range_g()
    }

    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<Self::BusError>> {
        (**self).drain(buffer).await
    }

    async fn check_settings(&mut self) -> Result<(), Error<Self::BusError>> {
        (**self).check_settings().await
    }
}
