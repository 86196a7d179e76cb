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
/// 1. When [`Stillness`](crate::hal::Stillness) says that it is safe, call [`sleep`](Self::sleep).
/// 2. Put the processor to sleep until INT2 is asserted. Ignore INT1.
/// 3. Call [`wake`](Self::wake), and drain the chip.
///
/// The chip keeps measuring, so its FIFO holds the samples that led up to the wake. The earlier
/// part of the sleep is reported as a [`Gap`](crate::Gap::asleep).
///
/// A chip that resets during the sleep stops watching for motion. So wait for INT2 with a timeout,
/// and call [`check_settings`](Accelerometer::check_settings) each time that it expires.
///
/// `now_ms` can come from any clock that runs while the processor sleeps, and it may wrap. A sleep
/// of more than 24 days becomes a gap of unknown length.
#[flavour(AFIT)]
pub trait Sleep: Accelerometer {
    /// Arms INT2. It is asserted once any axis moves by 125 mg (63 mg on an MMA845x), and stays
    /// asserted until `wake`.
    ///
    /// Drain the chip first. This call replaces the settings of `wake_on_motion`, and takes up to
    /// 0.2 s at the rates used for counting steps. Route nothing else to INT2, and ignore the pin
    /// until the call returns.
    ///
    /// # Errors
    /// The chip must be measuring. After any other error, either call this again or stay awake; the
    /// driver restarts the measuring if the bus allows. If you drop the async call, call it again.
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>>;

    /// Ends the sleep, whether or not there was motion, and releases INT2. No sample is discarded.
    ///
    /// Then drain at once, until a batch is empty. The first batch may hold only the gap.
    ///
    /// # Errors
    /// After an error, call this again. Draining without a successful `wake` also ends the sleep,
    /// but the gap's length may then be unknown.
    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<Self::BusError>>;

    /// Feeds all waiting samples to a detector, pedometer or history, and to `stillness`. Returns
    /// the number of steps confirmed. Samples that follow a damaged one may be left for the next
    /// call.
    ///
    /// ```
    /// use pedometry::hal::Stillness;
    /// use pedometry::hal::blocking::{Accelerometer, Adxl367, Sleep};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # use pedometry_sim::{adxl367::SimAdxl367, board::Board, walk::Walk};
    /// # let walk = Walk::new(Placement::Wrist, rate, 100);
    /// # let board = Board::new(SimAdxl367::new(), |index| walk.reading(index).accel_mg);
    /// # let (spi, mut delay, wait_for_int1) = (&board, &board, || board.wait_ms(640));
    ///
    /// let mut sensor = Adxl367::spi(spi);
    /// sensor.start_step_counting(&mut delay)?;
    /// let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, sensor.rate())?);
    /// let mut stillness = Stillness::new(sensor.rate());
    ///
    /// // The wearer takes 100 steps, and then stands still.
    /// while !stillness.is_safe_to_sleep() {
    ///     wait_for_int1();
    ///     sensor.drain_into(&mut pedometer, &mut stillness)?;
    /// }
    /// assert!(pedometer.steps().abs_diff(100) <= 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// With the async drivers, add `.await` to the calls that use the bus.
    ///
    /// # Errors
    /// The same as for [`drain`](Accelerometer::drain). Samples that were read before the error
    /// have been fed. If the chip has no sample at all, this also calls
    /// [`check_settings`](Accelerometer::check_settings), and returns its error.
    // Apart, its buffer is on the stack only during the call.
    #[inline(never)]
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
