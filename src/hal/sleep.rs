//! Sleeping until motion, in the same way on any of the chips.

use super::traits::delay::DelayNs;
use super::{Accelerometer, flavour};
use crate::hal::{Error, Stillness};
use crate::{Accel, Number, StepDetector};

const BATCH_LEN: usize = 16;
/// Three times the largest FIFO. A broken chip may never run dry.
const MOST_BATCHES: usize = 32;

/// An accelerometer that watches for motion while the processor sleeps.
///
/// When [`Stillness`](crate::hal::Stillness) says that it is safe, call `sleep`, wait for INT2 and
/// not for INT1, call `wake`, and drain. The chip goes on measuring, so its FIFO has the samples that
/// led up to the wake, and the rest of the time comes before them as a [`Gap`](crate::Gap::asleep).
///
/// A chip that resets meanwhile no longer watches for motion. So wait with a timeout, and call
/// [`check_settings`](Accelerometer::check_settings) each time that it runs out.
///
/// `now_ms` is any clock that runs while the processor sleeps. It may wrap. A sleep of more than
/// 24 days is a gap of unknown length.
#[flavour(AFIT)]
pub trait Sleep: Accelerometer {
    /// Has INT2 asserted, until `wake`, once any axis moves by 125 mg, or by 63 on an MMA845x.
    ///
    /// Drain first. This replaces what `wake_on_motion` set, and takes up to 0.2 s at the rates for
    /// counting steps. INT2 must have nothing else routed to it, and means nothing until this returns.
    ///
    /// # Errors
    /// A chip that is not measuring is refused. After another error, call this again or stay awake:
    /// the driver sets the chip measuring again if the bus allows. After dropping the call, repeat it.
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>>;

    /// Ends the sleep, whether or not there was motion, and releases INT2. No sample is discarded.
    ///
    /// Drain at once, and until a batch is empty: the first may hold only the gap.
    ///
    /// # Errors
    /// Call this again. A drain with no successful `wake` before it ends the sleep too, but may leave
    /// its length unknown.
    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<Self::BusError>>;

    /// Drains all that is waiting into a detector, pedometer or history, and into `stillness`.
    /// Returns the steps confirmed. What follows a damaged sample may wait for the next call.
    ///
    /// # Errors
    /// As for [`drain`](Accelerometer::drain). What was read before the error has been fed. If the
    /// chip has no sample at all, this goes on to [`check_settings`](Accelerometer::check_settings).
    async fn drain_into<N: Number, D: StepDetector<Sample = Accel<N>> + ?Sized>(
        &mut self,
        detector: &mut D,
        stillness: &mut Stillness,
    ) -> Result<u32, Error<Self::BusError>> {
        let mut buffer = [Accel::default(); BATCH_LEN];
        let (mut total, mut is_silent) = (0_u32, true);
        for _ in 0..MOST_BATCHES {
            let batch = self.drain(&mut buffer).await?;
            let steps = batch.feed(detector);
            stillness.observe(batch.samples(), steps);
            total = total.saturating_add(steps);
            is_silent &= batch.samples().is_empty();
            // Room was left, and no gap took its place. Asking again would only spend the bus.
            if batch.gap().is_none() && batch.samples().len() < BATCH_LEN {
                break;
            }
        }
        if is_silent {
            self.check_settings().await?;
        }
        Ok(total)
    }
}

#[flavour(AFIT)]
impl<A: Sleep + ?Sized> Sleep for &mut A {
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>> {
        (**self).sleep(now_ms, delay).await
    }

    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<Self::BusError>> {
        (**self).wake(now_ms).await
    }
}
