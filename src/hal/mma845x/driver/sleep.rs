//! Sleeping until motion. Turning the detector on needs standby, which empties the FIFO, so it is
//! turned on once. After that only its threshold changes.

use super::{Cache, DelayNs, I2c, Mma845x, Sleep, flavour};
use crate::hal::mma845x::register::{transient_cfg, transient_ths};
use crate::hal::mma845x::{MotionWake, Register};
use crate::hal::nap::check_can_wake;
use crate::hal::{Error, I2cInterface, InterruptPin, Loss};

/// The lowest threshold, since a short FIFO or none keeps little of a walk that starts gently.
const WAKE: MotionWake = MotionWake::new(63, 0, InterruptPin::Int2);

#[flavour(AFIT)]
impl<B: I2c> Sleep for Mma845x<I2cInterface<B>> {
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        // Restoring writes, so it must wait until nothing can be refused.
        if self.cache == Cache::ToRead {
            self.synchronise().await?;
        }
        check_can_wake(self.settings.is_measuring())?;
        let held = self.count_held().await?;
        self.stream.nap.begin(now_ms, held, self.stream.lost);

        // Turning the detector on ends with this register.
        let detector = self.read_register(Register::TransientCfg).await?;
        if self.wake == Some(WAKE) && detector == transient_cfg::LATCH | transient_cfg::ALL_AXES {
            return self.set_threshold(WAKE.threshold_steps()?).await;
        }
        // The pause takes time even from a stream that has not been drained yet.
        self.stream.lost = Loss::UNKNOWN;
        let armed = self.wake_on_motion(Some(WAKE)).await;
        // A caller who gives up on sleeping must not be left waiting on a chip in standby.
        self.synchronise_after(armed).await?;
        self.wait_for_first_sample(self.settings, delay).await
    }

    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        self.set_threshold(transient_ths::OUT_OF_REACH).await?;
        let held = self.count_held().await?;
        self.stream.nap.end(
            now_ms,
            self.settings.rate().sample_rate(),
            held,
            &mut self.stream.lost,
        );
        Ok(())
    }
}

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    async fn count_held(&mut self) -> Result<usize, Error<B::Error>> {
        let status = self.read_status().await?;
        Ok(self.settings.waiting(status))
    }

    /// Changes the threshold, and forgets any event from before.
    async fn set_threshold(&mut self, steps: u8) -> Result<(), Error<B::Error>> {
        self.write(Register::TransientThs, steps).await?;
        self.read_register(Register::TransientSrc).await?;
        self.unreported_motion = false;
        Ok(())
    }
}
