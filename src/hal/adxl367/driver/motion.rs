//! Wake on motion, and the reasons for an interrupt.

use super::{Adxl367, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl367::motion::Limits;
use crate::hal::adxl367::register::interrupt;
use crate::hal::adxl367::{InterruptStatus, MotionWake, Register};

/// A sample period and a half, at four polls to each.
const REFERENCE_POLLS: u8 = 6;

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Asserts a pin on motion until `interrupt_status` is read, or with `None` stops doing so.
    ///
    /// Call it after `start`. The chip takes these settings only in standby, so the FIFO is emptied,
    /// 100 ms pass, and the next batch reports a gap. The chip then measures as before, and its FIFO
    /// holds the seconds that led up to a wake. The pin may pulse during this call, as the chip takes
    /// its reference.
    ///
    /// # Errors
    /// A threshold or duration that does not fit the range and rate is refused. After any other
    /// error the chip may be in standby, so call this again, or `start`.
    pub async fn wake_on_motion(
        &mut self,
        wake: Option<MotionWake>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = self.settings_to_resume().await?;
        self.limits =
            wake.map(|wake| wake.encode(settings.rate(), settings.range())).transpose()?;
        self.displaced = Some(settings);
        self.restart(settings.waking_on(wake), delay).await?;
        self.displaced = None;
        Ok(())
    }

    /// Reads the reasons for an interrupt, and clears motion and inactivity.
    ///
    /// # Errors
    /// The bus's. A failed read may still have cleared them.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<I::Error>> {
        let status = self.clear_events().await?;
        Ok(InterruptStatus::decode(status | core::mem::take(&mut self.unreported_events)))
    }

    /// Lets a chip that is measuring under `Limits::ANY_CHANGE` take a new reference, and then gives
    /// it `limits`. If no event comes, the reference is right already.
    pub(super) async fn arm(
        &mut self,
        limits: Limits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.clear_events().await?;
        for _ in 0..REFERENCE_POLLS {
            delay.delay_us(self.settings.rate().period_us() / 4).await;
            if self.read_status().await? & interrupt::ACTIVITY != 0 {
                break;
            }
        }
        self.write_threshold(limits).await?;
        // Zero, which is there already, also means one sample.
        if limits.samples > 1 {
            self.write(Register::TimeAct, limits.samples).await?;
        }
        self.clear_events().await?;
        self.unreported_events = 0;
        Ok(())
    }

    pub(super) async fn write_threshold(&mut self, limits: Limits) -> Result<(), Error<I::Error>> {
        let [high, low] = limits.threshold();
        self.write(Register::ThreshActH, high).await?;
        self.write(Register::ThreshActL, low).await
    }

    /// Reads `Status`, and returns once its events have fallen.
    pub(super) async fn clear_events(&mut self) -> Result<u8, Error<I::Error>> {
        let status = self.read_status().await?;
        if status & interrupt::EVENTS != 0 {
            self.wait_until_clear(interrupt::EVENTS).await?;
        }
        Ok(status)
    }
}
