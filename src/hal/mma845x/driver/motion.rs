//! Wake on motion, and the reasons for an interrupt.

use super::{Cache, I2c, Mma845x, flavour};
use crate::hal::mma845x::register::{hp_filter_cutoff, interrupt, transient_cfg};
use crate::hal::mma845x::{InterruptStatus, MotionWake, Register};
use crate::hal::{Error, I2cInterface, InterruptPin};
use core::mem;

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Asserts a pin on motion until `interrupt_status` is read. `None` turns that off.
    ///
    /// It works only while the chip measures, and leaves the rate alone. A measuring chip is paused
    /// for it, so see `is_data_ready` before `read_sample`. It selects the lowest high-pass corner,
    /// since the default one, of up to 16 Hz, can filter out a walk.
    ///
    /// # Errors
    /// [`Error::Config`] if `wake` is outside the limits of [`MotionWake::new`].
    pub async fn wake_on_motion(
        &mut self,
        wake: Option<MotionWake>,
    ) -> Result<(), Error<B::Error>> {
        let threshold = wake.map_or(Ok(0), |wake| wake.threshold_steps())?;
        // Restoring writes, so it must wait until nothing can be refused.
        if self.cache == Cache::ToRead {
            self.synchronise().await?;
        }
        let (rate, power) = (self.settings.rate(), self.settings.power());
        let debounce = wake.map_or(Ok(0), |wake| wake.debounce_steps(rate, power))?;
        self.synchronise().await?;
        let written = self.write_wake(wake, threshold, debounce).await;
        self.synchronise_after(written).await
    }

    /// Reads the pending events, and releases the pins from motion and from the watermark.
    ///
    /// The watermark returns with the next sample unless the FIFO is drained. Data-ready is released
    /// only by reading the sample.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<B::Error>> {
        let status = self.read_status().await?;
        if self.read_register(Register::IntSource).await? & interrupt::TRANSIENT != 0 {
            self.unreported_motion = true;
            self.read_register(Register::TransientSrc).await?;
        }
        Ok(InterruptStatus::decode(status, self.settings, mem::take(&mut self.unreported_motion)))
    }

    /// The detector is off while its settings change, so a failure cannot leave a mix of them live.
    async fn write_wake(
        &mut self,
        wake: Option<MotionWake>,
        threshold: u8,
        debounce: u8,
    ) -> Result<(), Error<B::Error>> {
        self.pause().await?;
        self.write(Register::TransientCfg, 0).await?;
        self.wake = wake;
        let [enabled, routes] = self.read(Register::CtrlReg4).await?;
        let with_transient = |bits: u8, is_set: bool| {
            if is_set { bits | interrupt::TRANSIENT } else { bits & !interrupt::TRANSIENT }
        };
        let enabled = with_transient(enabled, wake.is_some());
        let routes =
            with_transient(routes, wake.is_some_and(|wake| wake.pin == InterruptPin::Int1));
        self.send(&[Register::CtrlReg4 as u8, enabled, routes]).await?;
        if wake.is_some() {
            let filters = self.read_register(Register::HpFilterCutoff).await?;
            self.write(Register::HpFilterCutoff, filters | hp_filter_cutoff::LOWEST).await?;
            self.send(&[Register::TransientThs as u8, threshold, debounce]).await?;
            self.write(Register::TransientCfg, transient_cfg::LATCH | transient_cfg::ALL_AXES)
                .await?;
        }
        Ok(())
    }
}
