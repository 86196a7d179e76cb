//! Wake on motion, and the reasons for an interrupt.

use super::{Adxl345, Bus, flavour};
use crate::hal::Error;
use crate::hal::adxl345::register::{act_inact_ctl, interrupt};
use crate::hal::adxl345::{InterruptStatus, MotionWake, Register};
use core::mem;

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Arms wake on motion, or disarms it with `None`. Sampling goes on unbroken.
    ///
    /// Motion is a change from the acceleration at the time of arming, so gravity does not count
    /// but a new posture does: arm it again each time the processor goes to sleep. It works only
    /// while the chip is measuring. Give it a pin of its own, since the FIFO goes on filling.
    ///
    /// # Errors
    /// A threshold out of range is refused. After a failed transfer it may be disarmed.
    pub async fn wake_on_motion(
        &mut self,
        wake: Option<MotionWake>,
    ) -> Result<(), Error<I::Error>> {
        let threshold = wake.map(MotionWake::threshold).transpose()?;
        self.restore_displaced().await?;
        let settings =
            self.read_settings().await?.routing(interrupt::ACTIVITY, wake.map(|wake| wake.pin));
        let inactivity =
            self.read_register(Register::ActInactCtl).await? & !act_inact_ctl::ACTIVITY_AC_XYZ;
        self.write_each(&[
            (Register::IntEnable, settings.int_enable & !interrupt::ACTIVITY),
            (Register::ActInactCtl, inactivity),
        ])
        .await?;
        // An event from before must not wake the processor.
        self.read_status().await?;
        self.unreported_motion = false;

        let Some(threshold) = threshold else { return Ok(()) };
        self.write_each(&[
            (Register::ThreshAct, threshold),
            (Register::ActInactCtl, inactivity | act_inact_ctl::ACTIVITY_AC_XYZ),
            (Register::IntMap, settings.int_map),
            (Register::IntEnable, settings.int_enable),
        ])
        .await
    }

    /// Reads the interrupt flags, and clears the motion event and its pin.
    ///
    /// Other calls, such as `drain`, may release that pin too. The event is then kept for this one.
    ///
    /// # Errors
    /// A transfer failed, and may have cleared a motion event.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<I::Error>> {
        let output = self.current_output().await?;
        let source = self.read_status().await?;
        Ok(InterruptStatus::decode(
            source,
            output.uses_fifo(),
            mem::take(&mut self.unreported_motion),
        ))
    }
}
