//! What an application needs from any of the chips.

use super::flavour;
use super::traits::delay::DelayNs;
use crate::hal::{Batch, Error, latency};
use crate::{Accel, Number, SampleRate};

/// A source of scaled samples. Code written against it changes chip by changing one line.
#[flavour(AFIT)]
pub trait Accelerometer {
    /// What the bus reports when a transfer fails.
    type BusError;

    /// Checks the chip's identity, resets it, and starts it measuring for a step counter.
    ///
    /// That is low power, at 25 Hz or the next rate above it, and ±8 g or the widest range below it
    /// that the data sheet has limits for. INT1 goes high when 16 samples are waiting or, on a chip
    /// with no FIFO, at every sample.
    ///
    /// # Errors
    /// Nothing is written to a chip whose identity is wrong.
    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>>;

    /// As [`start_step_counting`](Self::start_step_counting), but INT1 goes high once samples have
    /// waited for `latency_ms`. A longer wait wakes the processor less often, and counts the same.
    ///
    /// Returns the wait that was set: at least one sample, and at most seven eighths of the FIFO, so
    /// `u32::MAX` asks for the fewest wake-ups. The rest of the FIFO is how late a drain may be.
    /// Draining sooner, say while a display is on, is always allowed.
    ///
    /// A driver that does not implement this starts as usual, and returns the time of 16 samples.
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

    /// The range that the chip is set to, in g either way.
    fn range_g(&self) -> u16;

    /// Moves waiting samples into `buffer`, oldest first, without waiting for more.
    ///
    /// What does not fit stays in the chip. Call again until the batch is empty, whatever the
    /// interrupt pin does: on some chips it gives no new edge, and on some it falls too soon.
    ///
    /// # Errors
    /// Samples that a failed transfer may have taken are reported as a gap by the next batch.
    /// Where the FIFO's level shows how many it took, the gap has that length. A sample that arrived
    /// during the failure can make it one short.
    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<Self::BusError>>;

    /// Reads back the chip's rate, range, power mode, FIFO mode and pins, to see that it still has them.
    ///
    /// A chip that resets by itself goes to standby and tells no one, so call this every few seconds.
    /// It writes nothing and takes no sample, and may be called during a sleep.
    ///
    /// A driver that does not implement this finds nothing wrong.
    ///
    /// # Errors
    /// [`Error::LostSettings`], from the loss until the chip is started or reset. A standby that you
    /// asked for is no loss.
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
