//! Sleeping until motion. This chip is armed and disarmed without a pause.

use super::{Adxl345, Bus, DelayNs, Sleep, flavour};
use crate::hal::adxl345::MotionWake;
use crate::hal::adxl345::register::interrupt;
use crate::hal::adxl345::stream::FIFO_SAMPLES;
use crate::hal::nap::check_can_wake;
use crate::hal::{Error, InterruptPin};

/// The chip compares undecimated data, whose noise could reach the one step below this.
const WAKE: MotionWake = MotionWake::new(125, InterruptPin::Int2);

#[flavour(AFIT)]
impl<I: Bus> Sleep for Adxl345<I> {
    async fn sleep(
        &mut self,
        now_ms: u32,
        _delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = match self.displaced {
            Some(settings) => settings,
            None => self.read_settings().await?,
        };
        check_can_wake(settings.is_measuring())?;
        let held = self.count_held().await?;
        self.stream.nap.begin(now_ms, held, self.stream.lost);
        self.wake_on_motion(Some(WAKE)).await
    }

    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        self.wake_on_motion(None).await?;
        let held = self.count_held().await?;
        self.stream.nap.end(now_ms, self.output.rate(), held, &mut self.stream.lost);
        Ok(())
    }
}

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// The samples that are waiting, with the one in the output registers that the FIFO leaves out
    /// of its count when it is full, and perhaps when it is empty.
    async fn count_held(&mut self) -> Result<usize, Error<I::Error>> {
        let output = self.current_output().await?;
        Ok(match self.count_waiting(output).await? {
            0 => usize::from(self.read_status().await? & interrupt::DATA_READY != 0),
            FIFO_SAMPLES => FIFO_SAMPLES + 1,
            waiting => waiting,
        })
    }
}
