//! Wake on motion, and the reasons for an interrupt.

use super::{Adxl367, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl367::register::interrupt;
use crate::hal::adxl367::{InterruptStatus, MotionWake, Register};

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Asserts a pin on motion until `interrupt_status` is read, or with `None` stops doing so.
    ///
    /// Call it after `start`. The chip takes these settings only in standby, so the FIFO is emptied,
    /// 100 ms pass, and the next batch reports a gap. The chip then measures as before, and its FIFO
    /// holds the seconds that led up to a wake.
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
        let limits = wake.map(|wake| wake.encode(settings.rate(), settings.range())).transpose()?;
        self.displaced = Some(settings);
        self.halt().await?;
        if let Some([high, low, samples]) = limits {
            self.write(Register::ThreshActH, high).await?;
            self.write(Register::ThreshActL, low).await?;
            self.write(Register::TimeAct, samples).await?;
        }
        self.resume(settings.waking_on(wake), delay).await?;
        self.displaced = None;
        Ok(())
    }

    /// Reads the reasons for an interrupt, and clears motion and inactivity.
    ///
    /// # Errors
    /// The bus's. A failed read may still have cleared them.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<I::Error>> {
        let [status] = self.read(Register::Status).await?;
        Ok(InterruptStatus::decode(status | core::mem::take(&mut self.unreported_events)))
    }

    /// Saves the flags that reading `status` has cleared in the chip.
    pub(super) fn keep_events(&mut self, status: u8) {
        self.unreported_events |= status & (interrupt::ACTIVITY | interrupt::INACTIVITY);
    }
}
